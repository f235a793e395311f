import { normalCdf } from '../../math/normal.ts';
import { mean, standardDeviation } from '../../math/statistics.ts';

export interface Shape {
  skewness: number;
  /** 3 for a normal distribution. */
  kurtosis: number;
}

export function shapeOf(values: Float64Array): Shape {
  const centre = mean(values);
  let [second, third, fourth] = [0, 0, 0];
  for (const value of values) {
    const deviation = value - centre;
    const square = deviation * deviation;
    second += square / values.length;
    third += (square * deviation) / values.length;
    fourth += (square * square) / values.length;
  }
  return { skewness: third / second ** 1.5, kurtosis: fourth / second ** 2 };
}

/** At lags from 1. */
export function autocorrelations(values: Float64Array, lags: number): number[] {
  const centre = mean(values);
  const deviations = values.map((value) => value - centre);
  const product = (lag: number): number => {
    let total = 0;
    for (let i = lag; i < deviations.length; i++) total += deviations[i] * deviations[i - lag];
    return total;
  };
  const variance = product(0);
  return Array.from({ length: lags }, (_, index) => product(index + 1) / variance);
}

export interface Bin {
  centre: number;
  count: number;
  /** The count that a normal distribution of the same mean and deviation would give. */
  expected: number;
}

/** Equal bins, one of them centred on zero. */
export function histogram(values: Float64Array, bins: number): Bin[] {
  const [centre, deviation] = [mean(values), standardDeviation(values)];
  const low = values.reduce((least, value) => Math.min(least, value));
  const width = (values.reduce((most, value) => Math.max(most, value)) - low) / bins;
  const first = Math.round(low / width);
  const counts: number[] = [];
  for (const value of values) {
    const bin = Math.round(value / width) - first;
    counts[bin] = (counts[bin] ?? 0) + 1;
  }
  return Array.from(counts, (count = 0, bin) => {
    // Measured in the lower tail, where Φ keeps its precision.
    const distance = -Math.abs((first + bin) * width - centre);
    const share =
      normalCdf((distance + width / 2) / deviation) - normalCdf((distance - width / 2) / deviation);
    return { centre: (first + bin) * width, count, expected: share * values.length };
  });
}
