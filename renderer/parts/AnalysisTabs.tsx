import { useMemo, type ComponentType, type ReactNode } from 'react';
import type { Screen, Tab } from '../../app/results/analysis-info.ts';
import type { Run } from '../../app/results/run.ts';
import { runFor, tabsOn } from '../../app/results/tabs.ts';
import { useAnalyses, type ListedAnalysis } from '../service/runs.ts';
import { AnalysisView } from './AnalysisView.tsx';
import { TabbedPage } from './Page.tsx';
import { ResultView } from './ResultView.tsx';

export interface TabProps {
  info: ListedAnalysis;
  tab: Tab;
}

function TabResult({ tab, info, run }: TabProps & { run: Run }): ReactNode {
  const part = useMemo(() => runFor(tab, run), [tab, run]);
  // Only rows of the analysis's main table can be explained.
  return <ResultView run={part} explains={info.explains && part.result.tables[0] === run.result.tables[0]} />;
}

/** A tab as its declaration describes it, with room for controls of the screen's own. */
export function PlainTab({ info, tab, tools }: TabProps & { tools?: ReactNode }): ReactNode {
  return (
    <AnalysisView
      info={info}
      tools={tools}
      renderRun={(run) => <TabResult info={info} tab={tab} run={run} />}
    />
  );
}

interface Props {
  screen: Screen;
  /** By analysis: a view in place of the plain one. */
  views?: Record<string, ComponentType<TabProps>>;
}

/** A screen with the tabs that the analyses declare for it. */
export function AnalysisTabs({ screen, views = {} }: Props): ReactNode {
  const analyses = useAnalyses();
  const tabs = useMemo(() => tabsOn(screen, analyses), [screen, analyses]);
  return (
    <TabbedPage screen={screen} tabs={tabs.map(({ tab }) => ({ value: tab.name, label: tab.label }))}>
      {(current) =>
        tabs
          .filter(({ tab }) => tab.name === current)
          .map(({ tab, info }) => {
            const View = views[info.name] ?? PlainTab;
            return (
              <div key={tab.name} className="fill">
                <View info={info} tab={tab} />
              </div>
            );
          })
      }
    </TabbedPage>
  );
}
