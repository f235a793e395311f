import type { ReactNode } from 'react';
import { applies } from '../../../app/results/options.ts';
import { AnalysisLayout } from '../../parts/AnalysisView.tsx';
import { TabbedPage } from '../../parts/Page.tsx';
import { useAnalyses, useOptions, useRun, type ListedAnalysis } from '../../service/runs.ts';
import { Comparison } from './Comparison.tsx';
import { SingleRun } from './SingleRun.tsx';

/** Each view keeps its own result, so that opening a run neither stops the comparison nor makes it stale. */
function LabView({ info, view }: { info: ListedAnalysis; view: string }): ReactNode {
  const { view: _tabs, ...specs } = info.options;
  const values = { ...useOptions(info), view };
  const options = Object.entries(values).filter(([name]) => applies(info.options[name], values));
  const single = view === 'single';
  const work = useRun(info, Object.fromEntries(options), `${info.name} ${view}`, single);
  return (
    <AnalysisLayout
      info={{ ...info, options: specs, pace: single ? 'live' : 'long' }}
      values={values}
      work={work}
      renderRun={(run) => (single ? <SingleRun run={run} /> : <Comparison run={run} />)}
    />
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
