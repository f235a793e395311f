import { minimise } from './newton.ts';
import { dot } from './statistics.ts';

export const logistic = (score: number): number => 1 / (1 + Math.exp(-score));
export const logOdds = (probability: number): number => Math.log(probability / (1 - probability));

/** What is known of a slope beforehand: its sign, and the standard deviation of a normal prior around zero. */
export interface Prior {
  sign: 1 | -1;
  spread: number;
}

/**
 * Logistic regression: the intercept, then a slope for each prior. The priors keep the fit finite
 * where a few events are separated from the rest. Undefined if the search does not converge.
 */
export function fitLogit(
  cases: readonly { values: readonly number[]; event: boolean }[],
  priors: readonly Prior[],
): number[] | undefined {
  const size = priors.length + 1;
  const rows = cases.map(({ values }) => [1, ...values]);
  const start = new Array<number>(size).fill(0);
  const { x, converged } = minimise(
    (coefficients, gradient, hessian) => {
      gradient.fill(0);
      hessian.fill(0);
      let value = 0;
      rows.forEach((row, at) => {
        const [score, event] = [dot(row, coefficients), Number(cases[at].event)];
        const chance = logistic(score);
        value += Math.max(score, 0) + Math.log1p(Math.exp(-Math.abs(score))) - event * score;
        for (let i = 0; i < size; i++) {
          gradient[i] += (chance - event) * row[i];
          for (let j = 0; j < size; j++) hessian[i * size + j] += chance * (1 - chance) * row[i] * row[j];
        }
      });
      priors.forEach(({ spread }, at) => {
        value += (coefficients[at + 1] / spread) ** 2 / 2;
        gradient[at + 1] += coefficients[at + 1] / spread ** 2;
        hessian[(at + 1) * (size + 1)] += 1 / spread ** 2;
      });
      return value;
    },
    start,
    priors.map(({ sign }, at) => ({ normal: start.map((_, i) => (i === at + 1 ? sign : 0)), bound: 0 })),
  );
  // A slope that is held at zero comes back with rounding error.
  const exact = (value: number, at: number): number =>
    Math.abs(value) < 1e-12 * priors[at - 1]?.spread ? 0 : value;
  return converged ? [...x].map(exact) : undefined;
}
