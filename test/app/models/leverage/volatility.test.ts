import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitGarch, garchVolatilities } from '../../../../app/math/garch.ts';
import { standardDeviation } from '../../../../app/math/statistics.ts';
import { simpleReturns } from '../../../../app/models/leverage/returns.ts';
import { annualVolatilities } from '../../../../app/models/leverage/volatility.ts';
import { dated } from '../../../support/engine.ts';
import { expectNear } from '../../../support/numerics.ts';
import { normals } from '../../analyses/leverage/banks.ts';

const daily = (values, estimator, window = 125) =>
  annualVolatilities({ values, periodDays: 1 }, { estimator, window, decay: 0.94 }).map(
    (v) => v / Math.sqrt(252),
  );
const clustered = (count) => normals(count, 0.01).map((r, t) => r * (1.5 + Math.sin(t / 40)));

describe('volatility', () => {
  it('rolls as a sample deviation taken afresh each day does', async () => {
    await fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 20, max: 130 }), (seed, window) => {
        const returns = normals(300, 0.02, seed);
        daily(returns, 'rolling', window).forEach((volatility, t) => {
          if (t < window - 1) expect(volatility).toBeNaN();
          else expectNear(volatility, standardDeviation(returns.subarray(t + 1 - window, t + 1)), 1e-10);
        });
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  it('is exactly zero once a price has stood still for a window', () => {
    const returns = Float64Array.from([...normals(133, 0.3), ...new Array(125).fill(0)]);
    expect(daily(returns, 'rolling').at(-2)).toBeGreaterThan(0);
    expect(daily(returns, 'rolling').at(-1)).toBe(0);
    for (const estimator of ['ewma', 'garch']) expect(daily(new Float64Array(300), estimator).at(-1)).toBe(0);
  });

  it('weights squared returns geometrically under EWMA', () => {
    const returns = clustered(600);
    const weighted = returns.reduce((total, r, t) => total + 0.06 * 0.94 ** (599 - t) * r * r, 0);
    expectNear(daily(returns, 'ewma').at(-1), Math.sqrt(weighted), 1e-10);
  });

  it("runs the last year's GARCH fit forward", () => {
    const returns = clustered(900);
    const expected = garchVolatilities(returns, fitGarch(returns.subarray(0, 756))).at(-1);
    expectNear(daily(returns, 'garch').at(-1), expected, 1e-6);
  });

  it.each(['rolling', 'ewma', 'garch'])('never sees the future under %s', (estimator) => {
    const returns = clustered(800);
    expect(daily(returns, estimator).subarray(0, 600)).toEqual(daily(returns.subarray(0, 600), estimator));
  });
});

describe('simple returns', () => {
  it('leaves out a step across a gap, and keeps a total loss', () => {
    const prices = {
      '2020-01-06': 10,
      '2020-01-07': 11,
      '2020-01-08': 22,
      '2020-03-02': 5,
      '2020-03-03': 0,
      '2020-03-04': 0,
    };
    expect([...simpleReturns(dated('A', 'price', prices)).values]).toEqual([expect.closeTo(0.1), 1, -1]);
  });

  it('knows monthly data for what it is', () => {
    const returns = simpleReturns(
      dated('A', 'price', { '2020-01-31': 10, '2020-02-29': 20, '2020-03-31': 10 }),
    );
    expect([returns.periodDays, ...returns.values]).toEqual([21, 1, -0.5]);
  });
});
