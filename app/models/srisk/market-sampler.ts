import type { GarchFit } from '../../math/garch.ts';
import type { RandomStream } from '../../math/random.ts';
import { sum } from '../../math/statistics.ts';
import { bandsOf, fitTilt, tiltedChances, type Bands, type Tilt } from './tilt.ts';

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
const DAYS_LEFT = [2, 6, 16, 40, 80, Infinity];
const STATES = DISTANCES.count * DAYS_LEFT.length;
/** This share of draws is untilted, so that no day's weight exceeds its inverse. */
const UNTILTED_SHARE = 0.05;
const GUIDE_SIZE = 64;

/** Draws market paths by importance sampling. A path's weight is its true chance over its chance here. */
export class MarketSampler {
  /** The log return of the last path drawn or weighed. */
  end = 0;
  /** For each step of the last path drawn: its state times the number of bands, plus its band. */
  readonly choices: Int32Array;
  readonly bands: Bands;
  readonly #model: MarketModel;
  readonly #barrier: number;
  readonly #bandOfDay: Uint8Array;
  readonly #cumulative: Float64Array;
  readonly #ratio: Float64Array;
  /** For each state and 64th of the unit interval, the first choice that can hold a draw in it. */
  readonly #guide = new Uint16Array(STATES * GUIDE_SIZE);
  /** By step: the variance still to come is about `fixed + carried·h`; and the step's first state. */
  readonly #fixed: Float64Array;
  readonly #carried: Float64Array;
  readonly #firstState: Int32Array;

  constructor(model: MarketModel, { barrier, tilts }: Steering, bands = bandsOf(model.residuals)) {
    const { horizon, garch, residuals } = model;
    this.#model = model;
    this.#barrier = barrier;
    this.bands = bands;
    this.choices = new Int32Array(horizon);
    this.#bandOfDay = new Uint8Array(residuals.length);
    bands.chance.forEach((_, band) =>
      bands.order
        .subarray(bands.starts[band], bands.starts[band + 1])
        .forEach((day) => (this.#bandOfDay[day] = band)),
    );

    const count = bands.chance.length;
    this.#cumulative = new Float64Array(STATES * count);
    this.#ratio = new Float64Array(STATES * count);
    tilts.forEach((tilt, state) => {
      let total = 0;
      let slot = 0;
      tiltedChances(bands, tilt).forEach((tilted, band) => {
        const chance = (1 - UNTILTED_SHARE) * tilted + UNTILTED_SHARE * bands.chance[band];
        total = band === count - 1 ? 1 : total + chance;
        this.#cumulative[state * count + band] = total;
        this.#ratio[state * count + band] = bands.chance[band] / chance;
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
      this.choices,
      (_, step) => DISTANCES.count * DAYS_LEFT.findIndex((most) => horizon - step <= most),
    );
  }

  /** Draws a path into `days`, or with no `random` reads the path there. Returns its weight. */
  walk(days: Uint16Array, random?: RandomStream): number {
    const { residuals, garch, horizon } = this.#model;
    const { omega, alpha, gamma, beta } = garch;
    const { order, starts } = this.bands;
    const count = starts.length - 1;
    const cumulative = this.#cumulative;
    let h = garch.nextVolatility ** 2;
    let level = 0;
    let weight = 1;
    for (let step = 0; step < horizon; step++) {
      const distance = (level - this.#barrier) / Math.sqrt(this.#fixed[step] + this.#carried[step] * h);
      const bin =
        Math.max(0, Math.min(DISTANCES.count - 1, (distance - DISTANCES.least) * (1 / DISTANCES.step))) | 0;
      const state = this.#firstState[step] + bin;
      let choice: number;
      if (random) {
        const u = random.uniform();
        choice = this.#guide[state * GUIDE_SIZE + ((u * GUIDE_SIZE) | 0)];
        while (u >= cumulative[choice]) choice++;
        const band = choice - state * count;
        days[step] = order[starts[band] + ((random.uniform() * (starts[band + 1] - starts[band])) | 0)];
        this.choices[step] = choice;
      } else choice = state * count + this.#bandOfDay[days[step]];
      weight *= this.#ratio[choice];
      const z = residuals[days[step]];
      const fall = 0.5 * (z - Math.abs(z));
      level += Math.sqrt(h) * z;
      h = omega + (alpha * z * z + gamma * fall * fall + beta) * h;
    }
    this.end = level;
    return weight;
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

const PILOT_PATHS = [1000, 1500, 2500];
/** A state's earlier tilt counts as this many draws, so that a state seldom seen keeps it. */
const PRIOR_DRAWS = 150;

/** Tunes the tilts on pilot runs, by the cross-entropy method: each becomes what crisis paths do in its state. */
export function tuneSteering(model: MarketModel, barrier: number, random: RandomStream): Steering {
  const bands = bandsOf(model.residuals);
  const count = bands.chance.length;
  const days = new Uint16Array(model.horizon);
  let steering = roughSteering(barrier, model.horizon);
  for (const paths of PILOT_PATHS) {
    const sampler = new MarketSampler(model, steering, bands);
    const seen = new Float64Array(STATES * count);
    let total = 0;
    let squares = 0;
    for (let path = 0; path < paths; path++) {
      const weight = sampler.walk(days, random);
      if (!(sampler.end < barrier)) continue;
      total += weight;
      squares += weight * weight;
      for (let step = 0; step < days.length; step++) seen[sampler.choices[step]] += weight;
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
