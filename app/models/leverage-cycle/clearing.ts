import { firstZero } from './cubic.ts';
import type { Parameters } from './model.ts';

/**
 * The funds' demand as a function of the price, and the price that clears the market (1).
 *
 * After a price move x, a fund's wealth is its equity times a factor for investors' flows, both
 * linear in x, and its exposure is linear in x or at a limit (5). So excess demand, in money, is a
 * cubic between the moves at which some fund meets a limit or runs out of wealth. Walking these
 * pieces in order finds the first clearing price exactly, where a search on a grid could step over it.
 */
export class OrderBook {
  /** By fund: M̃ of (25) at the last price, and the shares that make it move. */
  readonly equity: Float64Array;
  readonly shares: Float64Array;
  /** By fund: 1 + b·(r_perf − r_b) of (26) at the last price, and its change per unit of price. */
  readonly flowFactor: Float64Array;
  readonly flowSlope: Float64Array;

  readonly #aggression: Float64Array;
  readonly #inverseAggression: Float64Array;
  readonly #value: number;
  readonly #supply: number;
  /** By fund: the distances from the last price between which its wealth is positive. */
  readonly #solventFrom: Float64Array;
  readonly #solventTo: Float64Array;

  constructor({ aggression, fundamentalValue, shares }: Parameters) {
    const perFund = (): Float64Array => new Float64Array(aggression.length);
    this.equity = perFund();
    this.shares = perFund();
    this.flowFactor = perFund();
    this.flowSlope = perFund();
    this.#solventFrom = perFund();
    this.#solventTo = perFund();
    this.#aggression = Float64Array.from(aggression);
    this.#inverseAggression = this.#aggression.map((beta) => 1 / beta);
    this.#value = fundamentalValue;
    this.#supply = shares;
  }

  /**
   * The first clearing price met on moving from `last` in the direction of excess demand, or NaN.
   * The noise trader spends `noise`; each fund's exposure stays from `shortest` to `longest`.
   */
  clearingPrice(last: number, noise: number, shortest: number, longest: number): number {
    const { equity, shares, flowFactor, flowSlope } = this;
    const aggression = this.#aggression;
    const solventFrom = this.#solventFrom;
    const solventTo = this.#solventTo;
    const mispricing = this.#value - last;
    const unfunded = noise - this.#supply * last;

    let excess = unfunded;
    for (let fund = 0; fund < equity.length; fund++) {
      if (equity[fund] <= 0 || flowFactor[fund] <= 0) continue;
      const wanted = aggression[fund] * mispricing;
      const exposure = wanted > longest ? longest : wanted < shortest ? shortest : wanted;
      excess += exposure * equity[fund] * flowFactor[fund];
    }
    if (excess === 0) return last;
    const sign = excess > 0 ? 1 : -1;
    this.#findSolvency(sign);

    // Funds buy only below the fundamental value and sell only above it, so the price lies between
    // that and the noise trader's own price. The margin is for rounding.
    const noisePrice = noise / this.#supply;
    const reach =
      sign > 0
        ? 1.001 * Math.max(this.#value, noisePrice) - last
        : last - 0.999 * Math.min(this.#value, noisePrice);
    const limitLeft = sign > 0 ? longest : shortest;
    const limitMet = sign > 0 ? shortest : longest;

    for (let from = 0; from < reach;) {
      let to = reach;
      // Excess demand in powers of the distance from the last price.
      let c0 = unfunded;
      let c1 = -sign * this.#supply;
      let c2 = 0;
      let c3 = 0;
      for (let fund = 0; fund < equity.length; fund++) {
        if (from >= solventTo[fund]) continue;
        if (from < solventFrom[fund]) {
          if (solventFrom[fund] < to) to = solventFrom[fund];
          continue;
        }
        if (solventTo[fund] < to) to = solventTo[fund];

        const leaves = sign * (mispricing - limitLeft * this.#inverseAggression[fund]);
        const meets = sign * (mispricing - limitMet * this.#inverseAggression[fund]);
        let e0 = limitMet;
        let e1 = 0;
        if (from < leaves) {
          e0 = limitLeft;
          if (leaves < to) to = leaves;
        } else if (from < meets) {
          e0 = aggression[fund] * mispricing;
          e1 = -sign * aggression[fund];
          if (meets < to) to = meets;
        }
        const w0 = equity[fund] * flowFactor[fund];
        const w1 = sign * (equity[fund] * flowSlope[fund] + shares[fund] * flowFactor[fund]);
        const w2 = shares[fund] * flowSlope[fund];
        c0 += e0 * w0;
        c1 += e0 * w1 + e1 * w0;
        c2 += e0 * w2 + e1 * w1;
        c3 += e1 * w2;
      }
      const distance = firstZero(sign * c0, sign * c1, sign * c2, sign * c3, from, to);
      if (distance >= 0) return last + sign * distance;
      from = to;
    }
    return NaN;
  }

  /** Equity and the flow factor rise and fall together, so each fund is solvent on one stretch. */
  #findSolvency(sign: number): void {
    const { equity, shares, flowFactor, flowSlope } = this;
    for (let fund = 0; fund < equity.length; fund++) {
      const gain = sign * shares[fund];
      const inflow = sign * flowSlope[fund];
      let from = 0;
      let to = Infinity;
      if (gain < 0) to = -equity[fund] / gain;
      else if (equity[fund] <= 0) from = gain > 0 ? -equity[fund] / gain : Infinity;
      if (inflow < 0) to = Math.min(to, -flowFactor[fund] / inflow);
      else if (flowFactor[fund] <= 0)
        from = Math.max(from, inflow > 0 ? -flowFactor[fund] / inflow : Infinity);
      this.#solventFrom[fund] = from;
      this.#solventTo[fund] = to;
    }
  }
}
