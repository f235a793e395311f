import { RandomStream } from '../../math/random.ts';
import { OrderBook } from './clearing.ts';
import { Lending, loanOf } from './lending.ts';
import type { Parameters, Trial } from './model.ts';

/** The most by which demand may miss supply at a clearing price, as a share of supply. */
const CLEARING_TOLERANCE = 1e-8;

/** One run of the model. Its public fields describe the step last taken; arrays are by fund. */
export class Market {
  step = 0;
  price = 0;
  logReturn = 0;
  /** Of the latest returns, this step's included. It sets the next step's limit. */
  volatility = 0;
  /** The limit on leverage that held in this step. */
  limit = 0;
  /** ξ of (6): the money that the noise trader holds in the asset. */
  noise = 0;

  /** Negative in the step in which a fund defaults, and zero while it is out of business. */
  readonly wealth: Float64Array;
  readonly shares: Float64Array;
  /** The position's value over wealth; negative when short. */
  readonly exposure: Float64Array;
  /** Paid in by investors, or taken out if negative. */
  readonly flow: Float64Array;
  /** Cash or shares borrowed, and the interest or premium on it that falls due in the next step. */
  readonly loan: Float64Array;
  readonly interest: Float64Array;
  /** The step in which the fund last failed, or −∞. */
  readonly failedAt: Float64Array;

  readonly #parameters: Parameters;
  readonly #lending: Lending;
  readonly #book: OrderBook;
  readonly #random: RandomStream;
  readonly #aggression: Float64Array;
  /** r_perf of (24), and the inverse of the wealth on which this step's return is earned. */
  readonly #performance: Float64Array;
  readonly #inverseWealth: Float64Array;
  readonly #recentReturns: Float64Array;
  /** ln(ξ / VN). */
  #logNoise = 0;

  constructor({ rule, parameters, seed, run }: Trial) {
    const perFund = (value = 0): Float64Array => new Float64Array(parameters.aggression.length).fill(value);
    this.price = parameters.fundamentalValue;
    this.volatility = parameters.benchmarkVolatility;
    this.limit = rule.maxLeverage;
    this.noise = parameters.fundamentalValue * parameters.shares;
    this.wealth = perFund(parameters.initialWealth);
    this.shares = perFund();
    this.exposure = perFund();
    this.flow = perFund();
    this.loan = perFund();
    this.interest = perFund();
    this.failedAt = perFund(-Infinity);
    this.#parameters = parameters;
    this.#lending = new Lending(rule, parameters);
    this.#book = new OrderBook(parameters);
    this.#random = new RandomStream(seed, 'leverage-cycle', run);
    this.#aggression = Float64Array.from(parameters.aggression);
    this.#performance = perFund();
    this.#inverseWealth = perFund();
    this.#recentReturns = new Float64Array(parameters.volatilityWindow);
  }

  /** Takes one step. False if no price clears the market, after which the run cannot go on. */
  advance(): boolean {
    const { noisePersistence, noiseVolatility, fundamentalValue, shares, shortSelling } = this.#parameters;
    this.step++;
    this.#logNoise = noisePersistence * this.#logNoise + noiseVolatility * this.#random.normal();
    this.noise = fundamentalValue * shares * Math.exp(this.#logNoise);
    this.limit = this.#lending.limit(this.volatility);
    const shortest = shortSelling ? 1 - this.limit : 0;

    this.#placeOrders();
    const price = this.#book.clearingPrice(this.price, this.noise, shortest, this.limit);
    if (!(price > 0)) return false;
    this.logReturn = Math.log(price / this.price);
    this.#measureVolatility();
    const demand = this.noise / price + this.#settle(price, shortest);
    this.price = price;
    return Math.abs(demand - shares) <= CLEARING_TOLERANCE * shares;
  }

  #placeOrders(): void {
    const { performanceWeight, flowSensitivity, benchmarkReturn, reentrySteps, initialWealth } =
      this.#parameters;
    const book = this.#book;
    for (let fund = 0; fund < this.wealth.length; fund++) {
      const sinceFailure = this.step - this.failedAt[fund];
      if (sinceFailure <= reentrySteps) {
        // A failed fund was wound up at the last price, and any shares that it held are for sale.
        this.wealth[fund] = sinceFailure === reentrySteps ? initialWealth : 0;
        this.shares[fund] = this.interest[fund] = this.#performance[fund] = 0;
      }
      const inverseWealth = this.wealth[fund] > 0 ? 1 / this.wealth[fund] : 0;
      this.#inverseWealth[fund] = inverseWealth;
      this.#performance[fund] *= 1 - performanceWeight;
      book.equity[fund] = this.wealth[fund] - this.interest[fund];
      book.shares[fund] = this.shares[fund];
      book.flowFactor[fund] = 1 + flowSensitivity * (this.#performance[fund] - benchmarkReturn);
      book.flowSlope[fund] = flowSensitivity * performanceWeight * this.shares[fund] * inverseWealth;
    }
  }

  /** The sample deviation of the latest returns. Until there are two, the benchmark stands in. */
  #measureVolatility(): void {
    const returns = this.#recentReturns;
    returns[(this.step - 1) % returns.length] = this.logReturn;
    const count = Math.min(this.step, returns.length);
    if (count < 2) return;
    let total = 0;
    for (let i = 0; i < count; i++) total += returns[i];
    const mean = total / count;
    let squares = 0;
    for (let i = 0; i < count; i++) squares += (returns[i] - mean) * (returns[i] - mean);
    this.volatility = Math.sqrt(squares / (count - 1));
  }

  /** Brings each fund's accounts to the new price, (23) to (33). Returns the shares that the funds hold. */
  #settle(price: number, shortest: number): number {
    const { performanceWeight, fundamentalValue, failureWealth } = this.#parameters;
    const book = this.#book;
    const move = price - this.price;
    const inversePrice = 1 / price;
    let held = 0;
    // Funds at the limit are neighbours, and share one price for their options.
    let quotedExposure = 0;
    let rate = 0;
    for (let fund = 0; fund < this.wealth.length; fund++) {
      const gain = this.shares[fund] * move;
      const equity = book.equity[fund] + gain;
      const flowFactor = book.flowFactor[fund] + book.flowSlope[fund] * move;
      const wealth = equity <= 0 ? equity : flowFactor > 0 ? equity * flowFactor : 0;
      const wanted = wealth > 0 ? this.#aggression[fund] * (fundamentalValue - price) : 0;
      const exposure = wanted > this.limit ? this.limit : wanted < shortest ? shortest : wanted;
      const loan = loanOf(exposure) * wealth;
      if (loan > 0 && exposure !== quotedExposure) {
        quotedExposure = exposure;
        rate = this.#lending.rate(exposure, this.volatility);
      }
      if (wealth < failureWealth && this.wealth[fund] > 0) this.failedAt[fund] = this.step;
      this.#performance[fund] += performanceWeight * gain * this.#inverseWealth[fund];
      this.flow[fund] = wealth - equity;
      this.wealth[fund] = wealth;
      this.exposure[fund] = exposure;
      this.shares[fund] = exposure * wealth * inversePrice;
      this.loan[fund] = loan;
      this.interest[fund] = loan * rate;
      held += this.shares[fund];
    }
    return held;
  }
}
