/** The paragraph on the limit itself, which the monitor and the calculator share. */
export const LIMIT_METHOD =
  'The risk-based limit is the most leverage at which the chance of losing a share δ of capital is at most γ: δ / (σ·Q(1 − γ) − μ), equation 4 of Lo and Brennan (2012). The volatility σ and mean μ of the return on assets are quoted by the year and scaled to the horizon, at 252 trading days a year. Q is the normal or Student’s t quantile; as in the paper, σ is the scale of the t, not its standard deviation. A divisor of zero or less means that there is no limit, and a limit under 1 means holding cash.';

export const MISPRINT_METHOD =
  'Two of the paper’s examples print γ = 0, which would allow no leverage at all. Their results show that the one in III.B means γ = 1%, and the one in IV.B means μ = 0; Plimsoll reads them so.';

export const LEVERAGE_METHOD = [
  LIMIT_METHOD,
  'The defaults are those of the paper’s Figure 3: a 1% chance of losing 10% of capital in a day, on the sample deviation of 125 simple daily returns. They pass nearly every large US bank in 2005 and 2006, and few at the end of 2008. Leverage is at book value because unlisted banks have no other, and because at market value the verdict would depend on the share’s volatility alone.',
  'Asset volatility is the share’s volatility times E / (E + D), with E the market capitalisation (book equity if there is none) and D the liabilities. Failing that, it is one-day 99% VaR over assets, divided by 2.326; failing that, the volatility that you assume. The first treats debt as riskless, so it understates the risk of a bank close to failure; VaR usually covers only the trading book. A bank with none of these is checked against the fixed limits alone. Negative equity is a breach, not a negative ratio.',
  'The loss probability is equation 7. The capital to raise repays debt and leaves assets as they are; the assets to shed are sold at book value to repay debt. Either alone restores the limit, at unchanged asset volatility. The fixed limit on risk-weighted assets is set against Tier 1 capital, so it is stricter than Basel’s 8% of total capital.',
  'The backtest holds each limit in full, over periods that do not overlap, on the previous day’s estimate. A bank’s return on assets is its share’s return times the previous day’s E / (E + D). The GARCH model is fitted again each year on the returns known by then, so no estimate has seen the future.',
  'Returns are flagged as illiquid when their first-order serial correlation is positive and significant at 5%. Volatility is then multiplied, and the Sharpe ratio divided, by the square root of the variance ratio (Lo, 2002). Joint losses join each bank’s own loss probability by a normal copula on the correlation of their share returns; it has no tail dependence, so a crisis may be worse.',
  MISPRINT_METHOD,
];
