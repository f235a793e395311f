import type { ReactNode } from 'react';
import type { Run } from '../../app/results/run.ts';
import type { Work } from '../service/work.ts';
import { EmptyState } from './EmptyState.tsx';
import { MissingData } from './MissingData.tsx';

/** A run's result, dimmed while it is stale; or why there is none. */
export function WorkView({ work, children }: { work: Work<Run>; children(run: Run): ReactNode }): ReactNode {
  if (work.unmet) return <MissingData needs={work.unmet} />;
  const run = work.preview ?? work.value;
  if (run)
    return (
      <div className={work.stale && !work.preview ? 'result stale' : 'result'} aria-busy={!!work.running}>
        {children(run)}
      </div>
    );
  if (work.running) return <div className="card placeholder" aria-busy />;
  const start = (
    <button className={work.error ? undefined : 'primary'} onClick={work.start}>
      {work.error ? 'Try again' : 'Run now'}
    </button>
  );
  if (!work.error)
    return (
      <EmptyState title="Ready to run" actions={start}>
        Check the options, then run. You can use the other screens meanwhile.
      </EmptyState>
    );
  if (work.errorKind === 'data' && work.needs?.length)
    return (
      <MissingData needs={work.needs} reason={work.error}>
        {start}
      </MissingData>
    );
  return (
    <EmptyState title="No result" actions={start}>
      {work.error}
    </EmptyState>
  );
}
