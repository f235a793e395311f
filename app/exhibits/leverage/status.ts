import { LEVERAGE_STATUS, type LeverageStatus } from '../../models/leverage/index.ts';
import type { Tone } from '../../results/result.ts';

export const STATUS_TONES: Record<LeverageStatus, Tone> = {
  [LEVERAGE_STATUS.negativeEquity]: 'alert',
  [LEVERAGE_STATUS.zeroEquity]: 'alert',
  [LEVERAGE_STATUS.overLimit]: 'alert',
  [LEVERAGE_STATUS.overFixedLimit]: 'alert',
  [LEVERAGE_STATUS.thinEquity]: 'warning',
  [LEVERAGE_STATUS.nearLimit]: 'warning',
  [LEVERAGE_STATUS.zeroVolatility]: 'warning',
  [LEVERAGE_STATUS.withinLimit]: 'good',
  [LEVERAGE_STATUS.noLimit]: 'neutral',
  [LEVERAGE_STATUS.withinFixedLimits]: 'neutral',
};
