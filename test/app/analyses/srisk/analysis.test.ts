import { describe, expect, it } from 'vitest';
import { normalQuantile } from '../../../../app/math/normal.ts';
import { isoDate } from '../../../../app/series/dates.ts';
import { insertBatch } from '../../../../db/batches.ts';
import { analyse, batchOf, dated, engineOn, workspaceWith } from '../../../support/engine.ts';
import { firmSeries, normals, pricesFrom, simulatedUniverse } from '../../../support/simulated-market.ts';

const { days, market, returnsOf, batch } = simulatedUniverse(3, 1100);
const last = days.at(-1);
const engine = engineOn(workspaceWith(batch));
const rowOf = ({ rows }, key) => rows.find(({ firm }) => firm === key);
const withoutRanks = (row) =>
  Object.fromEntries(Object.entries(row).filter(([key]) => !/rank|share$/.test(key)));

describe('an SRISK run', () => {
  it('is the same on one thread as on two, and in any order of firms', async () => {
    const reversed = engineOn(workspaceWith({ ...batch, series: [...batch.series].reverse() }), 1);
    for (const analysis of ['srisk', 'srisk-sector'])
      expect((await analyse(reversed, analysis)).tables).toEqual((await analyse(engine, analysis)).tables);
  });

  it('is not changed by anything dated after the as-of date', async () => {
    const cut = days[800];
    const spoiled = batch.series.map((series) => ({
      ...series,
      values: series.values.map((value, t) => (series.days[t] > cut ? value * (2 + (t % 3)) : value)),
    }));
    const other = engineOn(
      workspaceWith({ entities: [...batch.entities, { key: 'F0', leftOn: cut + 1 }], series: spoiled }),
    );
    for (const analysis of ['srisk', 'srisk-sector'])
      expect((await analyse(other, analysis, {}, isoDate(cut))).tables).toEqual(
        (await analyse(engine, analysis, {}, isoDate(cut))).tables,
      );
  });

  it('refits nothing when k or a balance sheet changes', async () => {
    const own = engineOn(workspaceWith(batch));
    const before = await analyse(own, 'srisk');
    await own.pool.close();
    Object.assign(own, {
      pool: {
        size: 1,
        map: async (task, inputs) => (inputs.length ? expect.unreachable(`${task.name} ran again`) : []),
      },
    });
    insertBatch(
      own.workspace.db,
      batchOf({ series: [dated('F0', 'total_liabilities', { [isoDate(last)]: 500_000 })] }),
    );
    const after = rowOf(await analyse(own, 'srisk', { k: 0.055 }), 'F0');
    expect(after.srisk).toBeCloseTo(0.055 * 500_000 - 0.945 * (1 - rowOf(before, 'F0').lrmes) * 10_000, 6);
  });

  it('takes a firm’s own ratio before its group’s', async () => {
    const grouped = engineOn(
      workspaceWith(batch, {
        entities: [
          { key: 'F0', group: 'IFRS' },
          { key: 'F1', group: 'IFRS' },
        ],
      }),
    );
    const result = await analyse(grouped, 'srisk', { kFor: 'F0:10%,ifrs:0.055' });
    expect(['F0', 'F1', 'F2'].map((key) => rowOf(result, key).k)).toEqual([0.1, 0.055, 0.08]);
    await expect(analyse(grouped, 'srisk', { kFor: 'Nobody:0.1' })).rejects.toThrow(
      /neither a firm nor a group/,
    );
  });

  it('applies the publication lag, separate accounts and the window', async () => {
    const sheets = [
      dated('F0', 'total_liabilities', { [isoDate(last - 5)]: 900_000 }),
      dated('F0', 'separate_accounts', { [isoDate(last - 5)]: 100_000 }),
    ];
    const own = engineOn(workspaceWith(batch, { series: sheets }));
    expect(rowOf(await analyse(own, 'srisk'), 'F0').debt).toBe(840_000);
    expect(rowOf(await analyse(own, 'srisk', { lag: 6, window: 500 }), 'F0')).toMatchObject({
      debt: 60_000,
      observations: 500,
    });
  });

  it('gives ΔCoVaR by equation 12, and a sensitivity grid that holds the run itself', async () => {
    const { rows, table } = await analyse(engine, 'srisk', { k: 0.09, d: 0.35 });
    const [row] = rows;
    expect(row.delta_covar).toBeCloseTo(row.rho_next * table('market')[0].sigma_next * 1.6448536, 8);
    expect(row.exposure_delta_covar).toBeCloseTo(row.rho_next * row.sigma_next * normalQuantile(0.95), 12);
    expect(table('sensitivity').find(({ k, d }) => k === 0.09 && d === 0.35).aggregate_srisk).toBeCloseTo(
      table('groups')[0].srisk,
      6,
    );
    expect(row.lrmes_mes).toBeNull();
    expect(row.missing).toMatch(/only for a fall of 40%/);
  });

  it('says so when the crisis is beyond simulation', async () => {
    const { rows } = await analyse(engine, 'srisk', { d: 0.99, horizon: 2 });
    expect(rows[0].lrmes_simulation).toBeNull();
    expect(rows[0].missing).toMatch(/too remote to simulate/);
  });

  it.each([
    [
      'a date before the data',
      {},
      '1990-01-01',
      /no data on or before 1990-01-01: choose a date from 2000-01-03/,
    ],
    ['a date with too few returns', {}, '2000-06-30', /129 daily returns.*needs 252/],
    ['a date long after the data', {}, '2030-01-01', /ends on .* choose an earlier date/],
    ['a ratio given as a percentage', { k: 8 }, undefined, /above 0 and below 1 \(0.08 is 8%\)/],
    ['MES in another crisis', { method: 'mes', d: 0.3 }, undefined, /rank by the beta method/],
  ])('refuses %s', async (_, options, asOf, message) => {
    await expect(analyse(engine, 'srisk', options, asOf)).rejects.toThrow(message);
  });

  it('refuses a workspace without an index', async () => {
    await expect(
      analyse(engineOn(workspaceWith({ series: batch.series.slice(1) })), 'srisk'),
    ).rejects.toThrow(/no market index: import/);
  });
});

