import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OptionValues } from '../../app/results/options.ts';
import type { Run } from '../../app/results/run.ts';
import { changeOption, resetOptions, useOptions, useRun, type ListedAnalysis } from '../service/runs.ts';
import type { Work } from '../service/work.ts';
import { OptionsForm } from './OptionsForm.tsx';
import { ResultView } from './ResultView.tsx';
import { RunBar } from './RunBar.tsx';
import { WorkView } from './WorkView.tsx';

interface Props {
  info: ListedAnalysis;
  /** Controls of the screen's own, above the options. */
  tools?: ReactNode;
  /** In place of the usual layout of a result. */
  renderRun?(run: Run): ReactNode;
}

interface LayoutProps extends Props {
  values: OptionValues;
  work: Work<Run>;
}

/** Options beside a result, for a screen that runs its analysis in its own way. */
export function AnalysisLayout({ info, tools, renderRun, values, work }: LayoutProps): ReactNode {
  const result = (
    <div className="scroll">
      <RunBar info={info} work={work} />
      <WorkView work={work}>
        {renderRun ?? ((run) => <ResultView run={run} explains={info.explains} />)}
      </WorkView>
    </div>
  );
  // No option can make up for missing data.
  if (work.unmet) return result;
  return (
    <div className="split">
      <aside className="side-panel" aria-label="Options">
        {info.pace === 'long' && (
          <button className="primary" disabled={!!work.running} onClick={work.start}>
            <Play size={14} aria-hidden /> Run
          </button>
        )}
        {tools}
        <OptionsForm
          specs={info.options}
          values={values}
          onChange={(name, value) => changeOption(info.name, name, value)}
        />
        <button className="quiet" onClick={() => resetOptions(info)}>
          Restore defaults
        </button>
      </aside>
      {result}
    </div>
  );
}

/** Any analysis, run with the options chosen for it. */
export function AnalysisView(props: Props): ReactNode {
  const values = useOptions(props.info);
  return <AnalysisLayout {...props} values={values} work={useRun(props.info, values)} />;
}
