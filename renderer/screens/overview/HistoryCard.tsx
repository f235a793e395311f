import type { ReactNode } from 'react';
import { OVERVIEW_HISTORY } from '../../../app/results/first-screen.ts';
import { ChartCard } from '../../parts/ChartCard.tsx';
import { ProgressBar } from '../../parts/ProgressBar.tsx';
import { useOptions, useRun, type ListedAnalysis } from '../../service/runs.ts';

interface HistoryProps {
  info: ListedAnalysis;
  ready: boolean;
  /** The number of entities with prices. */
  listed: number;
}

/** Aggregate SRISK by quarter. It fills in after the rest of the overview, once that is `ready`. */
export function HistoryCard({ info, ready, listed }: HistoryProps): ReactNode {
  const options = { ...useOptions(info), ...OVERVIEW_HISTORY.options };
  const work = useRun(
    info,
    options,
    'overview history',
    ready && listed > 0 && listed <= OVERVIEW_HISTORY.mostUnasked,
  );
  const run = work.stale ? work.preview : (work.preview ?? work.value);
  return (
    <div className="history">
      {run ? (
        <ChartCard chart={run.result.charts[0]} currency={run.currency} />
      ) : (
        <section className="card">
          <h2>Aggregate SRISK</h2>
          {work.error && <p className="note">{work.error}</p>}
          {!work.running && <button onClick={work.start}>Estimate the history</button>}
        </section>
      )}
      {work.running && <ProgressBar running={work.running} onCancel={work.cancel} />}
    </div>
  );
}
