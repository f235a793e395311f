import { SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Run } from '../../../app/results/run.ts';
import { AnalysisTabs, PlainTab, type TabProps } from '../../parts/AnalysisTabs.tsx';
import { useChoices } from '../../parts/pickers.tsx';
import { Charts, Figures, Findings, Tables } from '../../parts/ResultView.tsx';
import { RunBar } from '../../parts/RunBar.tsx';
import { TemplateButton } from '../../parts/TemplateButton.tsx';
import { WorkView } from '../../parts/WorkView.tsx';
import { useAnalyses, useOptions, useRun } from '../../service/runs.ts';
import { Attention } from './Attention.tsx';
import { HistoryCard } from './HistoryCard.tsx';
import { ThresholdsDialog } from './ThresholdsDialog.tsx';
import './overview.css';

/** First who needs attention, beside their impact; then the tables; then the other findings, beside the trend. */
function Summary({ run, ready, listed }: { run: Run; ready: boolean; listed: number }): ReactNode {
  const history = useAnalyses().find(({ name }) => name === 'srisk-history');
  const { figures, findings, charts } = run.result;
  const chart = (name: string): ReactNode => (
    <Charts charts={charts.filter((each) => each.name === name)} currency={run.currency} />
  );
  return (
    <>
      <Figures figures={figures} />
      <div className="overview-row">
        <Attention run={run} />
        {chart('vulnerability')}
      </div>
      <Tables run={run} wraps />
      <div className="overview-row">
        <Findings findings={findings.slice(1).filter(({ code }) => code !== 'moves')} />
        {chart('trend')}
      </div>

      {history && findings.some(({ code }) => code === 'shortfall') && (
        <HistoryCard info={history} ready={ready} listed={listed} />
      )}
    </>
  );
}

function Overview({ info }: TabProps): ReactNode {
  const [editing, setEditing] = useState(false);
  const work = useRun(info, useOptions(info));
  // Asked for now, so that the history can start as soon as the rest is there.
  const listed = useChoices('quoted').length;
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
        <WorkView work={work}>{(run) => <Summary run={run} ready={!work.stale} listed={listed} />}</WorkView>
      </div>
      {editing && <ThresholdsDialog info={info} onClose={() => setEditing(false)} />}
    </>
  );
}

/** A record can be run without outcomes, so no unmet need asks for their file. */
function TrackRecord(props: TabProps): ReactNode {
  const tools = (
    <div>
      <p className="note">Failures come from the FDIC’s list of failed banks, or from this template.</p>
      <TemplateButton name="outcomes" className="quiet" />
    </div>
  );
  return <PlainTab {...props} tools={tools} />;
}

export function OverviewScreen(): ReactNode {
  return <AnalysisTabs screen="overview" views={{ overview: Overview, 'track-record': TrackRecord }} />;
}
