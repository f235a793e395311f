import type { StressStatus } from '../../models/stress/index.ts';
import type { Tone } from '../../results/result.ts';

export const STRESS_TONES = {
  Insolvent: 'alert',
  Breach: 'alert',
  'In buffer': 'warning',
  'Partly tested': 'neutral',
  Passes: 'good',
} as const satisfies Record<StressStatus, Tone>;
