import { type ReactNode } from 'react';
import type { Run } from '../../../app/results/run.ts';
import { AnalysisTabs, type TabProps } from '../../parts/AnalysisTabs.tsx';
import { rowsThatFit } from '../../parts/Grid.tsx';
import { ResultGrid } from '../../parts/ResultGrid.tsx';
import { RunBar } from '../../parts/RunBar.tsx';
import { WorkView } from '../../parts/WorkView.tsx';
import { useAnalyses, useOptions, useRun } from '../../service/runs.ts';
import { useStore } from '../../service/store.ts';
import { institution } from '../../shell/navigation.ts';
import { InstitutionPage } from './InstitutionPage.tsx';

function List({ run: { result, currency, names } }: { run: Run }): ReactNode {
  return (
    <section className="card">
      <ResultGrid table={result.tables[0]} currency={currency} names={names} visibleRows={rowsThatFit(350)} />
    </section>
  );
}

function Directory({ info }: TabProps): ReactNode {
  const work = useRun(info, useOptions(info));
  return (
    <div className="scroll">
      <RunBar info={info} work={work} />
      <WorkView work={work}>{(run) => <List run={run} />}</WorkView>
    </div>
  );
}

export function InstitutionsScreen(): ReactNode {
  const firm = useStore(institution);
  const info = useAnalyses().find(({ name }) => name === 'institution');
  if (firm === null) return <AnalysisTabs screen="institutions" views={{ institutions: Directory }} />;
  return info && <InstitutionPage key={firm} info={info} firm={firm} />;
}
