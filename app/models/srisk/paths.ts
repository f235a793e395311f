import { RandomStream } from '../../math/random.ts';
import { BLOCK, MarketSampler, plainSteering, tuneSteering, type MarketModel } from './market-sampler.ts';

export { BLOCK };

/** Market paths, in memory that every thread shares. */
export interface Paths {
  horizon: number;
  /** The day drawn for a path and step is at `(block · horizon + step) · BLOCK + place in block`. */
  days: Uint16Array;
  /** One for each path. The last block is padded with paths of weight zero. */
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

const MOST_DRAWS_PER_EFFECTIVE_PATH = 30;
const MOST_STORED_STEPS = 80_000_000;

/** Collects paths into blocks. */
class PathStore {
  count = 0;
  readonly #horizon: number;
  readonly #blocks: Uint16Array[] = [];
  readonly #weights: number[] = [];

  constructor(horizon: number) {
    this.#horizon = horizon;
  }

  get full(): boolean {
    return this.count * this.#horizon >= MOST_STORED_STEPS;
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
    const size = this.#blocks.length * BLOCK;
    const days = new Uint16Array(new SharedArrayBuffer(2 * size * this.#horizon));
    const weights = new Float64Array(new SharedArrayBuffer(8 * size));
    this.#blocks.forEach((block, index) => days.set(block, index * block.length));
    weights.set(this.#weights);
    return { horizon: this.#horizon, days, weights };
  }
}

/** The paths that bring a mean's standard error down to `target_error`, for values with this spread. */
export function pathsFor(spread: number, targetError: number): number {
  return Math.ceil(Math.max(4000, (spread / targetError) ** 2));
}

/** Draws paths until enough have ended in a crisis, and keeps only those. */
export function drawCrisisPaths({ model, fall, seed, effectivePaths: wanted }: PathRequest): CrisisPaths {
  const barrier = Math.log(1 - fall);
  const sampler = new MarketSampler(model, tuneSteering(model, barrier, new RandomStream(seed, 'pilot')));
  const random = new RandomStream(seed, 'crisis paths');
  const store = new PathStore(model.horizon);
  const days = new Uint16Array(model.horizon * BLOCK);
  let draws = 0;
  let total = 0;
  let squares = 0;
  const effective = (): number => (squares > 0 ? (total * total) / squares : 0);
  while (effective() < wanted && draws < MOST_DRAWS_PER_EFFECTIVE_PATH * wanted && !store.full) {
    sampler.walk(days, random);
    draws += BLOCK;
    sampler.weights.forEach((weight, path) => {
      if (!(sampler.ends[path] < barrier)) return;
      total += weight;
      squares += weight * weight;
      store.add(days, path, weight);
    });
  }
  const probability = total / draws;
  const probabilityError = Math.sqrt(Math.max(0, squares / draws - probability ** 2) / draws);
  return { ...store.share(), probability, probabilityError, draws, effectivePaths: effective() };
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
        const density = samplers.reduce((sum, { weights }) => sum + 1 / weights[path], 0);
        store.add(days, path, samplers.length / density);
      }
    }
  }
  return store.share();
}
