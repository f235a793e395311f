import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitGarch, garchLikelihood, signedSquares } from '../../../../app/math/garch.ts';
import { mean } from '../../../../app/math/statistics.ts';
import { dccLikelihood, fitDcc } from '../../../../app/models/srisk/dcc.ts';
import { fitFirm } from '../../../../app/models/srisk/fit.ts';
import {
  correlatedShocks,
  DCC,
  FIRM_GARCH,
  garchReturns,
  MARKET_GARCH,
  normals,
  weekdays,
} from '../../../support/simulated-market.ts';
import { plainDcc, plainDccFit, plainGarch, plainGarchFit } from './plain.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });

/** Checks a likelihood's value against `plain`, its derivatives against central differences, and its rough twin. */
function expectExact({ rough, exact }, plain, point) {
  const at = (x) => exact.evaluate([point, x])[1];
  const { value, gradient, hessian } = at(point);
  expect(value).toBeCloseTo(plain(point), 7);
  const relative = (a, b) => Math.abs(a - b) / (1 + Math.abs(b));
  for (const trial of rough.evaluate([point, point, point, point])) {
    expect(relative(trial.value, value)).toBeLessThan(1e-4);
    trial.gradient.forEach((entry, i) =>
      expect(Math.abs(entry - gradient[i])).toBeLessThan(1e-3 * (1 + Math.hypot(...gradient))),
    );
  }
  point.forEach((_, i) => {
    const [up, down] = [1e-6, -1e-6].map((step) => point.map((x, j) => (i === j ? x + step : x)));
    expect(relative(gradient[i], (plain(up) - plain(down)) / 2e-6)).toBeLessThan(1e-4);
    point.forEach((_, j) =>
      expect(
        relative(hessian[i * point.length + j], (at(up).gradient[j] - at(down).gradient[j]) / 2e-6),
      ).toBeLessThan(1e-4),
    );
  });
}

describe('GJR-GARCH', () => {
  const returns = garchReturns(normals(1500, 'short'), FIRM_GARCH);

  it('has the plain twin’s likelihood, and exact derivatives', async () => {
    const sample = returns.slice(0, 301);
    const scale = Math.sqrt(sample.reduce((total, r) => total + r * r, 0) / sample.length);
    const scaled = sample.map((r) => r / scale);
    const plain = ([omega, up, down, beta]) =>
      -plainGarch(scaled, { omega, alpha: up, gamma: down - up, beta }).logLikelihood -
      (301 / 2) * (1 + Math.log(2 * Math.PI));
    await fc.assert(
      fc.property(
        fc.tuple(between(0.02, 0.5), between(0.01, 0.1), between(0.01, 0.2), between(0.3, 0.85)),
        (point) => expectExact(garchLikelihood([{ table: signedSquares(scaled, 1) }]), plain, point),
      ),
    );
  });

  it('recovers known parameters', () => {
    const fit = fitGarch(garchReturns(normals(60_000, 'long'), FIRM_GARCH));
    for (const name of ['alpha', 'gamma', 'beta'])
      expect(Math.abs(fit[name] - FIRM_GARCH[name])).toBeLessThan(0.01);
    expect(Math.abs(fit.omega / FIRM_GARCH.omega - 1)).toBeLessThan(0.2);
  });

  it('finds the optimum that a simplex search finds', () => {
    expect(fitGarch(returns).logLikelihood).toBeCloseTo(plainGarchFit(returns).logLikelihood, 4);
  });

  it('does not depend on the scale of the returns', async () => {
    const fit = fitGarch(returns);
    await fc.assert(
      fc.property(between(-4, 2), (power) => {
        const scaled = fitGarch(returns.map((r) => r * 10 ** power));
        expect(scaled.beta).toBeCloseTo(fit.beta, 7);
        expect(scaled.nextVolatility / 10 ** power).toBeCloseTo(fit.nextVolatility, 9);
      }),
      { numRuns: 20 },
    );
  });

  it('reports a fit on the persistence bound', () => {
    const fit = fitGarch(normals(2000, 'growing').map((z, t) => 0.002 * Math.exp(t / 400) * z));
    expect(fit.bounds).toContain('persistence');
    expect(fit.alpha + fit.gamma / 2 + fit.beta).toBeCloseTo(0.9999, 8);
  });

  it('gives a reason, not a starting value, where there is nothing to fit', () => {
    expect(fitGarch(new Float64Array(300)).reason).toMatch(/never changes/);
    expect(fitGarch(returns.map((r, t) => (t === 9 ? Infinity : r))).reason).toMatch(/did not converge/);
  });
});

describe('DCC', () => {
  const market = normals(60_000, 'market');
  const firm = correlatedShocks(market, 'firm');

  it('has the plain twin’s likelihood, and exact derivatives', async () => {
    const [x, y] = [firm.slice(0, 301), market.slice(0, 301)];
    const plain = ([a, b]) => -plainDcc(x, y, { a, b, target: 0.55 }).logLikelihood;
    await fc.assert(
      fc.property(fc.tuple(between(0.005, 0.1), between(0.01, 0.88)), (point) =>
        expectExact(dccLikelihood([{ table: [x, y], constants: [0.55] }]), plain, point),
      ),
    );
  });

  it('recovers known parameters', () => {
    const { a, b } = fitDcc(firm, market);
    expect(Math.abs(a - DCC.a)).toBeLessThan(0.004);
    expect(Math.abs(b - DCC.b)).toBeLessThan(0.01);
  });

  it('is never below a simplex search or a grid, even where the correlation is constant', () => {
    for (let sample = 0; sample < 12; sample++) {
      const y = market.slice(0, 1200);
      const x = correlatedShocks(y, sample, sample % 3 ? { a: 0, b: 0, target: 0.5 } : DCC);
      const [fit, plain] = [fitDcc(x, y), plainDccFit(x, y)];
      const grid = [0.002, 0.006, 0.02, 0.05].flatMap((a) =>
        [0, 0.5, 0.8, 0.9, 0.94].map((b) => plainDcc(x, y, { a, b, target: plain.target }).logLikelihood),
      );
      expect(fit.logLikelihood).toBeGreaterThan(Math.max(plain.logLikelihood, ...grid) - 0.01);
    }
  });
});

describe('markets that close at different hours', () => {
  it('recovers a known split of beta between today and yesterday', () => {
    const length = 6000;
    const market = garchReturns(normals(length, 'late market'), {
      ...MARKET_GARCH,
      omega: 1e-4,
      alpha: 0,
      gamma: 0,
      beta: 0,
    });
    const firm = normals(length, 'early firm').map(
      (z, t) => 0.8 * market[t] + 0.5 * (market[t - 1] ?? 0) + 0.008 * z,
    );
    // The betas are conditional, so they vary from day to day around the truth.
    const ends = Array.from({ length: 40 }, (_, i) => length - 50 * i);
    const meanOver = (asynchronous, field) =>
      mean(
        ends.map((end) => {
          const returns = { days: weekdays(end), firm: firm.slice(0, end), market: market.slice(0, end) };
          return fitFirm({ returns, market: fitGarch(returns.market), asynchronous })[field];
        }),
      );
    expect(Math.abs(meanOver(true, 'laggedBeta') - 0.5)).toBeLessThan(0.04);
    expect(Math.abs(meanOver(true, 'beta') - 1.3)).toBeLessThan(0.05);
    expect(Math.abs(meanOver(false, 'beta') - 0.8)).toBeLessThan(0.05);
  });
});
