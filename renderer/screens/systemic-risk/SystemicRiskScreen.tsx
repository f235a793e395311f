import type { ReactNode } from 'react';
import { AnalysisTabs } from '../../parts/AnalysisView.tsx';

export function SystemicRiskScreen(): ReactNode {
  return <AnalysisTabs screen="systemic-risk" />;
}
