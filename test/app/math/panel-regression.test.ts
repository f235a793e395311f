import * as fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { exchangeableGee, fixedEffects, pooled } from '../../../app/math/panel-regression.ts';
import { RandomStream } from '../../../app/math/random.ts';
import { fitLine } from '../../../app/math/regression.ts';
import { expectNear } from '../../support/numerics.ts';

/** An unbalanced panel with two regressors and an effect for each cluster. */
function randomPanel(seed, sizes) {
  const random = new RandomStream(seed);
  const clusters = sizes.map((size) => {
    const effect = 0.6 * random.normal();
    return Array.from({ length: size }, () => {
      const [a, b] = [random.normal() + effect, random.normal()];
      return { a, b, y: 2 + effect - 0.5 * a + 0.3 * b + random.normal() };
    });
  });
  const [y, ...x] = ['y', 'a', 'b'].map((key) => Float64Array.from(clusters.flat(), (row) => row[key]));
  return { clusters, panel: { y, x, sizes } };
}

/** Generalised least squares by the textbook's matrices, with its classical and sandwich errors. */
function textbook(clusters, design, correlation = 0) {
  const blocks = clusters.map((rows, cluster) => ({
    x: new Matrix(rows.map((row) => design(row, cluster))),
    y: Matrix.columnVector(rows.map(({ y }) => y)),
    w: inverse(
      Matrix.eye(rows.length)
        .mul(1 - correlation)
        .add(correlation),
    ),
  }));
  const total = (term) => blocks.map(term).reduce((a, b) => Matrix.add(a, b));
  const bread = inverse(total(({ x, w }) => x.transpose().mmul(w).mmul(x)));
  const beta = bread.mmul(total(({ x, w, y }) => x.transpose().mmul(w).mmul(y)));
  const residuals = blocks.map(({ x, y }) => Matrix.sub(y, x.mmul(beta)));
  const meat = total(({ x, w }, i) => {
    const score = x.transpose().mmul(w).mmul(residuals[i]);
    return score.mmul(score.transpose());
  });
  const all = residuals.map((each) => each.to1DArray());
  const variance = all.flat().reduce((sum, e) => sum + e * e, 0) / (all.flat().length - beta.rows);
  return {
    slopes: beta.to1DArray(),
    classical: bread.diag().map((entry) => Math.sqrt(variance * entry)),
    sandwich: bread.mmul(meat).mmul(bread).diag().map(Math.sqrt),
    residuals: all,
    variance,
  };
}

function expectFit(fit, slopes, errors) {
  for (const j of [0, 1]) {
    expect(fit.slopes[j]).toBeCloseTo(slopes[j], 7);
    expectNear(fit.standardErrors[j], errors[j], 1e-6);
  }
}

const forPanels = (check) =>
  fc.assert(
    fc.property(
      fc.nat(),
      fc.array(fc.integer({ min: 4, max: 9 }), { minLength: 8, maxLength: 12 }),
      (seed, sizes) => check(randomPanel(seed, sizes)),
    ),
    { seed: 1, numRuns: 12 },
  );

describe('panel regressions', () => {
  it('pools as the normal equations do', () =>
    forPanels(({ clusters, panel }) => {
      const plain = textbook(clusters, ({ a, b }) => [a, b, 1]);
      expectFit(pooled(panel), plain.slopes, plain.classical);
    }));

  it('gives fixed effects as a dummy for each cluster does', () =>
    forPanels(({ clusters, panel }) => {
      const plain = textbook(clusters, ({ a, b }, own) => [
        a,
        b,
        ...clusters.map((_, i) => Number(i === own)),
      ]);
      const [n, g] = [panel.y.length, clusters.length];
      const clustered = plain.sandwich.map((error) => error * Math.sqrt(((g / (g - 1)) * (n - 1)) / (n - 3)));
      expectFit(fixedEffects(panel, 'classical'), plain.slopes, plain.classical);
      expectFit(fixedEffects(panel, 'clustered'), plain.slopes, clustered);
    }));

  it('solves the estimating equations as inverting each working matrix does', () =>
    forPanels(({ clusters, panel }) => {
      let plain;
      let correlation = 0;
      for (let step = 0; step < 60; step++) {
        plain = textbook(clusters, ({ a, b }) => [a, b, 1], correlation);
        const products = plain.residuals.flatMap((own) =>
          own.flatMap((e, i) => own.slice(0, i).map((f) => e * f)),
        );
        correlation = products.reduce((a, b) => a + b) / (products.length - 3) / plain.variance;
        if (correlation > -1 / (Math.max(...panel.sizes) - 1)) continue;
        plain = textbook(clusters, ({ a, b }) => [a, b, 1]);
        break;
      }

      expectFit(exchangeableGee(panel), plain.slopes, plain.sandwich);
    }));

  it('refuses what the data cannot identify', () => {
    const y = Float64Array.of(1, 2, 4, 3, 5, 9);
    const steady = Float64Array.of(0.1, 0.1, 0.1, 0.7, 0.7, 0.7);
    expect(fixedEffects({ y, x: [steady], sizes: [3, 3] }, 'classical')).toBeUndefined();
    expect(pooled({ y, x: [steady, steady.map((x) => 3 * x)], sizes: [6] })).toBeUndefined();
    expect(fixedEffects({ y, x: [steady], sizes: [6] }, 'clustered')).toBeUndefined();
    expect(exchangeableGee({ y, x: [steady], sizes: [6] })).toBeUndefined();
    expect(fitLine([0.1, 0.1, 0.1], [1, 2, 3])).toBeUndefined();
    expect(fitLine([1, 2], [1, 2])).toBeUndefined();
  });
});
