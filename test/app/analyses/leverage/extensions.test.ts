import { describe, expect, it } from 'vitest';
import { standardDeviation } from '../../../../app/math/statistics.ts';
import { monthEnd } from '../../../../app/series/dates.ts';
import { analyse } from '../../../support/engine.ts';
import { expectNear } from '../../../support/numerics.ts';
import { AS_OF, engineWith, filing, normals, returnsOf } from './banks.ts';

const Z99 = 2.3263478740408408;
const INDEX = { role: 'index' };
const listedBank = (key, returns) => [
  ...filing(key, { total_assets: 1000, book_equity: 100, market_cap: 100 }),
  returnsOf(key, returns),
];

describe('fixed against dynamic limits', () => {
  const returns = normals(3000, 0.008).map((r, t) => (t >= 2000 && t < 2600 ? 3 * r : r));
  const engine = engineWith([returnsOf('INDEX', returns)], { INDEX });

  it.each([1, 10])(
    "counts breaches over %i days as a plain loop on the previous day's estimate does",
    async (horizon) => {
      const plain = { periods: 0, fixed: 0, dynamic: 0 };
      for (let t = 125; t + horizon <= returns.length; t += horizon) {
        const limit = 0.1 / (standardDeviation(returns.subarray(t - 125, t)) * Math.sqrt(horizon) * Z99);
        const loss = 1 - returns.subarray(t, t + horizon).reduce((growth, r) => growth * (1 + r), 1);
        plain.periods++;
        plain.fixed += Number(4.5 * loss > 0.1);
        plain.dynamic += Number(limit * loss > 0.1);
      }
      const [fixed, dynamic] = (await analyse(engine, 'leverage', { horizon })).table('backtest');
      expect(fixed).toMatchObject({ limit: 'fixed', periods: plain.periods, breaches_seen: plain.fixed });
      expect(dynamic).toMatchObject({ limit: 'dynamic', breaches_seen: plain.dynamic });
      expectNear(dynamic.breaches_expected, plain.periods / 100, 1e-9);
    },
  );

  it('rejects the fixed limit in a storm, and not the dynamic one', async () => {
    const [fixed, dynamic] = (await analyse(engine, 'leverage')).table('backtest');
    expect(fixed.p_value).toBeLessThan(1e-9);
    expectNear(fixed.breaches_seen, fixed.breaches_expected, 0.25);
    expect(dynamic.p_value).toBeGreaterThan(0.01);
  });

  it.each([
    ['regulation-t', 2],
    ['finra', 4],
    ['capital-8', 12.5],
    ['basel-3', 100 / 3],
  ])('holds the preset %s', async (preset, limit) => {
    expectNear(
      (await analyse(engine, 'leverage', { preset })).table('backtest')[0].mean_leverage,
      limit,
      1e-12,
    );
  });

  it("follows a bank's assets, at the previous day's share of equity", async () => {
    const share = normals(200, 0.02).fill(-0.5, 199);
    const series = [
      ...filing('BANK', { total_assets: 1000, book_equity: 100 }, '2020-03-31'),
      { ...returnsOf('BANK', new Float64Array(200).fill(100).fill(50, 199)), measure: 'market_cap' },
      returnsOf('BANK', share),
    ];
    const { rows, table } = await analyse(engineWith(series), 'leverage', {
      series: 'bank',
      fixed_limit: 20,
    });
    expectNear(table('backtest')[0].worst_loss, 20 * 0.1 * 0.5, 1e-12);
    expect(table('history')[0]).toMatchObject({
      date: AS_OF,
      max_leverage: rows[0].max_leverage,
      leverage: (900 + 50) / 50,
    });
  });
});

describe('illiquidity', () => {
  // Reported returns average this period's and the last: a serial correlation of 0.5 hides half the variance.
  const smoothed = (shocks) => shocks.subarray(1).map((shock, t) => (shock + shocks[t]) / 2);

  it('recovers the volatility behind smoothed monthly returns', async () => {
    const values = smoothed(normals(2401, 0.03)).map((r) => r + 0.01);
    const days = Int32Array.from(values, (_, t) => monthEnd(1821, t + 1));
    const engine = engineWith([{ entity: 'FUND', measure: 'return', days, values }], {
      FUND: { role: 'series' },
    });
    const [fund] = (await analyse(engine, 'leverage', { illiquidity_window: 2400 })).table('illiquidity');
    expect(fund).toMatchObject({ flag: 'Serially correlated', autocorrelation: expect.closeTo(0.5, 1) });
    expectNear(fund.annual_volatility, 0.03 * Math.sqrt(6), 0.05);
    expectNear(fund.corrected_volatility, 0.03 * Math.sqrt(11.5), 0.08);
    expectNear(
      fund.corrected_sharpe_ratio * fund.corrected_volatility,
      fund.sharpe_ratio * fund.annual_volatility,
      1e-12,
    );
  });

  it('tightens only a flagged bank, and only when asked', async () => {
    const engine = engineWith([
      ...listedBank('SMOOTH', smoothed(normals(757, 0.02))),
      ...listedBank('LIQUID', normals(756, 0.02, 2)),
    ]);
    const [plain, corrected] = await Promise.all(
      [false, true].map((on) => analyse(engine, 'leverage', { correct_illiquidity: on })),
    );
    const limit = ({ rows }, key) => rows.find(({ firm }) => firm === key).max_leverage;
    expect(limit(corrected, 'LIQUID')).toBe(limit(plain, 'LIQUID'));
    expectNear(limit(corrected, 'SMOOTH'), limit(plain, 'SMOOTH') / Math.sqrt(1.9), 0.1);
    expectNear(limit(corrected, 'SMOOTH'), corrected.table('illiquidity')[0].corrected_max_leverage, 1e-12);
  });
});

describe('joint losses', () => {
  const common = normals(125, 0.05, 9);
  const banks = ['A', 'B', 'C'].map((key, i) =>
    listedBank(
      key,
      normals(125, 0.02, i).map((own, t) => own + common[t]),
    ),
  );
  const unlisted = filing('UNLISTED', { total_assets: 10, book_equity: 1 });
  const engine = engineWith([...banks.flat(), ...unlisted]);

  it('are far likelier for correlated banks than for independent ones', async () => {
    const { rows, table } = await analyse(engine, 'leverage');
    const own = rows.slice(0, 3).map((row) => row.loss_probability);
    const [any, , all] = table('joint_losses');
    expectNear(all.probability_if_independent, own[0] * own[1] * own[2], 1e-12);
    expect(all.probability).toBeGreaterThan(50 * all.probability_if_independent);
    expect(all.probability).toBeLessThan(Math.min(...own));
    expect(any.probability).toBeGreaterThan(Math.max(...own));
    expect(any.probability).toBeLessThan(any.probability_if_independent);
  });

  it('do not depend on the order of banks, on a thread or off it', async () => {
    const reversed = engineWith([...banks].reverse().flat());
    for (const draws of [10_000, 120_000]) {
      const [one, other] = await Promise.all(
        [engine, reversed].map((each) => analyse(each, 'leverage', { draws })),
      );
      expect(one.table('joint_losses')).toEqual(other.table('joint_losses'));
    }
  });

  it('say which chosen bank cannot take part', async () => {
    const { table, findings } = await analyse(engine, 'leverage', { banks: 'A,C,UNLISTED' });
    expect(table('joint_banks').map(({ firm }) => firm)).toEqual(['A', 'C']);
    expect(findings).toContainEqual(
      expect.objectContaining({ tone: 'warning', text: expect.stringContaining('leave out UNLISTED') }),
    );
  });
});
