import type { ReactNode } from 'react';
import { applies } from '../../../app/results/options.ts';
import { AnalysisTabs, type TabProps } from '../../parts/AnalysisTabs.tsx';
import { AnalysisLayout } from '../../parts/AnalysisView.tsx';
import { useOptions, useRun } from '../../service/runs.ts';
import { Comparison } from './Comparison.tsx';
import { SingleRun } from './SingleRun.tsx';

/** Each view keeps its own result, so that opening a run neither stops the comparison nor makes it stale. */
function LabView({ info, tab: { name: view } }: TabProps): ReactNode {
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
  return <AnalysisTabs screen="policy-lab" views={{ 'leverage-cycle': LabView }} />;
}
