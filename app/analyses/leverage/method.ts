import { LIMIT_METHOD, MISPRINT_METHOD } from '../../exhibits/leverage/method.ts';

export const LEVERAGE_METHOD = [
  LIMIT_METHOD,
  'The defaults are those of the paper’s Figure 3: a 1% chance of losing 10% of capital in a day, on the sample deviation of 125 simple daily returns.',
  'Volatility and leverage must be on one basis. So by default, leverage is at market value where the volatility comes from share prices, and at book value where it comes from VaR or from you. At market value, with no expected return, the verdict depends on the share’s volatility alone. Against book leverage, a volatility that falls as the shares collapse would clear the banks that are failing: if you choose that basis, every bank on which the market basis disagrees is named.',
  'Asset volatility is the share’s volatility times E / (E + D), with E the market capitalisation (book equity if there is none) and D the debt, which is liabilities less 60% of separate accounts. Failing that, it is one-day 99% VaR over assets, divided by 2.326; failing that, the volatility that you assume. The first treats debt as riskless, so it understates the risk of a bank close to failure; VaR usually covers only the trading book. A bank with none of these is checked against the fixed limits alone. Negative equity is a breach, not a negative ratio.',
  'The loss probability is equation 7. The capital to raise repays debt and leaves assets as they are; the assets to shed are sold at book value to repay debt. Either alone restores the limit, at unchanged asset volatility. The fixed limits are one on book leverage, and the minimums of the bank’s rulebook; the 8% test is on total capital.',
  'The backtest holds each limit in full, over periods that do not overlap, on the previous day’s estimate. A bank’s return on assets is its share’s return times the previous day’s E / (E + D). The GARCH model is fitted again each year on the returns known by then, so no estimate has seen the future.',
  'Returns are flagged as illiquid when their first-order serial correlation is positive and significant at 5%. Volatility is then multiplied, and the Sharpe ratio divided, by the square root of the variance ratio (Lo, 2002). Joint losses join each bank’s own loss probability by a normal copula on the correlation of their share returns; it has no tail dependence, so a crisis may be worse.',
  MISPRINT_METHOD,
];
