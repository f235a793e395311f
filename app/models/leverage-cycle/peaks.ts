import { fitLine } from '../../math/regression.ts';
import { correlation } from '../../math/statistics.ts';

/** Section 4.5 shifts time so that a peak falls at t = 500. The exponents depend on this choice. */
export const PEAK_TIME = 500;
/** A peak stands this share of the series' range above the troughs on both sides. */
const PROMINENCE = 0.25;
const FEWEST_STEPS = 5;

/** value = scale · t^exponent, by least squares on logarithms. */
export interface PowerLaw {
  exponent: number;
  scale: number;
  rSquared: number;
  /** The steps before or after the peak that it covers. */
  steps: number;
}

export interface Peak {
  step: number;
  height: number;
  /** Undefined where there are too few steps to fit. */
  rise?: PowerLaw;
  decay?: PowerLaw;
}

function peakSteps(values: Float64Array): number[] {
  const range = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const peaks: number[] = [];
  let [extreme, isRising] = [0, false];
  values.forEach((value, step) => {
    const onward = (isRising ? 1 : -1) * (value - values[extreme]);
    if (onward > 0) extreme = step;
    else if (range > 0 && -onward >= PROMINENCE * range) {
      if (isRising) peaks.push(extreme);
      [extreme, isRising] = [step, !isRising];
    }
  });
  return peaks;
}

/** From the peak to the lowest value on the way to `limit`. */
function powerLaw(values: Float64Array, peak: number, limit: number): PowerLaw | undefined {
  const direction = Math.sign(limit - peak);
  let trough = peak;
  for (let step = peak; step !== limit + direction; step += direction)
    if (values[step] < values[trough]) trough = step;
  const steps = Math.abs(trough - peak);
  const used = Array.from({ length: steps + 1 }, (_, i) => peak + direction * i).filter(
    (step) => values[step] > 0,
  );
  const x = used.map((step) => Math.log(PEAK_TIME + step - peak));
  const y = used.map((step) => Math.log(values[step]));
  const line = used.length > FEWEST_STEPS ? fitLine(x, y) : undefined;
  return (
    line && {
      exponent: line.slope,
      scale: Math.exp(line.intercept),
      rSquared: correlation(x, y) ** 2 || 0,
      steps,
    }
  );
}

/** The large peaks of a series, each with power laws for its rise and its decay, which stop short of its neighbours. */
export function fitPeaks(values: Float64Array): Peak[] {
  return peakSteps(values).map((step, index, all) => ({
    step,
    height: values[step],
    rise: powerLaw(values, step, Math.max(step - PEAK_TIME + 1, all[index - 1] ?? 0)),
    decay: powerLaw(values, step, Math.min(step + PEAK_TIME, all[index + 1] ?? values.length - 1)),
  }));
}
