import * as fc from 'fast-check';
import { inverse, Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { classicalErrors, leastSquares, ones } from '../../../app/math/regression.ts';
import { mean, sum } from '../../../app/math/statistics.ts';
import { absorptionRatio, turbulence } from '../../../app/models/connectedness/comovement.ts';
import { estimate, estimateByChance } from '../../../app/models/connectedness/estimate.ts';
import { grangerLinks, surviving } from '../../../app/models/connectedness/granger.ts';
import { spillovers } from '../../../app/models/connectedness/spillovers.ts';
import { expectNear } from '../../support/numerics.ts';
import { hasShared, sharedCsv } from '../../support/shared.ts';
import { normals } from '../../support/simulated-market.ts';

const independent = (count, days, label = '') =>
  Array.from({ length: count }, (_, i) => normals(days, 'independent', label, i));

/** Each `[from, to]` passes on half of yesterday's value. */
function linked(count, days, links) {
  const series = independent(count, days);
  for (let t = 1; t < days; t++) for (const [from, to] of links) series[to][t] += 0.5 * series[from][t - 1];
  return series;
}

const withFactor = (series, label = '') => {
  const factor = normals(series[0].length, 'factor', label);
  return series.map((own) => own.map((value, t) => value + factor[t]));
};

/** The textbook decomposition, with moving-average matrices and the forecast variance. */
function plainShares(series, lags, steps) {
  const count = series.length;
  const days = Array.from({ length: series[0].length - lags }, (_, t) => t + lags);
  const lagged = (t) => Array.from({ length: lags }, (_, l) => series.map((own) => own[t - l - 1])).flat();
  const x = new Matrix(days.map((t) => [...lagged(t), 1]));
  const y = new Matrix(days.map((t) => series.map((own) => own[t])));
  const b = solve(x, y);
  const errors = y.clone().sub(x.mmul(b));
  const sigma = errors.transpose().mmul(errors);
  const moving = [Matrix.eye(count)];
  for (let h = 1; h < steps; h++) {
    moving[h] = Matrix.zeros(count, count);
    for (let l = 0; l < Math.min(h, lags); l++)
      moving[h].add(
        b
          .subMatrix(l * count, (l + 1) * count - 1, 0, count - 1)
          .transpose()
          .mmul(moving[h - l - 1]),
      );
  }
  return series.map((_, i) => {
    const variance = sum(moving.map((a) => a.mmul(sigma).mmul(a.transpose()).get(i, i)));
    const row = series.map(
      (_, j) => sum(moving.map((a) => a.mmul(sigma).get(i, j) ** 2)) / sigma.get(j, j) / variance,
    );
    return row.map((value) => value / sum(row));
  });
}

describe('spillovers', () => {
  it.skipIf(!hasShared)('give Diebold and Yilmaz’s total of 12.6%', () => {
    const rows = sharedCsv('data/supervisory/diebold-yilmaz-2012.csv');
    const series = ['SP500', 'R_10Y', 'DJUBSCOM', 'USDX'].map((key) =>
      Float64Array.from(rows, (row) => row[key]),
    );
    expect(spillovers(series, 4, 10).total).toBeCloseTo(0.126, 3);
  });

  it('equal the textbook decomposition, in any units', async () => {
    const whole = (min, max) => fc.integer({ min, max });
    await fc.assert(
      fc.property(whole(2, 4), whole(1, 3), whole(1, 6), whole(-3, 3), (count, lags, steps, power) => {
        const series = withFactor(linked(count, 90, [[0, 1]]));
        const plain = plainShares(series, lags, steps);
        series[0] = series[0].map((value) => 5 + value * 10 ** power);
        spillovers(series, lags, steps).shares.forEach((row, i) =>
          row.forEach((share, j) => expectNear(share, plain[i][j], 1e-8)),
        );
      }),
      { seed: 2012, numRuns: 25 },
    );
  });

  it('find who sends and who receives', () => {
    const { shares, penalty } = spillovers(linked(3, 20_000, [[0, 1]]), 1, 10);
    // The receiver's variance is 1 of its own and 0.5² from the sender.
    expect(shares[1][0]).toBeCloseTo(0.2, 1.8);
    expect(Math.max(shares[0][1], shares[2][0], shares[1][2])).toBeLessThan(0.002);
    expect(penalty).toBe(0);
  });

  it('are shrunk with more series than observations, and still tell two blocks apart', () => {
    const series = ['a', 'b'].flatMap((block) => withFactor(independent(40, 60, block), block));
    const { shares, penalty } = spillovers(series, 1, 10);
    expect(penalty).toBeGreaterThan(0);
    for (const [i, row] of shares.entries()) {
      expect(sum(row)).toBeCloseTo(1, 12);
      expect(sum(i < 40 ? row.subarray(0, 40) : row.subarray(40))).toBeGreaterThan(0.7);
    }
  });

  it('stay finite when one series is another a day late, or the sum of two', () => {
    const [a, b] = independent(2, 201);
    const series = [
      a.subarray(1),
      b.subarray(1),
      a.subarray(0, -1),
      a.map((value, t) => value + b[t]).subarray(1),
    ];
    const { shares } = spillovers(series, 1, 10);
    expect(shares.map(sum)).toEqual(series.map(() => expect.closeTo(1, 12)));
    expect(shares[2][0]).toBeGreaterThan(0.5);
    expect(grangerLinks(series, 0.05)[0]).toMatchObject({ from: 0, to: 2 });
  });

  it('by chance are those of unrelated series', () => {
    const series = independent(20, 252);
    const chance = estimateByChance({ series: withFactor(series), lags: 1, steps: 10 });
    expectNear(chance.spillover, spillovers(series, 1, 10).total, 0.2);
    expectNear(chance.absorption, absorptionRatio(series), 0.1);
  });
});

describe('Granger links', () => {
  const pairs = (links) => links.map(({ from, to }) => [from, to]).sort();

  it('recover a known network', () => {
    const truth = [
      [0, 1],
      [0, 2],
      [3, 4],
      [5, 0],
      [6, 7],
    ];
    const found = grangerLinks(linked(8, 500, truth), 0.05);
    expect(pairs(found)).toEqual(expect.arrayContaining(truth));
    expect(pairs(surviving(found, 56, 0.05, 'bonferroni'))).toEqual(truth);
  });

  it('join about 5% of independent pairs, and none once corrected', () => {
    const tests = 100 * 99;
    const found = grangerLinks(independent(100, 252), 0.05);
    // Three standard errors.
    expect(Math.abs(found.length / tests - 0.05)).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / tests));
    expect(surviving(found, tests, 0.05, 'false_discovery')).toEqual([]);
  });

  it('have the t statistic of a plain regression', () => {
    const series = withFactor(linked(2, 80, [[0, 1]]));
    const fit = leastSquares(series[1].subarray(1), [...series.map((own) => own.subarray(0, -1)), ones(79)]);
    const link = grangerLinks(series, 0.25).find(({ from }) => from === 0);
    expectNear(link.statistic, fit.coefficients[0] / classicalErrors(fit, 76)[0], 1e-10);
  });

  it('keep, against false discoveries, every link before the last that passes', () => {
    const links = [0.004, 0.012, 0.014, 0.03].map((pValue) => ({ pValue }));
    expect(
      ['none', 'false_discovery', 'bonferroni'].map((how) => surviving(links, 10, 0.05, how).length),
    ).toEqual([4, 3, 1]);
  });

  it('that shared volatility makes are fewer on scaled returns', () => {
    const level = (t) => Math.exp(2.5 * Math.exp(-(((t - 300) / 50) ** 2)));
    const series = independent(20, 500).map((own) => own.map((value, t) => value * level(t)));
    const share = (scale_by_garch) =>
      estimate({ series, lags: 1, steps: 1, significance: 0.05, scale_by_garch }).links.length / 380;
    expect(share(false)).toBeGreaterThan(0.25);
    expect(share(true)).toBeLessThan(0.12);
  });
});

