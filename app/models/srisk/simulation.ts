import { lazyKernel } from '../../math/simd/kernel.ts';
import type { Outcome } from '../../outcome.ts';
import type { PairedReturns } from '../../series/returns.ts';
import { indexAsOf, type Series } from '../../series/series.ts';
import { shocksOf, type FirmFit } from './fit.ts';
import { BLOCK } from './market-sampler.ts';
import type { Paths } from './paths.ts';

/** A path's gain counts as at most this: a few paths multiply a volatile price astronomically. */
export const LARGEST_GAIN = 1;
/** The standard error is not trusted to stop the simulation before this many paths. */
const FEWEST_PATHS = 16 * BLOCK;

export interface SimulationRequest {
  returns: PairedReturns;
  fit: FirmFit;
  /** The days that paths are drawn from, with the market's residual on each. */
  pool: Series;
  paths: Paths;
}

export interface SimulatedLoss {
  lrmes: number;
  standardError: number;
  /** Null where it overflows. */
  uncapped: number | null;
  cappedShare: number;
}

/**
 * The firm's own shock for each day of the pool. For a day on which it did not trade, it lends the
 * shock of its own day with the nearest market residual, which keeps its behaviour in the tail.
 */
export function matchedShocks(
  pool: Series,
  days: Int32Array,
  shocks: { market: Float64Array; own: Float64Array },
): Float64Array {
  let byMarket: { order: Int32Array; sorted: Float64Array } | undefined;
  let next = 0;
  return pool.values.map((residual, index) => {
    while (days[next] < pool.days[index]) next++;
    if (days[next] === pool.days[index]) return shocks.own[next];
    if (!byMarket) {
      const order = days.map((_, t) => t).sort((a, b) => shocks.market[a] - shocks.market[b]);
      byMarket = { order, sorted: Float64Array.from(order, (t) => shocks.market[t]) };
    }
    const { order, sorted } = byMarket;
    const below = Math.max(0, indexAsOf(sorted, residual));
    const above = Math.min(sorted.length - 1, below + 1);
    return shocks.own[order[residual - sorted[below] <= sorted[above] - residual ? below : above]];
  });
}

/** A firm's log return along a path, on whose days the market has the residual `m` and the firm its `own` shock. */
const pathKernel = lazyKernel(
  {
    inputs: ['omega', 'alpha', 'gamma', 'beta', 'h', 'a', 'b', 'target', 'qFirm', 'qMarket', 'qBoth'],
    columns: ['m', 'own'],
    start: `
      rest = 1 - a - b
      pull = rest * target
      quarterGamma = gamma / 4`,
    step: `
      product = qFirm * qMarket
      // rho·m + √(1 − rho²)·own, with rho = qBoth / √product.
      z = (qBoth * m + sqrt(product - qBoth * qBoth) * own) / sqrt(product)
      total += sqrt(h) * z
      twiceFall = z - abs(z)
      h = omega + (alpha * (z * z) + quarterGamma * twiceFall * twiceFall + beta) * h
      qFirm = rest + a * (z * z) + b * qFirm
      qMarket = rest + a * m * m + b * qMarket
      qBoth = pull + a * m * z + b * qBoth`,
    outputs: ['total'],
  },
  { precision: 'double', vectors: 4, picksPerStep: BLOCK },
);

/** Returns a function that runs the firm's volatility and correlation along one block of paths, to each one's log return. */
function firmSimulator({ returns, fit, pool, paths }: SimulationRequest): (block: number) => Float64Array {
  const shocks = shocksOf(returns, fit);
  const table = [pool.values, matchedShocks(pool, returns.days, shocks)];
  const { omega, alpha, gamma, beta, nextVolatility } = fit.garch;
  const { a, b, target } = fit.dcc;
  const { qx, qy, qxy } = shocks.next;
  const kernel = pathKernel();
  const totals = new Float64Array(BLOCK);
  return (block) => {
    for (let lane = 0; lane < kernel.lanes; lane++)
      kernel.setInputs(lane, [omega, alpha, gamma, beta, nextVolatility ** 2, a, b, target, qx, qy, qxy]);
    const days = paths.days.subarray(block * paths.horizon * BLOCK, (block + 1) * paths.horizon * BLOCK);
    for (let first = 0; first < BLOCK; first += kernel.lanes) {
      kernel.runPicked(table, days, first);
      for (let lane = 0; lane < kernel.lanes; lane++) totals[first + lane] = kernel.output(lane, 0);
    }
    return totals;
  };
}

/** A weighted mean, with the standard error of a ratio of two sums. */
export class WeightedMean {
  weight = 0;
  #sum = 0;
  #squaredWeight = 0;
  #cross = 0;
  #squares = 0;

  add(value: number, weight: number): void {
    this.weight += weight;
    this.#sum += weight * value;
    this.#squaredWeight += weight * weight;
    this.#cross += weight * weight * value;
    this.#squares += (weight * value) ** 2;
  }

  get mean(): number {
    return this.#sum / this.weight;
  }

  get standardError(): number {
    const { mean } = this;
    return (
      Math.sqrt(Math.max(0, this.#squares - 2 * mean * this.#cross + mean * mean * this.#squaredWeight)) /
      this.weight
    );
  }
}

export const EXPLODED = {
  reason: 'Its simulated volatility grows without bound: use the beta method for it.',
};

/** The firm's loss over the paths so far. */
class LossTally {
  readonly loss = new WeightedMean();
  /** Sums, by weight: of the loss with no cap on gains, and of the paths that the cap holds. */
  uncapped = 0;
  capped = 0;

  add(logReturns: Float64Array, weights: Paths['weights']): void {
    for (let path = 0; path < logReturns.length && weights[path] > 0; path++) {
      const weight = weights[path];
      const gain = Math.expm1(logReturns[path]);
      this.loss.add(-Math.min(gain, LARGEST_GAIN), weight);
      this.uncapped -= weight * gain;
      if (gain > LARGEST_GAIN) this.capped += weight;
    }
  }
}

/** The firm's mean loss over crisis paths, on as many as its standard error needs. */
export function simulateLoss(request: SimulationRequest & { targetError: number }): Outcome<SimulatedLoss> {
  const { weights } = request.paths;
  const simulate = firmSimulator(request);
  const tally = new LossTally();
  for (let first = 0; first < weights.length; first += BLOCK) {
    tally.add(simulate(first / BLOCK), weights.subarray(first, first + BLOCK));
    if (first + BLOCK >= FEWEST_PATHS && tally.loss.standardError <= request.targetError) break;
  }
  const { loss, uncapped, capped } = tally;
  if (!Number.isFinite(loss.mean)) return EXPLODED;
  return {
    lrmes: loss.mean,
    standardError: loss.standardError,
    uncapped: Number.isFinite(uncapped) ? uncapped / loss.weight : null,
    cappedShare: capped / loss.weight,
  };
}

/** The firm's capped gain on every path. Single precision halves the memory of a large sector. */
export function simulateGains(request: SimulationRequest): Outcome<Float32Array> {
  const simulate = firmSimulator(request);
  const gains = new Float32Array(request.paths.weights.length);
  for (let first = 0; first < gains.length; first += BLOCK) {
    const logReturns = simulate(first / BLOCK);
    for (let path = 0; path < BLOCK; path++)
      gains[first + path] = Math.min(Math.expm1(logReturns[path]), LARGEST_GAIN);
  }
  return gains.some(Number.isNaN) ? EXPLODED : gains;
}
