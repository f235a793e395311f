import { RandomStream } from '../../math/random.ts';
import { dot, sum } from '../../math/statistics.ts';
import {
  BLOCK,
  MarketSampler,
  plainSteering,
  tuneSteering,
  type MarketModel,
  type Steering,
} from './market-sampler.ts';

export { BLOCK };

/** Market paths, in memory that every thread shares. */
export interface Paths {
  horizon: number;
  /** The day drawn for a path and step is at `(block · horizon + step) · BLOCK + place in block`. */
  days: Uint16Array;
  /** One for each path. A block may be padded with paths of weight zero. */
  weights: Float64Array;
}

export interface CrisisPaths extends Paths {
  probability: number;
  probabilityError: number;
  draws: number;
  /** The number of equally weighted paths that would be as precise. */
  effectivePaths: number;
}

export interface PathRequest {
  model: MarketModel;
  /** The fall in the market, as a fraction. */
  fall: number;
  seed: number;
  /** How many equally weighted paths the result should be worth. */
  effectivePaths: number;
}

/** The paths that most firms need are drawn in this many batches, side by side. */
export const FIRST_BATCHES = 2;
const MOST_DRAWS_PER_EFFECTIVE_PATH = 30;
export const MOST_STORED_STEPS = 80_000_000;

/** Collects paths into blocks. */
class PathStore {
  count = 0;
  readonly #horizon: number;
  readonly #mostSteps: number;
  readonly #blocks: Uint16Array[] = [];
  readonly #weights: number[] = [];

  constructor(horizon: number, mostSteps = MOST_STORED_STEPS) {
    this.#mostSteps = mostSteps;
    this.#horizon = horizon;
  }

  get full(): boolean {
    return this.count * this.#horizon >= this.#mostSteps;
  }

  /** Takes one path out of a block. */
  add(days: Uint16Array, path: number, weight: number): void {
    const place = this.count++ % BLOCK;
    if (place === 0) this.#blocks.push(new Uint16Array(this.#horizon * BLOCK));
    const block = this.#blocks[this.#blocks.length - 1];
    for (let at = 0; at < days.length; at += BLOCK) block[at + place] = days[at + path];
    this.#weights.push(weight);
  }

  share(): Paths {
    const weights = new Float64Array(this.#blocks.length * BLOCK);
    weights.set(this.#weights);
    return sharedPaths(this.#horizon, this.#blocks, [weights]);
  }
}

function sharedPaths(horizon: number, someDays: Uint16Array[], someWeights: Float64Array[]): Paths {
  const size = sum(someWeights.map(({ length }) => length));
  const days = new Uint16Array(new SharedArrayBuffer(2 * size * horizon));
  const weights = new Float64Array(new SharedArrayBuffer(8 * size));
  someDays.reduce((at, part) => (days.set(part, at), at + part.length), 0);
  someWeights.reduce((at, part) => (weights.set(part, at), at + part.length), 0);
  return { horizon, days, weights };
}

function withStatistics(paths: Paths, draws: number): CrisisPaths {
  const [total, squares] = [sum(paths.weights), dot(paths.weights, paths.weights)];
  const probability = total / draws;
  const probabilityError = Math.sqrt(Math.max(0, squares / draws - probability ** 2) / draws);
  return { ...paths, probability, probabilityError, draws, effectivePaths: effective(total, squares) };
}

function effective(total: number, squares: number): number {
  return squares > 0 ? (total * total) / squares : 0;
}

/** Batches that were drawn with one steering, as one. */
export function joinBatches(batches: CrisisPaths[]): CrisisPaths {
  const paths = sharedPaths(
    batches[0].horizon,
    batches.map(({ days }) => days),
    batches.map(({ weights }) => weights),
  );
  return withStatistics(paths, sum(batches.map(({ draws }) => draws)));
}

/** The paths that bring a mean's standard error down to `target_error`, for values with this spread. */
export function pathsFor(spread: number, targetError: number): number {
  return Math.ceil(Math.max(4000, (spread / targetError) ** 2));
}

export function steerToCrisis({ model, fall, seed }: Omit<PathRequest, 'effectivePaths'>): Steering {
  return tuneSteering(model, Math.log(1 - fall), new RandomStream(seed, 'pilot'));
}

/** Draws paths until enough have ended in a crisis, and keeps only those. Each `batch` has its own random stream. */
export function drawCrisisPaths(request: PathRequest & { steering?: Steering; batch?: number }): CrisisPaths {
  const { model, seed, effectivePaths: wanted, steering = steerToCrisis(request), batch = 0 } = request;
  const { barrier } = steering;
  const sampler = new MarketSampler(model, steering);
  const random = new RandomStream(seed, 'crisis paths', batch);
  const store = new PathStore(model.horizon, MOST_STORED_STEPS / FIRST_BATCHES);
  const days = new Uint16Array(model.horizon * BLOCK);
  let draws = 0;
  let total = 0;
  let squares = 0;
  while (
    effective(total, squares) < wanted &&
    draws < MOST_DRAWS_PER_EFFECTIVE_PATH * wanted &&
    !store.full
  ) {
    sampler.walk(days, random);
    draws += BLOCK;
    sampler.weights.forEach((weight, path) => {
      if (!(sampler.ends[path] < barrier)) return;
      total += weight;
      squares += weight * weight;
      store.add(days, path, weight);
    });
  }
  return withStatistics(store.share(), draws);
}

/**
 * Paths for an event that a fall of about `fall` makes likely, but does not define. They come
 * in turn from plain sampling and from samplers steered to two depths; each is weighed against the
 * mixture, so no weight exceeds 3 (Veach and Guibas, 1995). The weights average 1.
 */
export function drawMixedPaths({ model, fall, seed, effectivePaths }: PathRequest): Paths {
  const steered = [0.7, 1.05].map((depth) =>
    tuneSteering(model, depth * Math.log(1 - fall), new RandomStream(seed, 'pilot', depth)),
  );
  const samplers = [plainSteering(), ...steered].map((steering) => new MarketSampler(model, steering));
  const random = new RandomStream(seed, 'mixed paths');
  const store = new PathStore(model.horizon);
  const days = new Uint16Array(model.horizon * BLOCK);
  while (store.count < 3 * effectivePaths && !store.full) {
    for (const drawing of samplers) {
      drawing.walk(days, random);
      for (const sampler of samplers) if (sampler !== drawing) sampler.walk(days);
      for (let path = 0; path < BLOCK; path++) {
        const density = samplers.reduce((total, { weights }) => total + 1 / weights[path], 0);
        store.add(days, path, samplers.length / density);
      }
    }
  }
  return store.share();
}
