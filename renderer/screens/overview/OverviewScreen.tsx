import { SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { AnalysisTabs, type TabProps } from '../../parts/AnalysisTabs.tsx';
import { Charts, Figures, Findings, Tables } from '../../parts/ResultView.tsx';
import { RunBar } from '../../parts/RunBar.tsx';
import { WorkView } from '../../parts/WorkView.tsx';
import { useAnalyses, useOptions, useRun } from '../../service/runs.ts';
import { HistoryCard } from './HistoryCard.tsx';
import { ThresholdsDialog } from './ThresholdsDialog.tsx';
import './overview.css';

function Overview({ info }: TabProps): ReactNode {
  const history = useAnalyses().find(({ name }) => name === 'srisk-history');
  const [editing, setEditing] = useState(false);
  const work = useRun(info, useOptions(info));
  const bar = (
    <RunBar info={info} work={work}>
      <button className="small" onClick={() => setEditing(true)}>
        <SlidersHorizontal size={15} aria-hidden /> Thresholds
      </button>
    </RunBar>
  );
  return (
    <>
      <div className="scroll">
        {bar}
        <WorkView work={work}>
          {(run) => (
            <>
              <Figures figures={run.result.figures} />
              <div className="overview-top">
                <Findings findings={run.result.findings} />
                {run.result.charts.length ? (
                  <Charts charts={run.result.charts} currency={run.currency} />
                ) : (
                  history && <HistoryCard info={history} ready={!work.stale} />
                )}
              </div>
              <Tables run={run} />
            </>
          )}
        </WorkView>
      </div>
      {editing && <ThresholdsDialog info={info} onClose={() => setEditing(false)} />}
    </>
  );
}

export function OverviewScreen(): ReactNode {
  return <AnalysisTabs screen="overview" views={{ overview: Overview }} />;
}
