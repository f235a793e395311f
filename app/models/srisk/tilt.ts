import { minimise } from '../../math/newton.ts';
import { mean, sum } from '../../math/statistics.ts';

/**
 * A change of the odds with which past days are drawn. Days are sorted by the market's residual z
 * into a few bands; a tilt multiplies a band's chance by exp(drift·(−z) + shock·z²·[z < 0]), taken
 * at the band's means. The first term pushes the market down, the second heats its volatility.
 */
export type Tilt = [drift: number, shock: number];

/** Upper ends of the bands, as quantiles: narrow in the left tail, where a crisis is made. */
const BAND_ENDS = [0.001, 0.003, 0.008, 0.02, 0.045, 0.09, 0.16, 0.26, 0.38, 0.52, 0.66, 0.8, 0.9, 0.97, 1];

export interface Bands {
  /** Days, from the worst residual to the best. */
  order: Uint16Array;
  /** Where each band starts in `order`, and as a last entry where the last one ends. */
  starts: Int32Array;
  /** Each band's share of the days. */
  chance: number[];
  /** The two quantities that a tilt weighs, at each band's mean. */
  features: [fall: number, heat: number][];
}

export function bandsOf(residuals: Float64Array): Bands {
  const order = Uint16Array.from(residuals.keys()).sort((a, b) => residuals[a] - residuals[b]);
  const starts = Int32Array.from(new Set([0, ...BAND_ENDS.map((end) => Math.ceil(end * order.length))]));
  const members = Array.from(starts.subarray(1), (end, band) =>
    Array.from(order.subarray(starts[band], end), (day) => residuals[day]),
  );
  return {
    order,
    starts,
    chance: members.map(({ length }) => length / order.length),
    features: members.map((own) => [-mean(own), mean(own.map((z) => Math.min(z, 0) ** 2))]),
  };
}

/** Each band's chance under a tilt. */
export function tiltedChances(
  { chance, features }: Bands,
  [drift, shock]: ArrayLike<number> & Iterable<number>,
): number[] {
  const exponents = features.map(([fall, heat]) => drift * fall + shock * heat);
  const largest = Math.max(...exponents);
  const odds = exponents.map((exponent, band) => chance[band] * Math.exp(exponent - largest));
  const total = sum(odds);
  return odds.map((each) => each / total);
}

/** The tilt under which bands drawn with these frequencies are most likely. */
export function fitTilt(bands: Bands, frequencies: number[], start: Tilt): Tilt {
  const { x } = minimise(
    (tilt, gradient, hessian) => {
      const chances = tiltedChances(bands, tilt);
      const expected = (of: (feature: number[]) => number, weights = chances): number =>
        weights.reduce((total, weight, band) => total + weight * of(bands.features[band]), 0);
      for (const i of [0, 1]) {
        gradient[i] = expected((f) => f[i]) - expected((f) => f[i], frequencies);
        for (const j of [0, 1])
          hessian[2 * i + j] = expected((f) => f[i] * f[j]) - expected((f) => f[i]) * expected((f) => f[j]);
      }
      return -frequencies.reduce(
        (total, frequency, band) => total + (frequency && frequency * Math.log(chances[band])),
        0,
      );
    },
    start,
    [],
  );
  return [x[0], x[1]];
}
