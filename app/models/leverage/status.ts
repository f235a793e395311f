/** The values of the monitor's `status` column, worst first. */
export const LEVERAGE_STATUS = {
  negativeEquity: 'Negative equity',
  zeroEquity: 'Zero equity',
  overLimit: 'Over the limit',
  overFixedLimit: 'Over a fixed limit',
  /** The market values its equity so low that no risk-based limit can clear it. */
  thinEquity: 'Thin market equity',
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
