import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { missing } from '../../../app/bank/gap.ts';
import { Dataset } from '../../../app/series/dataset.ts';
import { isoDate, monthsBefore, parseIsoDate, periodEnd, weekday } from '../../../app/series/dates.ts';
import { buildDirectory } from '../../../app/series/entities.ts';
import { pairedLogReturns } from '../../../app/series/returns.ts';
import { dated, engineOn, workspaceWith } from '../../support/engine.ts';

describe('dates', () => {
  it("agree with JavaScript's calendar", async () => {
    await fc.assert(
      fc.property(fc.integer({ min: -40_000, max: 40_000 }), (day) => {
        expect(parseIsoDate(isoDate(day))).toBe(day);
        expect((weekday(day) + 1) % 7).toBe(new Date(isoDate(day)).getUTCDay());
        expect(isoDate(periodEnd(day, 'quarter'))).toMatch(
          new RegExp(`^${isoDate(day).slice(0, 4)}-(03-31|06-30|09-30|12-31)$`),
        );
        expect(periodEnd(day, 'quarter') - day).toSatisfy((days) => days >= 0 && days < 92);
      }),
      { seed: 3 },
    );
  });

  it('know short months', () => {
    expect([isoDate(monthsBefore(parseIsoDate('2020-08-31'), 6)), parseIsoDate('2021-02-29')]).toEqual([
      '2020-02-29',
      undefined,
    ]);
  });
});

describe('paired returns', () => {
  const market = dated('M', 'price', {
    '2020-01-06': 100,
    '2020-01-07': 110,
    '2020-01-08': 121,
    '2020-02-03': 50,
    '2020-02-04': 55,
  });

  it('span the same days for firm and market, and never a long gap', () => {
    const {
      days,
      firm,
      market: own,
    } = pairedLogReturns(
      dated('A', 'price', { '2020-01-06': 10, '2020-01-08': 5, '2020-02-03': 1, '2020-02-04': 2 }),
      market,
    );
    expect(Array.from(days, isoDate)).toEqual(['2020-01-08', '2020-02-04']);
    expect([...firm, ...own].map(Math.exp)).toEqual(
      [0.5, 2, 1.21, 1.1].map((growth) => expect.closeTo(growth, 12)),
    );
  });

  it('compound the returns of a day that only the firm has', () => {
    const returns = dated('A', 'return', { '2020-01-07': 0.1, '2020-01-08': 0.2 });
    const closed = dated('M', 'price', { '2020-01-06': 100, '2020-01-07': 100, '2020-01-09': 90 });
    const { firm } = pairedLogReturns(
      dated('A', 'return', { '2020-01-07': 0.5, '2020-01-08': 0.1, '2020-01-09': 0.2 }),
      closed,
    );
    expect(Math.expm1(firm[1])).toBeCloseTo(0.32, 12);
    expect(Array.from(pairedLogReturns(returns, market).firm, Math.expm1)).toEqual([
      expect.closeTo(0.1, 12),
      expect.closeTo(0.2, 12),
    ]);
  });
});

describe('currencies', () => {
  it('convert at the rate of each day, in either direction, but not at a later or an old rate', () => {
    const path = workspaceWith({
      series: [
        dated('A', 'market_cap', { '2020-03-31': 1 }, { currency: 'EUR' }),
        dated('B', 'rwa', { '2019-12-31': 100, '2020-03-31': 100, '2020-06-30': 100 }, { currency: 'USD' }),
        dated('C', 'rwa', { '2020-03-31': 100 }),
        dated('EURUSD', 'fx_rate', { '2020-03-30': 1.25, '2020-04-01': 2 }),
      ],
    });
    const data = new Dataset(engineOn(path).workspace.view().catalog, parseIsoDate('2020-12-31'));
    const { days, values } = data.series('B', 'rwa');
    expect([data.currency, Array.from(days, isoDate), [...values]]).toEqual(['EUR', ['2020-03-31'], [80]]);
    expect([data.series('C', 'rwa'), missing(data, 'C', 'rwa').reason]).toEqual([
      undefined,
      expect.stringContaining('no stated currency'),
    ]);
  });
});

describe('links', () => {
  it('join a chain under its last key, with the facts of all', () => {
    const { entities } = buildDirectory([
      { key: '1', name: 'Alpha', identifiers: { rssd: '1', fdic: '9' }, sameAs: 'L' },
      { key: 'L', group: 'Old', sameAs: 'A' },
      { key: 'A', group: 'New', identifiers: { fdic: '' } },
    ]);
    expect(entities).toEqual([
      {
        key: 'A',
        name: 'Alpha',
        group: 'New',
        role: 'firm',
        identifiers: { rssd: '1' },
        aliases: ['1', 'L'],
      },
    ]);
  });

  it('survive a circle, and are undone by a link to oneself', () => {
    const circle = [
      { key: 'B', sameAs: 'A' },
      { key: 'A', sameAs: 'B' },
    ];
    const keysOf = (statements) => buildDirectory(statements).entities.map(({ key }) => key);
    expect(keysOf(circle)).toEqual(['A']);
    expect(keysOf([circle[0], { key: 'A' }, { key: 'B', sameAs: 'B' }])).toEqual(['B', 'A']);
  });
});
