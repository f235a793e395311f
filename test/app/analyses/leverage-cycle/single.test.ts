import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bucketSize, thinned } from '../../../../app/analyses/leverage-cycle/single/thinning.ts';
import { RandomStream } from '../../../../app/math/random.ts';
import { sum } from '../../../../app/math/statistics.ts';
import { autocorrelations, histogram, shapeOf } from '../../../../app/models/leverage-cycle/returns.ts';
import { analyse, engineOn } from '../../../support/engine.ts';
import { plainRun, trialOf } from '../../models/leverage-cycle/plain.ts';

const engine = engineOn();
const follow = (options = {}) => analyse(engine, 'leverage-cycle', { view: 'single', ...options });

describe('one run', () => {
  it('is the comparison’s run of that number', async () => {
    const [single] = (await follow({ runPolicy: 'basel', runMaxLeverage: 9, steps: 4000 })).table(
      'indicators',
    );
    const { rows } = await analyse(engine, 'leverage-cycle', {
      policies: 'basel',
      maxLeverage: 9,
      steps: 4000,
      runs: 1,
    });
    const shared = Object.keys(single).filter((key) => key in rows[0]);
    expect(shared).toHaveLength(12);
    for (const key of shared) expect(single[key], key).toBe(rows[0][key]);
  });

  it('lists the steps, the failures and the worst crash of the plain version', async () => {
    const result = await follow({ runPolicy: 'basel', runNumber: 3, steps: 3000, fullPath: true });
    const path = result.table('path');
    const failures = [];
    for (const { step, price, limit, failed } of plainRun(trialOf('basel', 15, { steps: 3000 }, 3))) {
      expect(Math.abs(path[step - 1].price - price) + Math.abs(path[step - 1].limit - limit)).toBeLessThan(
        1e-6,
      );
      for (const { aggression, wealth } of failed)
        failures.push({ step, aggression, bank_loss: expect.closeTo(Math.max(0, -wealth), 0) });
    }
    expect(failures.length).toBeGreaterThan(5);
    expect(result.table('failures')).toMatchObject(failures);
    expect(sum(result.rows.map((row) => row.failures))).toBe(failures.length);
    const worst = path.reduce((least, row) => (row.log_return < least.log_return ? row : least));
    expect(result.findings[1].text).toContain(`step ${worst.step.toLocaleString('en-GB')},`);
  });

  it('has fat tails and clustered volatility but unpredictable returns (section 4.3), in a small result', async () => {
    const result = await follow();
    const lags = result.table('autocorrelation');
    expect(result.table('indicators')[0].return_kurtosis).toBeGreaterThan(6);
    expect(Math.max(...lags.map(({ returns }) => Math.abs(returns)))).toBeLessThan(0.05);
    expect(lags[49].absolute_returns).toBeGreaterThan(0.1);
    expect(sum(result.table('distribution').map(({ steps }) => steps))).toBe(50_000);
    expect(JSON.stringify(result.run).length).toBeLessThan(800_000);
  });

  it('has nearly normal returns without leverage, and a fat left tail without short selling (Figure 4)', async () => {
    const indicators = async (options) =>
      (await follow({ runPolicy: 'unregulated', ...options })).table('indicators')[0];
    expect((await indicators({ runMaxLeverage: 1 })).return_kurtosis).toBeLessThan(4);
    expect((await indicators({ shortSelling: false })).return_skewness).toBeLessThan(-0.2);
  });

  it('charts every step of a short stretch', async () => {
    const { charts } = await follow({ fromStep: 20_001, toStep: 20_500 });
    expect(charts[0].panels[0].traces[0].x).toEqual(
      Array.from({ length: 500 }, (_, index) => 20_001 + index),
    );
  });

  it('ends at a step with no clearing price, and says which', async () => {
    const result = await follow({ runPolicy: 'unregulated', benchmarkReturn: -0.05, fullPath: true });
    const stop = result.table('path').length + 1;
    expect(stop).toBeLessThan(50_000);
    expect(result.findings).toContainEqual({
      tone: 'warning',
      text: expect.stringContaining(`No price cleared the market at step ${stop.toLocaleString('en-GB')} `),
    });
  });
});

describe('thinning', () => {
  it('keeps a stretch’s ends, lowest and highest value, in few points and in order', async () => {
    const values = fc.array(fc.integer({ min: -9999, max: 9999 }), {
      minLength: 3,
      maxLength: 400,
      size: 'max',
    });
    await fc.assert(
      fc.property(values, fc.integer({ min: 4, max: 60 }), (series, points) => {
        const stretch = [1, series.length - 1];
        const { x, y } = thinned(Float64Array.from(series), stretch, bucketSize(stretch, points));
        expect([x[0], x.at(-1)]).toEqual(stretch);
        expect(x).toEqual([...new Set(x)].sort((a, b) => a - b));
        expect(x.length).toBeLessThanOrEqual(points + 1);
        expect([Math.min(...y), Math.max(...y)]).toEqual([
          Math.min(...series.slice(1)),
          Math.max(...series.slice(1)),
        ]);
      }),
      { seed: 7 },
    );
  });
});

describe('the statistics of returns', () => {
  it('recover those of a Gaussian AR(1) process', () => {
    const random = new RandomStream(1, 'test');
    let level = 0;
    const values = new Float64Array(100_000).map(() => (level = 0.5 * level + random.normal()));
    expect(autocorrelations(values, 3)).toEqual(
      [0.5, 0.25, 0.125].map((value) => expect.closeTo(value, 1.7)),
    );
    expect(shapeOf(values)).toEqual({ skewness: expect.closeTo(0, 1), kurtosis: expect.closeTo(3, 1) });
    for (const { count, expected } of histogram(values, 30))
      expect(Math.abs(count - expected)).toBeLessThan(4 * Math.sqrt(expected) + 3);
  });
});
