import type { GarchFit } from '../../math/garch.ts';
import type { RandomStream } from '../../math/random.ts';
import { sum } from '../../math/statistics.ts';
import { bandsOf, fitTilt, tiltedChances, type Bands, type Tilt } from './tilt.ts';

/** Paths are drawn, stored and simulated in blocks of this many, a step at a time, so that their arithmetic overlaps. */
export const BLOCK = 256;

/** The market's fitted model, the days that can be drawn, and how many are drawn for a path. */
export interface MarketModel {
  garch: GarchFit;
  residuals: Float64Array;
  horizon: number;
}

/**
 * How to draw paths that tend to end below `barrier`, a log return: one tilt for each state. A state
 * is how many standard deviations the path still has to fall, and how many days it has left.
 */
export interface Steering {
  barrier: number;
  tilts: Tilt[];
}

const DISTANCES = { least: -2, step: 0.75, count: 12 };
const LAST_BIN = DISTANCES.count - 0.5;
const DAYS_LEFT = [2, 6, 16, 40, 80, Infinity];
const STATES = DISTANCES.count * DAYS_LEFT.length;
/** This share of draws is untilted, so that no day's weight exceeds its inverse. */
const UNTILTED_SHARE = 0.05;
const GUIDE_SIZE = 128;

/** Draws market paths by importance sampling. A path's weight is its true chance over its chance here. */
export class MarketSampler {
  /** The log return of each path of the last block drawn or weighed. */
  readonly ends = new Float64Array(BLOCK);
  readonly weights = new Float64Array(BLOCK);
  /** For each step and path of that block: its state times the number of bands, plus its band. */
  readonly choices: Uint16Array;
  readonly bands: Bands;
  readonly #model: MarketModel;
  readonly #barrier: number;
  readonly #bandOfDay: Uint8Array;
  readonly #cumulative: Float64Array;
  readonly #ratio: Float64Array;
  /** The band's number of days over its chance here. */
  readonly #density: Float64Array;
  /** For each state and slice of the unit interval, the first choice that can hold a draw in it. */
  readonly #guide = new Uint16Array(STATES * GUIDE_SIZE);
  /** By step: the variance still to come is about `fixed + carried·h`; and the step's first state. */
  readonly #fixed: Float64Array;
  readonly #carried: Float64Array;
  readonly #firstState: Int32Array;
  readonly #variances = new Float64Array(BLOCK);
  readonly #states = new Int32Array(BLOCK);

