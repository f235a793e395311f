import { normalCdf } from './normal.ts';

const STEPS_PER_UNIT = 128;
/** Beyond this many standard deviations, the tail is under 1e-299. */
const REACH = 37;
const PEAK_DENSITY = 1 / Math.sqrt(2 * Math.PI);

/** Φ(−z)·exp(z²/2), which is smooth where the tail itself vanishes. */
let scaledTails: Float64Array | undefined;

function tabulate(): Float64Array {
  return Float64Array.from({ length: REACH * STEPS_PER_UNIT + 1 }, (_, step) => {
    const z = step / STEPS_PER_UNIT;
    return normalCdf(-z) * Math.exp((z * z) / 2);
  });
}

/** Φ for a simulation's inner loop, by cubic interpolation in a table. It is right to ten digits, in the lower tail too. */
export function tabulatedNormalCdf(x: number): number {
  const z = Math.abs(x);
  if (z >= REACH) return x < 0 ? 0 : 1;
  const table = (scaledTails ??= tabulate());
  const step = Math.floor(z * STEPS_PER_UNIT);
  const part = z * STEPS_PER_UNIT - step;
  const rise = table[step + 1] - table[step];
  // The scaled tail s has the slope z·s − φ(0). These are its excess over the chord's, at each end.
  const first = ((step / STEPS_PER_UNIT) * table[step] - PEAK_DENSITY) / STEPS_PER_UNIT - rise;
  const last = (((step + 1) / STEPS_PER_UNIT) * table[step + 1] - PEAK_DENSITY) / STEPS_PER_UNIT - rise;
  const scaled = table[step] + part * (rise + (1 - part) * ((1 - part) * first - part * last));
  const tail = scaled * Math.exp((-z * z) / 2);
  return x < 0 ? tail : 1 - tail;
}
