import type { ReactNode } from 'react';
import { AnalysisTabs } from '../../parts/AnalysisView.tsx';

export function OverviewScreen(): ReactNode {
  return <AnalysisTabs screen="systemic-risk" />;
}