  constructor(model: MarketModel, { barrier, tilts }: Steering, bands = bandsOf(model.residuals)) {
    const { horizon, garch, residuals } = model;
    this.#model = model;
    this.#barrier = barrier;
    this.bands = bands;
    this.choices = new Uint16Array(horizon * BLOCK);
    this.#bandOfDay = new Uint8Array(residuals.length);
    bands.chance.forEach((_, band) =>
      bands.order
        .subarray(bands.starts[band], bands.starts[band + 1])
        .forEach((day) => (this.#bandOfDay[day] = band)),
    );

    const count = bands.chance.length;
    this.#cumulative = new Float64Array(STATES * count);
    this.#ratio = new Float64Array(STATES * count);
    this.#density = new Float64Array(STATES * count);
    tilts.forEach((tilt, state) => {
      let total = 0;
      let slot = 0;
      tiltedChances(bands, tilt).forEach((tilted, band) => {
        const chance = (1 - UNTILTED_SHARE) * tilted + UNTILTED_SHARE * bands.chance[band];
        total = band === count - 1 ? 1 : total + chance;
        this.#cumulative[state * count + band] = total;
        this.#ratio[state * count + band] = bands.chance[band] / chance;
        this.#density[state * count + band] = (bands.starts[band + 1] - bands.starts[band]) / chance;
        while (slot < Math.min(1, total) * GUIDE_SIZE)
          this.#guide[state * GUIDE_SIZE + slot++] = state * count + band;
      });
    });

    const persistence = garch.alpha + garch.gamma / 2 + garch.beta;
    this.#fixed = new Float64Array(horizon + 1);
    this.#carried = new Float64Array(horizon + 1);
    for (let step = horizon - 1; step >= 0; step--) {
      this.#fixed[step] = this.#fixed[step + 1] + garch.omega * this.#carried[step + 1];
      this.#carried[step] = 1 + persistence * this.#carried[step + 1];
    }
    this.#firstState = Int32Array.from(
      { length: horizon },
      (_, step) => DISTANCES.count * DAYS_LEFT.findIndex((most) => horizon - step <= most),
    );
  }

  /** Draws a block of paths into `days`, at `step · BLOCK + path`; or with no `random`, weighs the paths there. */
  walk(days: Uint16Array, random?: RandomStream): void {
    this.#variances.fill(this.#model.garch.nextVolatility ** 2);
    this.ends.fill(0);
    this.weights.fill(1);
    for (let step = 0; step < this.#model.horizon; step++) {
      this.#findStates(step);
      if (random) this.#draw(days, step * BLOCK, random);
      else this.#recognise(days, step * BLOCK);
      this.#advance(days, step * BLOCK);
    }
  }

  #findStates(step: number): void {
    const [levels, variances, states] = [this.ends, this.#variances, this.#states];
    const [fixed, carried, first] = [this.#fixed[step], this.#carried[step], this.#firstState[step]];
    const barrier = this.#barrier;
    for (let path = 0; path < BLOCK; path++) {
      const distance = (levels[path] - barrier) / Math.sqrt(fixed + carried * variances[path]);
      const bin = (distance - DISTANCES.least) * (1 / DISTANCES.step);
      // Held between the first bin and the last, without a branch.
      const held = 0.5 * (Math.abs(bin) - Math.abs(bin - LAST_BIN) + LAST_BIN);
      states[path] = first + Math.min(DISTANCES.count - 1, Math.max(0, held | 0));
    }
  }

  /** One random number picks the band, and where it falls within the band picks the day. */
  #draw(days: Uint16Array, offset: number, random: RandomStream): void {
    const { order, starts } = this.bands;
    const count = starts.length - 1;
    const [states, guide, cumulative, density] = [this.#states, this.#guide, this.#cumulative, this.#density];
    for (let path = 0; path < BLOCK; path++) {
      const u = random.uniform();
      let choice = guide[states[path] * GUIDE_SIZE + ((u * GUIDE_SIZE) | 0)];
      while (u >= cumulative[choice]) choice++;
      const band = choice - states[path] * count;
      const fromEnd = ((cumulative[choice] - u) * density[choice]) | 0;
      days[offset + path] = order[Math.max(starts[band], starts[band + 1] - 1 - fromEnd)];
      this.choices[offset + path] = choice;
    }
  }

  #recognise(days: Uint16Array, offset: number): void {
    const count = this.bands.chance.length;
    for (let path = 0; path < BLOCK; path++)
      this.choices[offset + path] = this.#states[path] * count + this.#bandOfDay[days[offset + path]];
  }

  #advance(days: Uint16Array, offset: number): void {
    const { residuals, garch } = this.#model;
    const { omega, alpha, gamma, beta } = garch;
    const { ends, weights, choices } = this;
    const [variances, ratio] = [this.#variances, this.#ratio];
    for (let path = 0; path < BLOCK; path++) {
      const z = residuals[days[offset + path]];
      const fall = 0.5 * (z - Math.abs(z));
      const h = variances[path];
      weights[path] *= ratio[choices[offset + path]];
      ends[path] += Math.sqrt(h) * z;
      variances[path] = omega + (alpha * z * z + gamma * fall * fall + beta) * h;
    }
  }
}

export function plainSteering(): Steering {
  return { barrier: 0, tilts: Array.from({ length: STATES }, () => [0, 0]) };
}

/** A first guess: most of the drift that would carry a normal random walk to the barrier. */
function roughSteering(barrier: number, horizon: number): Steering {
  const tilts = Array.from({ length: STATES }, (_, state): Tilt => {
    const distance = DISTANCES.least + DISTANCES.step * ((state % DISTANCES.count) + 0.5);
    const daysLeft = Math.min(horizon, 0.75 * DAYS_LEFT[Math.floor(state / DISTANCES.count)]);
    return [Math.min(1, (0.5 * Math.max(0, distance + 0.8)) / Math.sqrt(daysLeft)), 0];
  });
  return { barrier, tilts };
}

const PILOT_BLOCKS = [4, 6, 10];
/** A state's earlier tilt counts as this many draws, so that a state seldom seen keeps it. */
const PRIOR_DRAWS = 150;

/** Tunes the tilts on pilot runs, by the cross-entropy method: each becomes what crisis paths do in its state. */
export function tuneSteering(model: MarketModel, barrier: number, random: RandomStream): Steering {
  const bands = bandsOf(model.residuals);
  const count = bands.chance.length;
  const days = new Uint16Array(model.horizon * BLOCK);
  let steering = roughSteering(barrier, model.horizon);
  for (const blocks of PILOT_BLOCKS) {
    const sampler = new MarketSampler(model, steering, bands);
    const seen = new Float64Array(STATES * count);
    let total = 0;
    let squares = 0;
    for (let block = 0; block < blocks; block++) {
      sampler.walk(days, random);
      sampler.weights.forEach((weight, path) => {
        if (!(sampler.ends[path] < barrier)) return;
        total += weight;
        squares += weight * weight;
        for (let at = path; at < days.length; at += BLOCK) seen[sampler.choices[at]] += weight;
      });
    }
    if (!(squares > 0)) break;
    const tilts = steering.tilts.map((tilt, state) => {
      const draws = tiltedChances(bands, tilt).map(
        (chance, band) => PRIOR_DRAWS * chance + (seen[state * count + band] * total) / squares,
      );
      const all = sum(draws);
      return fitTilt(
        bands,
        draws.map((each) => each / all),
        tilt,
      );
    });
    steering = { barrier, tilts };
  }
  return steering;
}
