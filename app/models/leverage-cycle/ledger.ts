import type { Market } from './market.ts';
import type { Parameters } from './model.ts';

/**
 * One fund's years, for what its investors and managers earn (section 4.1). A failure ends a year
 * early. A year that opens with the fund out of business has fees, but no return.
 */
export class FundLedger {
  readonly #fund: number;
  readonly #parameters: Parameters;
  #years = 0;
  #returns = 0;
  #fees = 0;
  // The year in progress.
  #opening = 0;
  #steps = 0;
  #flows = 0;
  #managed = 0;

  constructor(fund: number, parameters: Parameters) {
    this.#fund = fund;
    this.#parameters = parameters;
    this.#opening = parameters.initialWealth;
  }

  record(market: Market): void {
    const { stepsPerYear, initialWealth, managementFee, performanceFee } = this.#parameters;
    const fund = this.#fund;
    const wealth = market.wealth[fund];
    const failed = market.failedAt[fund] === market.step;
    if (wealth === 0 && !failed) return;
    this.#flows += market.flow[fund];
    this.#managed += wealth;
    this.#steps++;
    if (market.step % stepsPerYear > 0 && !failed) return;

    // (21) and (22). Wealth is already net of interest and premiums, so they count once, as costs.
    const profit = (failed ? 0 : wealth) - this.#flows - this.#opening;
    if ((market.step - this.#steps) % stepsPerYear === 0) {
      this.#years++;
      this.#returns += profit / this.#opening;
    }
    if (!failed)
      this.#fees += (managementFee * this.#managed) / stepsPerYear + performanceFee * Math.max(0, profit);
    this.#opening = failed ? initialWealth : wealth;
    this.#steps = this.#flows = this.#managed = 0;
  }

  /** The mean of the yearly returns, or null before the first year ends. */
  get investorReturn(): number | null {
    return this.#years ? this.#returns / this.#years : null;
  }

  /** In all the years that have ended. */
  get fees(): number {
    return this.#fees;
  }
}
