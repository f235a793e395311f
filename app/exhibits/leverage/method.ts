/** The paragraph on the limit itself, which the monitor and the calculator share. */
export const LIMIT_METHOD =
  'The risk-based limit is the most leverage at which the chance of losing a share δ of capital is at most γ: δ / (σ·Q(1 − γ) − μ), equation 4 of Lo and Brennan (2012). The volatility σ and mean μ of the return on assets are quoted by the year and scaled to the horizon, at 252 trading days a year. Q is the normal or Student’s t quantile; as in the paper, σ is the scale of the t, not its standard deviation. A divisor of zero or less means that there is no limit, and a limit under 1 means holding cash.';

export const MISPRINT_METHOD =
  'Two of the paper’s examples print γ = 0, which would allow no leverage at all. Their results show that the one in III.B means γ = 1%, and the one in IV.B means μ = 0; Plimsoll reads them so.';
