import type { ReactNode } from 'react';
import { TabbedPage } from '../../parts/Page.tsx';
import { useAnalyses } from '../../service/runs.ts';
import './briefings.css';
import { Builder } from './Builder.tsx';
import { SavedRuns } from './SavedRuns.tsx';

const TABS = [
  { value: 'builder', label: 'Briefing' },
  { value: 'runs', label: 'Saved runs' },
];

export function BriefingsScreen(): ReactNode {
  const analyses = useAnalyses();
  return (
    <TabbedPage screen="briefings" tabs={TABS}>
      {(tab) =>
        analyses.length > 0 &&
        (tab === 'builder' ? <Builder analyses={analyses} /> : <SavedRuns analyses={analyses} />)
      }
    </TabbedPage>
  );
}