describe('awkward firms', () => {
  const prices = pricesFrom(returnsOf('odd'));
  const part = (key, keep) =>
    firmSeries(
      key,
      days.filter((_, t) => keep(t)),
      prices.filter((_, t) => keep(t)),
    );
  const odd = [
    firmSeries(
      'CONSTANT',
      days,
      prices.map(() => 5),
    ),
    firmSeries(
      'SUSPENDED',
      days,
      prices.map((price, t) => (t < 1000 ? price : 5)),
    ),
    firmSeries('CLONE', days, pricesFrom(market)),
    firmSeries('PLAIN', days, prices),
    firmSeries('TINY', days, pricesFrom(returnsOf('odd').map((r) => r / 100))),
    firmSeries(
      'BOUND',
      days,
      pricesFrom(normals(days.length, 'growing').map((z, t) => 0.001 * Math.exp(t / 300) * z)),
    ),
    part('YOUNG', (t) => t >= 1000),
    part('LATE', (t) => t >= 600),
    part('DELISTED', (t) => t < 900),
    part('STALE', (t) => t < 1090),
    part('GAP', (t) => t < 400 || t >= 660),
    part('WEEKLY', (t) => t % 5 === 4),
  ].flat();
  const mixed = engineOn(workspaceWith(batch, { series: odd }));

  it('are each excluded for a named reason, or valued, and leave the others as they were', async () => {
    const [result, alone] = [await analyse(mixed, 'srisk'), await analyse(engine, 'srisk')];
    expect(Object.fromEntries(result.exclusions.map(({ entity, reason }) => [entity, reason]))).toEqual({
      CONSTANT: expect.stringMatching(/never changes/),
      SUSPENDED: expect.stringMatching(/has not moved for 99 trading days/),
      CLONE: expect.stringMatching(/those of the index itself/),
      YOUNG: expect.stringMatching(/99 daily returns.*252 are needed/),
      DELISTED: expect.stringMatching(/has not filed since .*while its peers have/),
      WEEKLY: expect.stringMatching(/not daily/),
    });
    for (const { firm } of alone.rows)
      expect(withoutRanks(rowOf(result, firm))).toEqual(withoutRanks(rowOf(alone, firm)));

    const plain = rowOf(result, 'PLAIN');
    expect(rowOf(result, 'TINY').beta * 100).toBeCloseTo(plain.beta, 5);
    expect(rowOf(result, 'GAP').observations).toBe(1099 - 260 - 1);
    for (const key of ['LATE', 'GAP'])
      expect(Math.abs(rowOf(result, key).lrmes_simulation - plain.lrmes_simulation)).toBeLessThan(0.15);
    expect(rowOf(result, 'BOUND').bounds).toMatch(/persistence/);
    expect(rowOf(result, 'STALE').stale).toMatch(/last price/);
    expect(result.findings).toContainEqual({
      tone: 'warning',
      text: expect.stringMatching(/STALE rest on stale inputs/),
    });
  });

  it('stay in the history while they traded, and each date equals a single run', async () => {
    const history = await analyse(mixed, 'srisk-history', { frequency: 'quarter' });
    expect(history.findings.map(({ text }) => text).join()).toMatch(/STALE rest on stale inputs/);
    const dates = history.table('total').map(({ date }) => date);
    expect(dates.slice(0, 2)).toEqual([isoDate(last), '2003-12-31']);
    const fresh = engineOn(mixed.workspace.path, 1);
    const pick = ({ firm, srisk, lrmes, beta, debt }) => ({ firm, srisk, lrmes, beta, debt });
    for (const date of [dates[1], dates[6], dates.at(-1)])
      expect(history.rows.filter((row) => row.date === date).map(pick)).toEqual(
        (await analyse(fresh, 'srisk', {}, date)).rows.map(pick),
      );
    expect(history.rows.find(({ firm }) => firm === 'DELISTED').date).toBe('2003-06-30');
  });
});
