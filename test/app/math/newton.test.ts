import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { maximumLikelihood, minimise, Region } from '../../../app/math/newton.ts';
import { RandomStream } from '../../../app/math/random.ts';
import { correlation, mean, quantile, standardDeviation } from '../../../app/math/statistics.ts';

function rosenbrock([x, y], gradient, hessian) {
  gradient.set([2 * (x - 1) - 400 * x * (y - x * x), 200 * (y - x * x)]);
  hessian.set([2 - 400 * y + 1200 * x * x, -400 * x, -400 * x, 200]);
  return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
}

const BROKEN = {
  lanes: 2,
  evaluate: (points) => points.map((x) => ({ x, value: NaN, gradient: [NaN], hessian: [NaN] })),
};

describe('the optimiser', () => {
  it('finds the floor of Rosenbrock’s valley, and its lowest point behind a bound', () => {
    expect([...minimise(rosenbrock, [-1.2, 1], []).x]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
    expect([...minimise(rosenbrock, [-1.2, 1], [{ normal: [-1, 0], bound: -0.5 }]).x]).toEqual([
      expect.closeTo(0.5, 8),
      expect.closeTo(0.25, 6),
    ]);
  });

  it('finds the point of a triangle nearest to any other, as a grid does', async () => {
    const triangle = [
      { normal: [1, 0], bound: 0 },
      { normal: [0, 1], bound: 0 },
      { normal: [-1, -1], bound: -1 },
    ];
    const grid = Array.from({ length: 41 }, (_, i) =>
      Array.from({ length: 41 - i }, (_, j) => [i / 40, j / 40]),
    ).flat();
    const coordinate = fc.double({ min: -3, max: 3, noNaN: true });
    await fc.assert(
      fc.property(coordinate, coordinate, (a, b) => {
        const distance = ([x, y]) => (x - a) ** 2 + (y - b) ** 2;
        const { x, value, converged } = minimise(
          (point, gradient, hessian) => {
            gradient.set([2 * (point[0] - a), 2 * (point[1] - b)]);
            hessian.set([2, 0, 0, 2]);
            return distance(point);
          },
          [0.3, 0.3],
          triangle,
        );
        expect(converged && Math.min(x[0], x[1], 1 - x[0] - x[1]) > -1e-9).toBe(true);
        expect(value).toBeLessThanOrEqual(Math.min(...grid.map(distance)) + 1e-8);
      }),
    );
  });

  it('returns nothing, rather than a start, when no search converges', () => {
    expect(maximumLikelihood({ rough: BROKEN, exact: BROKEN }, [[1]], new Region(1))).toBeUndefined();
  });

  it.each([
    ['with', (x) => Math.fround(x)],
    ['without', () => NaN],
  ])('polishes the higher of two peaks, %s single precision', (_, rounded) => {
    // (x² − 1)² + x³/3 − x has its minima at −1 and 1, and the second is lower.
    const wells = (lanes, round) => ({
      lanes,
      evaluate: (points) =>
        points.map((point) => {
          const x = round(point[0]);
          const value = (x * x - 1) ** 2 + x ** 3 / 3 - x;
          return {
            x: point,
            value,
            gradient: [(x * x - 1) * (4 * x + 1)],
            hessian: [12 * x * x + 2 * x - 4],
          };
        }),
    });
    const starts = [[-3], [-0.7], [-1.5], [-0.3], [4], [-2]];
    const best = maximumLikelihood(
      { rough: wells(4, rounded), exact: wells(2, (x) => x) },
      starts,
      new Region(1),
    );
    expect(best.x[0]).toBeCloseTo(1, 7);
  });
});

describe('random streams', () => {
  const draw = (...name) => {
    const random = new RandomStream(...name);
    return Array.from({ length: 100_000 }, () => random.normal());
  };

  it('are standard normal, repeatable, and independent under different labels', () => {
    const values = draw(1, 'a');
    expect(mean(values)).toBeCloseTo(0, 1.8);
    expect(standardDeviation(values)).toBeCloseTo(1, 1.8);
    expect(quantile(values, 0.01)).toBeCloseTo(-2.326, 1);
    expect(draw(1, 'a').slice(-5)).toEqual(values.slice(-5));
    expect(Math.abs(correlation(values, draw(1, 'b')))).toBeLessThan(0.012);
  });
});
