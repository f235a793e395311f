import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse, engineOn } from '../../../support/engine.ts';
import { expectNear, integrate } from '../../../support/numerics.ts';
import { hasShared, sharedCsv } from '../../../support/shared.ts';

const engine = engineOn();
const solve = (options = {}) => analyse(engine, 'contract', options);
const between = (min, max) => fc.double({ min, max, noNaN: true });

/** Adrian and Shin (2013), equation 21. */
const gev = (xi, location, scale) => (z) => {
  const base = 1 + (xi * (z - location)) / scale;
  return base > 0 ? Math.exp(-(base ** (-1 / xi))) : Number(xi < 0);
};

describe('the debt contract', () => {
  it.skipIf(!hasShared)('gives every reference row', async () => {
    for (const expected of sharedCsv('reference/contract.csv')) {
      const { xi, theta, sigma, k, m } = expected;
      const [row] = (await solve({ xi, theta, sigma, k, m })).rows;
      for (const [key, value] of Object.entries(expected)) expectNear(row[key], value, 1e-5, key);
    }
  });

  it.each([-0.6, -0.2, 0.1, 0.2])('meets both constraints, integrated directly, at xi = %f', async (xi) => {
    const [row] = (await solve({ xi, theta: 0.8, sigma: 0.05, k: 0.03, m: 1.6 })).rows;
    const [good, bad] = [gev(xi, 0.8, 0.05), gev(xi, 0.77, 0.08)];
    const between = (z) => bad(z) - good(z);
    expectNear(row.return_gap, integrate(between, -2, 3, 100_000) + integrate(between, 3, 200), 1e-5);
    expectNear(integrate(between, -2, row.face_debt), row.return_gap, 1e-7);
    expectNear(row.market_debt, row.face_debt - integrate(good, -2, row.face_debt), 1e-9);
    expectNear(row.default_probability, good(row.face_debt), 1e-10);
    expectNear(row.haircut * row.leverage, 1, 1e-12);
  });

  it('passes smoothly through xi = 0', async () => {
    const at = async (xi) => (await solve({ xi })).rows[0].default_probability;
    for (const xi of [-2e-5, -1e-9, 1e-12, 9e-6]) expectNear(await at(xi), await at(0), 1e-4);
  });

  it('moves leverage and not the default probability, or says why it cannot', async () => {
    const cases = fc.record({
      xi: between(-1, 0.99),
      theta: between(-1, 2),
      sigma: between(0.001, 1),
      k: between(1e-4, 1),
      m: between(1, 5),
    });
    const property = fc.asyncProperty(cases, async (payoffs) => {
      const { rows, table, findings, charts } = await solve(payoffs);
      expect(rows[0].leverage === null).toBe(findings[0].text.startsWith('There is no interior solution'));
      expect(
        charts
          .flatMap(({ panels }) => panels.flatMap(({ traces }) => traces.flatMap(({ y }) => y)))
          .every(Number.isFinite),
      ).toBe(true);
      table('cycle').forEach((row, i, all) => {
        expectNear(row.default_probability, rows[0].default_probability, 1e-6);
        if (i > 0) expect(row.leverage).toBeGreaterThan(all[i - 1].leverage);
      });
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it.each([
    [{ k: 0.01 }, 'pay at least as much'],
    [{ m: 1 }, 'never exceeds the return gap'],
    [{ xi: -0.5, k: 0.2 }, 'never exceeds the return gap'],
    [{ theta: 1.2 }, 'leverage is unbounded'],
    [{ theta: 0 }, 'would lend nothing'],
  ])('has no interior solution for %o', async (options, cause) => {
    const { rows, findings } = await solve(options);
    expect(rows[0]).toMatchObject({ status: 'No interior solution', leverage: null, repo_rate: null });
    expect(findings[0]).toEqual({ tone: 'warning', text: expect.stringContaining(cause) });
  });

  it('agrees with the closed form only where that holds', async () => {
    const closed = (gap) => gap / (0.1 * Math.expm1(0.5));
    const inside = await solve({ xi: -1, m: 1, return_gap: 0.01 });
    expectNear(inside.rows[0].default_probability, closed(0.01), 1e-10);
    expectNear(inside.rows[0].face_debt, 0.6 + 0.1 * Math.log(closed(0.01)), 1e-10);
    expect(inside.findings.at(-1).text).toContain('and holds here');
    const outside = await solve({ xi: -1, m: 1, return_gap: 0.048 });
    expect(outside.rows[0].default_probability).toBeGreaterThan(closed(0.048) + 0.01);
    expect(outside.findings.at(-1).text).toContain('does not hold here');
  });
});