describe('the absorption ratio', () => {
  it('is that of the true covariance matrix in a long sample', () => {
    // Five series of variance 2 with covariance 1 have a first eigenvalue of 6.
    expect(absorptionRatio(withFactor(independent(5, 20_000)))).toBeCloseTo(0.6, 1.7);
  });

  it('is not given when a fifth of the factors must explain everything', () => {
    expect(absorptionRatio(independent(60, 10))).toBeNull();
  });
});

describe('turbulence', () => {
  it('is the mean Mahalanobis distance of the last month from the days before', () => {
    const series = withFactor(independent(4, 121));
    const days = new Matrix(series.map((own) => [...own])).transpose();
    const middle = days.subMatrix(0, 99, 0, 3).mean('column');
    const [earlier, latest] = [days.subMatrix(0, 99, 0, 3), days.subMatrix(100, 120, 0, 3)].map((part) =>
      part.subRowVector(middle),
    );
    const precision = inverse(earlier.transpose().mmul(earlier).div(99));
    expectNear(
      turbulence(series).distance,
      mean(latest.mmul(precision).mmul(latest.transpose()).diag()),
      1e-9,
    );
  });

  it.each([20, 150])('of %i series is near 1 in an ordinary month, and near 4 when moves double', (count) => {
    const series = withFactor(independent(count, 120));
    expectNear(turbulence(series).ratio, 1, 0.2);
    expectNear(
      turbulence(series.map((own) => own.map((value, t) => (t < 99 ? value : 2 * value)))).ratio,
      4,
      0.2,
    );
  });
});
