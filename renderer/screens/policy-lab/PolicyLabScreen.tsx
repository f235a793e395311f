import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AnalysisInfo } from '../../../app/analyses/analysis.ts';
import { applies } from '../../../app/analyses/options.ts';
import { OptionsForm } from '../../parts/OptionsForm.tsx';
import { TabbedPage } from '../../parts/Page.tsx';
import { RunBar } from '../../parts/RunBar.tsx';
import { WorkView } from '../../parts/WorkView.tsx';
import { resetOptions, setOption, useAnalyses, useOptions, useRun } from '../../service/runs.ts';
import { Comparison } from './Comparison.tsx';
import { SingleRun } from './SingleRun.tsx';

/** Each view keeps its own result, so that opening a run neither stops the comparison nor makes it stale. */
function LabView({ info, view }: { info: AnalysisInfo; view: string }): ReactNode {
  const { view: _tabs, ...specs } = info.options;
  const values = { ...useOptions(info), view };
  const options = Object.entries(values).filter(([name]) => applies(info.options[name], values));
  const single = view === 'single';
  const work = useRun(info, Object.fromEntries(options), `${info.name} ${view}`, single);
  return (
    <div className="split">
      <aside className="side-panel" aria-label="Options">
        {!single && (
          <button className="primary" disabled={!!work.running} onClick={work.start}>
            <Play size={14} aria-hidden /> Run
          </button>
        )}
        <OptionsForm
          specs={specs}
          values={values}
          onChange={(name, value) => setOption(info.name, name, value)}
        />
        <button className="quiet" onClick={() => resetOptions(info.name)}>
          Restore defaults
        </button>
      </aside>
      <div className="scroll">
        <RunBar info={info} work={work} />
        <WorkView work={work}>
          {(run) => (single ? <SingleRun run={run} /> : <Comparison run={run} />)}
        </WorkView>
      </div>
    </div>
  );
}

export function PolicyLabScreen(): ReactNode {
  const info = useAnalyses().find(({ name }) => name === 'leverage-cycle');
  const views = info?.options.view.kind === 'choice' ? info.options.view.choices : [];
  return (
    <TabbedPage screen="policy-lab" tabs={views}>
      {(view) => info && <LabView key={view} info={info} view={view} />}
    </TabbedPage>
  );
}
