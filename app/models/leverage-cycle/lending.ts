import { depthAtPrice, logPutPrice, putPrice } from './black-scholes.ts';
import { leverageOf, type Parameters, type Policy, type Rule } from './model.ts';

/** The put that covers a loan is struck at 1 − 1/leverage of the price (14). */
const depthOf = (leverage: number): number => Math.log(leverage / (leverage - 1));

/** The bank's terms under one rule: how much it lends, and at what cost. */
export class Lending {
  readonly #policy: Policy;
  readonly #cap: number;
  readonly #parameters: Parameters;
  readonly #depthAtCap: number;
  /** ln P_max of (19). */
  readonly #logDearestPut: number;

  constructor({ policy, maxLeverage }: Rule, parameters: Parameters) {
    this.#policy = policy;
    this.#cap = maxLeverage;
    this.#parameters = parameters;
    this.#depthAtCap = depthOf(maxLeverage);
    this.#logDearestPut = logPutPrice(
      this.#depthAtCap,
      parameters.optionVolatilityFactor * parameters.benchmarkVolatility,
    );
  }

  /** The most leverage allowed, long or short, after this volatility: (12), and (18) to (20). */
  limit(volatility: number): number {
    const { benchmarkVolatility, optionVolatilityFactor } = this.#parameters;
    const cap = this.#cap;
    if (this.#policy === 'unregulated' || volatility <= benchmarkVolatility || cap === 1) return cap;
    if (this.#policy === 'basel') return Math.max(1, (cap * benchmarkVolatility) / volatility);
    const guess = (this.#depthAtCap * volatility) / benchmarkVolatility;
    const depth = depthAtPrice(this.#logDearestPut, optionVolatilityFactor * volatility, guess);
    return Math.min(cap, 1 / (1 - Math.exp(-depth)));
  }

  /** The interest for one step on what a fund borrows to hold this exposure: (13) and (17). */
  rate(exposure: number, volatility: number): number {
    if (this.#policy !== 'hedge') return this.#policy === 'basel' ? this.#parameters.spread : 0;
    const leverage = leverageOf(exposure);
    // The call of (15) is struck at the inverse of the put's strike, and so costs the put over its
    // strike. That makes the two rates of (17) equal.
    const inverseStrike = leverage / (leverage - 1);
    if (inverseStrike === Infinity) return 0;
    const optionVolatility = this.#parameters.optionVolatilityFactor * volatility;
    return putPrice(Math.log(inverseStrike), optionVolatility) * inverseStrike;
  }
}

/** What a fund has borrowed, per unit of its wealth: cash when long, shares when short. */
export function loanOf(exposure: number): number {
  return exposure < 0 ? -exposure : Math.max(0, exposure - 1);
}
