import { describe, expect, it } from 'vitest';
import { atLeastIfCorrelated, atLeastIfIndependent } from '../../../app/math/joint-tails.ts';
import { lowerTailQuantile } from '../../../app/math/normal-tail.ts';
import { normalCdf } from '../../../app/math/normal.ts';
import { RandomStream } from '../../../app/math/random.ts';
import { sum } from '../../../app/math/statistics.ts';
import { expectNear, integrate } from '../../support/numerics.ts';

const oneFactor = (loadings) => loadings.map((a, i) => loadings.map((b, j) => (i === j ? 1 : a * b)));
const estimate = (probabilities, loadings) =>
  atLeastIfCorrelated(probabilities, oneFactor(loadings), 10_000, new RandomStream(1));

/** Given a single factor the events are independent, so one integral gives the answer. */
function byQuadrature(probabilities, loadings, least) {
  const thresholds = probabilities.map(lowerTailQuantile);
  const given = (factor) =>
    thresholds.map((t, i) => normalCdf((t - loadings[i] * factor) / Math.sqrt(1 - loadings[i] ** 2)));
  const density = (factor) => Math.exp(-(factor ** 2) / 2) / Math.sqrt(2 * Math.PI);
  return integrate(
    (factor) => density(factor) * atLeastIfIndependent(given(factor))[least - 1],
    -14,
    14,
    1400,
  );
}

describe('the chance of at least m tail events', () => {
  it('counts independent events as listing every outcome does', () => {
    const p = [0.3, 1e-9, 0.05, 0.6];
    const outcomes = Array.from({ length: 16 }, (_, bits) => p.map((_, i) => (bits >> i) & 1));
    atLeastIfIndependent(p).forEach((probability, index) => {
      const chances = outcomes
        .filter((outcome) => outcome.reduce((a, b) => a + b) > index)
        .map((outcome) => outcome.reduce((product, happens, i) => product * (happens ? p[i] : 1 - p[i]), 1));
      expectNear(
        probability,
        chances.reduce((a, b) => a + b),
        1e-12,
      );
    });
  });

  it.each([
    ['in a crisis', [0.2, 0.1, 0.3, 0.05, 0.15], [0.8, 0.7, 0.9, 0.6, 0.75]],
    ['in calm, where plain simulation sees nothing', [1e-9, 3e-8, 1e-10, 2e-9], [0.8, 0.7, 0.9, 0.75]],
    ['far beyond the reach of 2p − 1', [1e-22, 3e-21], [0.95, 0.95]],
    ['with one that moves against the rest', [0.1, 0.2, 0.05, 0.1], [0.8, -0.7, 0.8, 0.7]],
    ['with no correlation', [0.01, 0.02, 0.03], [0, 0, 0]],
  ])('agrees with quadrature %s', (_, probabilities, loadings) => {
    estimate(probabilities, loadings).forEach(({ probability, standardError }, index) => {
      const exact = byQuadrature(probabilities, loadings, index + 1);
      expect(Math.abs(probability - exact)).toBeLessThan(4 * standardError);
      // Each draw is at most Σp, which bounds the error of any chance above a hundredth of that.
      if (exact > sum(probabilities) / 100) expect(standardError).toBeLessThan(0.1 * exact);
    });
  });

  it('handles events that move as one, as opposites, or never happen', () => {
    const together = estimate([0.02, 0.01, 0], [1, 1, 1]).map(({ probability }) => probability);
    expect(together).toEqual([expect.closeTo(0.02, 9), expect.closeTo(0.01, 9), 0]);
    const opposed = estimate([0.02, 0.01], [1, -1]).map(({ probability }) => probability);
    expect(opposed).toEqual([expect.closeTo(0.03, 9), 0]);
    expect(estimate([0, 0], [0.5, 0.5]).map(({ probability }) => probability)).toEqual([0, 0]);
    expect(estimate([1, 0.5], [0.5, 0.5]).map(({ probability }) => probability)).toEqual([
      expect.closeTo(1, 1),
      expect.closeTo(0.5, 1),
    ]);
  });
});
