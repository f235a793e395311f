import type { ReactNode } from 'react';
import { AnalysisTabs } from '../../parts/AnalysisView.tsx';

export function PolicyLabScreen(): ReactNode {
  return <AnalysisTabs screen="policy-lab" />;
}
