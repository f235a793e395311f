import type { ReactNode } from 'react';
import { ChartCard } from '../../parts/ChartCard.tsx';
import { ProgressBar } from '../../parts/ProgressBar.tsx';
import { useChoices } from '../../parts/pickers.tsx';
import { useOptions, useRun, type ListedAnalysis } from '../../service/runs.ts';

/** With more listed firms than this, the history takes too long to start unasked. */
const MOST_FIRMS_UNASKED = 80;

/** Aggregate SRISK by quarter. It fills in after the rest of the overview, once that is `ready`. */
export function HistoryCard({ info, ready }: { info: ListedAnalysis; ready: boolean }): ReactNode {
  const listed = useChoices('quoted').length;
  const options = { ...useOptions(info), frequency: 'quarter', from: null };
  const work = useRun(info, options, 'overview history', ready && listed > 0 && listed <= MOST_FIRMS_UNASKED);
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
