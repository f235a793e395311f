import type { Likelihood, Objectives, Trial } from '../newton.ts';
import type { Formula } from './formula.ts';
import { lazyKernel, type Kernel, type Table } from './kernel.ts';
import type { Precision } from './wasm.ts';

export interface Sample {
  table: Table;
  /** The formula's inputs after the parameters. */
  constants?: number[];
}

function emptyTrial(x: number[]): Trial {
  const gradient: number[] = [];
  const hessian: number[] = [];
  // Minus zero is no integer, so the arrays are made for fractions from the start.
  while (hessian.length < x.length ** 2) hessian.push(-0);
  while (gradient.length < x.length) gradient.push(-0);
  return { x, value: -0, gradient, hessian };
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
export function defineLikelihood(formula: Formula, factor = 1): (samples: Sample[]) => Likelihood {
  const inPrecision = (precision: Precision): ((samples: Sample[]) => Objectives) => {
    const compiled = lazyKernel(formula, { precision });
    return (samples) => {
      const kernel = compiled();
      return {
        lanes: kernel.lanes,
        evaluate(points) {
          const trials = points.map(emptyTrial);
          for (const { table, constants = [] } of samples) {
            points.forEach((x, lane) => kernel.setInputs(lane, [...x, ...constants]));
            kernel.run(table);
            trials.forEach((trial, lane) => addOutputs(trial, kernel, lane, factor));
          }
          return trials;
        },
      };
    };
  };
  const [rough, exact] = [inPrecision('single'), inPrecision('double')];
  return (samples) => ({ rough: rough(samples), exact: exact(samples) });
}
