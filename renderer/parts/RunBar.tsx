import { BookOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { AnalysisInfo } from '../../app/results/analysis-info.ts';
import type { Run } from '../../app/results/run.ts';
import { openManual } from '../manual/ManualDialog.tsx';
import { call } from '../service/client.ts';
import { saveFile } from '../service/host.ts';
import { attempt, notify } from '../service/notices.ts';
import { useWorkspace } from '../service/queries.ts';
import type { Work } from '../service/work.ts';
import { Dialog } from './Dialog.tsx';
import { ProgressBar } from './ProgressBar.tsx';

export function ExportButtons({ run: { fingerprint } }: { run: Run }): ReactNode {
  return (['xlsx', 'json'] as const).map((format) => (
    <button
      key={format}
      className="quiet"
      title="Every table, with the options and sources"
      onClick={() => attempt(async () => saveFile(await call('exportRun', { fingerprint, format })))}
    >
      Export {format.toUpperCase()}
    </button>
  ));
}

/** What the analysis answers or how far it has got, and what can be done with its result. */
export function RunBar({
  info,
  work,
  lead,
  children,
}: {
  info: AnalysisInfo;
  work: Work<Run>;
  /** In place of the analysis's summary. */
  lead?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const [methodOpen, setMethodOpen] = useState(false);
  const workspace = useWorkspace();
  const run = work.value;
  const save = ({ fingerprint }: Run): void =>
    attempt(() =>
      call('saveRun', { fingerprint }).then(() => notify('Saved. Find it under Briefings, in Saved runs.')),
    );
  return (
    <div className="run-bar">
      {lead}
      {work.running ? (
        <ProgressBar running={work.running} onCancel={work.cancel} />
      ) : (
        <p>{!lead && info.summary}</p>
      )}
      {work.stale && !work.running && (
        <>
          <span className="badge warning">Stale: the options or data have changed</span>
          <button className="small" onClick={work.start}>
            Run again
          </button>
        </>
      )}
      <button className="quiet" onClick={() => setMethodOpen(true)}>
        Method
      </button>
      {run && workspace && (
        <button className="quiet" onClick={() => save(run)}>
          Save run
        </button>
      )}
      {run && <ExportButtons run={run} />}
      {children}
      {methodOpen && (
        <Dialog
          title={`${info.title}: method`}
          onClose={() => setMethodOpen(false)}
          actions={
            <button onClick={() => openManual(info)}>
              <BookOpen size={15} aria-hidden /> Read more in the manual
            </button>
          }
        >
          {info.method.map((paragraph) => (
            <p key={paragraph} className="prose">
              {paragraph}
            </p>
          ))}
        </Dialog>
      )}
    </div>
  );
}
