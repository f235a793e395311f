import type { Likelihood, Objectives, Trial } from '../newton.ts';
import type { Formula } from './formula.ts';
import { lazyKernel, type Kernel, type Table } from './kernel.ts';
import type { Precision } from './wasm.ts';

export interface Sample {
  table: Table;
  /** The formula's inputs after the parameters. */
  constants?: number[];
}

function addOutputs(trial: Trial, kernel: Kernel, lane: number, factor: number): void {
  const { gradient, hessian } = trial;
  const n = gradient.length;
  const logarithms = Math.log(kernel.output(lane, 1)) + Math.LN2 * kernel.output(lane, 2);
  trial.value += (kernel.output(lane, 0) + logarithms) / 2;
  for (let i = 0, next = 3 + n; i < n; i++) {
    gradient[i] += factor * kernel.output(lane, 3 + i);
    for (let j = i; j < n; j++)
      hessian[j * n + i] = hessian[i * n + j] += factor * kernel.output(lane, next++);
  }
}

/**
 * Makes minus a log-likelihood, summed over samples, from a formula whose first inputs are the parameters.
 * Its outputs are `total`, `product` and `twos`, which stand for (total + log(product · 2^twos)) / 2; then
 * the gradient; then the Hessian's upper triangle, row by row. The derivatives are multiplied by `factor`.
 */
export function defineLikelihood(
  formula: Formula,
  { parameters, factor = 1 }: { parameters: number; factor?: number },
): (samples: Sample[]) => Likelihood {
  // Minus zero is no integer, so these arrays and their copies are laid out for fractions from the start.
  const [noSlope, noCurve] = [parameters, parameters ** 2].map((length) => Array.from({ length }, () => -0));
  const inPrecision = (precision: Precision): ((samples: Sample[]) => Objectives) => {
    const compiled = lazyKernel(formula, { precision });
    return (samples) => {
      const kernel = compiled();
      return {
        lanes: kernel.lanes,
        evaluate(points) {
          const trials: Trial[] = [];
          for (const x of points)
            trials.push({ x, value: 0, gradient: noSlope.slice(), hessian: noCurve.slice() });
          for (const { table, constants } of samples) {
            for (let lane = 0; lane < points.length; lane++) {
              kernel.setInputs(lane, points[lane]);
              if (constants) kernel.setInputs(lane, constants, parameters);
            }
            kernel.run(table);
            for (let lane = 0; lane < points.length; lane++) addOutputs(trials[lane], kernel, lane, factor);
          }
          return trials;
        },
      };
    };
  };
  const [rough, exact] = [inPrecision('single'), inPrecision('double')];
  return (samples) => ({ rough: rough(samples), exact: exact(samples) });
}
