import type { ReactNode } from 'react';
import { AnalysisTabs } from '../../parts/AnalysisView.tsx';

export function LeverageScreen(): ReactNode {
  return <AnalysisTabs screen="leverage" />;
}
