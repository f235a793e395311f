import type { ReactNode } from 'react';
import { AnalysisTabs } from '../../parts/AnalysisView.tsx';

export function StressScreen(): ReactNode {
  return <AnalysisTabs screen="stress" />;
}
