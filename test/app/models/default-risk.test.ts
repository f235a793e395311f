import { describe, expect, it } from 'vitest';
import { normalCdf, normalQuantile } from '../../../app/math/normal.ts';
import { RandomStream } from '../../../app/math/random.ts';
import { correlation, mean, standardDeviation, sum } from '../../../app/math/statistics.ts';
import { distressPremium } from '../../../app/models/default-risk/premium.ts';
import { expectNear, integrate } from '../../support/numerics.ts';
import { normals } from '../../support/simulated-market.ts';

const factor = normals(2000, 'factor');
const returnsWith = (loading, label) => normals(2000, label).map((own, t) => own + loading * factor[t]);
const premium = (series, debts, probabilities, settings) =>
  distressPremium({
    series,
    debts: Float64Array.from(debts),
    probabilities: Float64Array.from(probabilities),
    lossGivenDefault: 0.55,
    threshold: 0.15,
    draws: 4000,
    seed: 1,
    ...settings,
  });
const expectWithinError = ({ value, standardError }, expected, other = 0) => {
  expect(Math.abs(value - expected)).toBeLessThan(4 * Math.hypot(standardError, other));
  expect(standardError).toBeLessThan(0.05 * expected);
};

describe('the distress insurance premium', () => {
  it.each([0.3, 0.01, 1e-12])(
    'of one firm that fails with probability %d has its closed form',
    (probability) => {
      // Losses are triangular on 0.1 to 1. Those above the mode are half, and average 0.55 + 0.45/3.
      const found = premium([factor], [1000], [probability], { threshold: 0.55 });
      expectWithinError(found, 1000 * probability * 0.5 * 0.7);
      expectNear(
        premium([factor], [1000], [probability], { lossGivenDefault: 1 }).value,
        1000 * probability,
        1e-9,
      );
    },
  );

  it.each([1, -0.7])(
    'of two firms that must both fail follows the bivariate normal (loading %d)',
    (loading) => {
      const series = [returnsWith(1, 'a'), returnsWith(loading, 'b')];
      const rho = correlation(...series);
      const [a, b] = [0.2, 0.3].map(normalQuantile);
      const both = integrate(
        (x) =>
          (Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI)) *
          normalCdf((b - rho * x) / Math.sqrt(1 - rho * rho)),
        -9,
        a,
        2000,
      );
      const found = premium(series, [600, 400], [0.2, 0.3], {
        lossGivenDefault: 1,
        threshold: 0.7,
        draws: 20_000,
      });
      expectWithinError(found, 1000 * both);
      expectNear(found.parts[0].value, 0.6 * found.value, 1e-9);
    },
  );

  it('of twins is that of one firm with the debt of both', () => {
    const found = premium([factor, factor], [300, 700], [0.02, 0.02], {
      lossGivenDefault: 1,
      threshold: 0.9,
    });
    expectNear(found.value, 20, 1e-6);
  });

  const loadings = Array.from({ length: 30 }, (_, i) => (i === 0 ? -0.5 : 0.5 + i / 30));
  const series = loadings.map(returnsWith);
  const [debts, probabilities] = [
    loadings.map((_, i) => 100 + 10 * i),
    loadings.map((_, i) => 0.02 + 0.002 * i),
  ];

  it('agrees with a plain simulation of more firms than it keeps factors', () => {
    const random = new RandomStream(5);
    const barriers = probabilities.map((p, i) => normalQuantile(p) * Math.hypot(1, loadings[i]));
    const paid = Array.from({ length: 60_000 }, () => {
      const common = random.normal();
      const loss = sum(
        debts.map((debt, i) =>
          loadings[i] * common + random.normal() < barriers[i]
            ? debt * (0.1 + 0.45 * (random.uniform() + random.uniform()))
            : 0,
        ),
      );
      return loss >= 0.15 * sum(debts) ? loss : 0;
    });
    const found = premium(series, debts, probabilities);
    expectWithinError(found, mean(paid), standardDeviation(paid) / Math.sqrt(paid.length));
    expectNear(sum(found.parts.map(({ value }) => value)), found.value, 1e-12);
  });

  it('with no threshold is each firm’s expected loss', () => {
    const { parts } = premium(series, debts, probabilities, { threshold: 0, draws: 10_000 });
    parts.forEach((part, i) => expectWithinError(part, 0.55 * debts[i] * probabilities[i]));
  });

  it('is precise when distress is one sound firm failing alone', () => {
    const unrelated = ['a', 'b', 'c', 'd'].map((label) => returnsWith(0, label));
    const found = premium(unrelated, [100, 100, 100, 100], [1e-7, 1e-7, 0, 1e-7], {
      lossGivenDefault: 1,
      draws: 20_000,
    });
    expectWithinError(found, 3e-5);
  });

  it('has a standard error that matches its spread over seeds', () => {
    const few = (list) => list.slice(-6);
    const runs = Array.from({ length: 60 }, (_, seed) =>
      premium(few(series), few(debts), few(probabilities), { seed, draws: 500 }),
    );
    expectNear(
      standardDeviation(runs.map(({ value }) => value)),
      mean(runs.map((run) => run.standardError)),
      0.3,
    );
  });
});
