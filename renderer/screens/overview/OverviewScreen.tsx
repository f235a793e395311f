import { SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Page } from '../../parts/Page.tsx';
import { Charts, Figures, Findings, Tables } from '../../parts/ResultView.tsx';
import { RunBar } from '../../parts/RunBar.tsx';
import { WorkView } from '../../parts/WorkView.tsx';
import { useAnalyses, useOptions, useRun, type ListedAnalysis } from '../../service/runs.ts';
import { HistoryCard } from './HistoryCard.tsx';
import './overview.css';
import { ThresholdsDialog } from './ThresholdsDialog.tsx';

function Overview({ info, history }: Record<'info' | 'history', ListedAnalysis>): ReactNode {
  const [editing, setEditing] = useState(false);
  const work = useRun(info, useOptions(info));
  const bar = (
    <>
      <RunBar info={info} work={work} />
      <button onClick={() => setEditing(true)}>
        <SlidersHorizontal size={15} aria-hidden /> Thresholds
      </button>
    </>
  );
  return (
    <Page title="Overview" bar={bar}>
      <div className="scroll">
        <WorkView work={work}>
          {(run) => (
            <>
              <Figures figures={run.result.figures} />
              <div className="overview-top">
                <Findings findings={run.result.findings} />
                {run.result.charts.length ? (
                  <Charts charts={run.result.charts} currency={run.currency} />
                ) : (
                  <HistoryCard info={history} ready={!work.stale} />
                )}
              </div>
              <Tables run={run} />
            </>
          )}
        </WorkView>
      </div>
      {editing && <ThresholdsDialog info={info} onClose={() => setEditing(false)} />}
    </Page>
  );
}

export function OverviewScreen(): ReactNode {
  const analyses = useAnalyses();
  const [info, history] = ['overview', 'srisk-history'].map((wanted) =>
    analyses.find(({ name }) => name === wanted),
  );
  return info && history && <Overview info={info} history={history} />;
}
