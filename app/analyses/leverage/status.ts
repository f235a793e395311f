import type { Tone } from '../../results/result.ts';

/** The values of the monitor's `status` column, the gravest first. */
export const LEVERAGE_STATUS = {
  negativeEquity: 'Negative equity',
  zeroEquity: 'Zero equity',
  overLimit: 'Over the limit',
  overFixedLimit: 'Over a fixed limit',
  nearLimit: 'Near the limit',
  zeroVolatility: 'Zero volatility',
  withinLimit: 'Within the limit',
  noLimit: 'No limit',
  /** No risk data, and inside the fixed limits. */
  withinFixedLimits: 'Within fixed limits',
} as const;

export type LeverageStatus = (typeof LEVERAGE_STATUS)[keyof typeof LEVERAGE_STATUS];

/** The statuses that breach the risk-based limit. A bank with no equity breaches any limit. */
export const RISK_BREACHES: readonly LeverageStatus[] = [
  LEVERAGE_STATUS.negativeEquity,
  LEVERAGE_STATUS.zeroEquity,
  LEVERAGE_STATUS.overLimit,
];

export const STATUS_TONES: Record<LeverageStatus, Tone> = {
  [LEVERAGE_STATUS.negativeEquity]: 'alert',
  [LEVERAGE_STATUS.zeroEquity]: 'alert',
  [LEVERAGE_STATUS.overLimit]: 'alert',
  [LEVERAGE_STATUS.overFixedLimit]: 'alert',
  [LEVERAGE_STATUS.nearLimit]: 'warning',
  [LEVERAGE_STATUS.zeroVolatility]: 'warning',
  [LEVERAGE_STATUS.withinLimit]: 'good',
  [LEVERAGE_STATUS.noLimit]: 'neutral',
  [LEVERAGE_STATUS.withinFixedLimits]: 'neutral',
};
