import { useMemo, type ReactNode } from 'react';
import type { Run } from '../../../app/results/run.ts';
import { AnalysisView } from '../../parts/AnalysisView.tsx';
import { TabbedPage } from '../../parts/Page.tsx';
import { ResultView } from '../../parts/ResultView.tsx';
import { useAnalyses } from '../../service/runs.ts';
import { infoFor, runFor, VIEWS, type View } from './views.ts';

function ViewResult({ view, run, explains }: { view: View; run: Run; explains: boolean }): ReactNode {
  const part = useMemo(() => runFor(view, run), [view, run]);
  // Only rows of the analysis's main table can be explained.
  return <ResultView run={part} explains={explains && part.result.tables[0] === run.result.tables[0]} />;
}

export function LeverageScreen(): ReactNode {
  const analyses = useAnalyses();
  return (
    <TabbedPage screen="leverage" tabs={VIEWS}>
      {(tab) => {
        const view = VIEWS.find(({ value }) => value === tab);
        const info = analyses.find(({ name }) => name === view?.analysis);
        return (
          view &&
          info && (
            <div key={tab} className="fill">
              <AnalysisView
                info={infoFor(view, info)}
                renderRun={(run) => <ViewResult view={view} run={run} explains={info.explains} />}
              />
            </div>
          )
        );
      }}
    </TabbedPage>
  );
}
