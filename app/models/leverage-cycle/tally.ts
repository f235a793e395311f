import { FundLedger } from './ledger.ts';
import { Market } from './market.ts';
import { leverageOf, type Trial } from './model.ts';

/** What one run comes to: Figures 7 and 8, and a few more. Null where there was nothing to measure. */
export interface Indicators {
  volatility: number;
  volume: number;
  leverage: number;
  interestRate: number | null;
  topFundFailures: number;
  investorReturn: number | null;
  managerFees: number;
  bankShortfall: number;
  failures: number;
  optionWriterLoss: number;
  fundWealth: number;
  distortion: number;
}

/** Adds up a run step by step, in constant memory. */
export class Tally {
  readonly #trial: Trial;
  readonly #topFund: FundLedger;
  readonly #lastShares: Float64Array;
  #steps = 0;
  /** ln(p / V), which is also the sum of the returns. */
  #logPrice = 0;
  #squaredReturns = 0;
  #distortion = 0;
  #traded = 0;
  #leverage = 0;
  #wealth = 0;
  #loans = 0;
  #interest = 0;
  #failures = 0;
  #topFundFailures = 0;
  #unpaid = 0;

  constructor(trial: Trial) {
    const funds = trial.parameters.aggression.length;
    this.#trial = trial;
    this.#topFund = new FundLedger(funds - 1, trial.parameters);
    this.#lastShares = new Float64Array(funds);
  }

  record(market: Market): void {
    const { shares, exposure, wealth, loan, interest, failedAt, step, logReturn } = market;
    const lastShares = this.#lastShares;
    let traded = 0;
    let leverage = 0;
    let managed = 0;
    let loans = 0;
    let due = 0;
    for (let fund = 0; fund < shares.length; fund++) {
      traded += Math.abs(shares[fund] - lastShares[fund]);
      lastShares[fund] = shares[fund];
      leverage += leverageOf(exposure[fund]);
      loans += loan[fund];
      due += interest[fund];
      if (failedAt[fund] !== step) managed += wealth[fund];
      else this.#recordFailure(wealth[fund], fund === shares.length - 1);
    }
    this.#steps++;
    this.#logPrice += logReturn;
    this.#squaredReturns += logReturn * logReturn;
    this.#distortion += Math.abs(this.#logPrice);
    this.#traded += traded;
    this.#leverage += leverage;
    this.#wealth += managed;
    this.#loans += loans;
    this.#interest += due;
    this.#topFund.record(market);
  }

  #recordFailure(wealth: number, top: boolean): void {
    this.#failures++;
    if (top) this.#topFundFailures++;
    this.#unpaid += Math.max(0, -wealth);
  }

  indicators(): Indicators {
    const { rule, parameters } = this.#trial;
    const steps = this.#steps;
    const years = steps / parameters.stepsPerYear;
    const fundSteps = steps * parameters.aggression.length;
    const hedged = rule.policy === 'hedge';
    return {
      volatility: Math.sqrt((this.#squaredReturns - this.#logPrice ** 2 / steps) / (steps - 1)),
      volume: this.#traded / fundSteps,
      leverage: this.#leverage / fundSteps,
      interestRate: this.#loans > 0 ? (parameters.stepsPerYear * this.#interest) / this.#loans : null,
      topFundFailures: this.#topFundFailures / years,
      investorReturn: this.#topFund.investorReturn,
      managerFees: this.#topFund.fees / years,
      bankShortfall: hedged ? 0 : this.#unpaid / years,
      failures: this.#failures / years,
      optionWriterLoss: hedged ? this.#unpaid / years : 0,
      fundWealth: this.#wealth / steps,
      distortion: this.#distortion / steps,
    };
  }
}

/** A run's indicators, or the step at which no price cleared the market. */
export type RunOutcome = Indicators | { stoppedAt: number };

export function simulate(trial: Trial): RunOutcome {
  const market = new Market(trial);
  const tally = new Tally(trial);
  for (let step = 1; step <= trial.parameters.steps; step++) {
    if (!market.advance()) return { stoppedAt: step };
    tally.record(market);
  }
  return tally.indicators();
}
