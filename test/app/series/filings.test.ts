import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Filings } from '../../../app/bank/filings.ts';
import { dayOf, monthEnd } from '../../../app/series/dates.ts';
import { buildDirectory } from '../../../app/series/entities.ts';
import { FiledMeasure } from '../../../app/series/filed-measure.ts';
import { annualisedFlow, quarterFlow, yearFlow } from '../../../app/series/flows.ts';
import { outcomeDocument } from '../../../app/series/outcomes.ts';
import { forTotals } from '../../../app/series/ownership.ts';
import { filingFindings } from '../../../app/series/quality-filings.ts';
import { identityCases } from '../../../app/series/quality-identities.ts';
import { seriesFrom } from '../../../app/series/series.ts';
import { catalogOf, dataOf, dated } from '../../support/engine.ts';

it('lets the last batch win each value, whether it holds series or a filing', async () => {
  const firms = ['A', 'B', 'C'];
  const cell = fc.option(fc.integer({ min: 0, max: 99 }), { nil: NaN, freq: 3 });
  const batch = fc.record({ isFiling: fc.boolean(), day: fc.nat(5), values: fc.tuple(cell, cell, cell) });
  await fc.assert(
    fc.property(fc.array(batch, { minLength: 1, maxLength: 12 }), (batches) => {
      const plain = firms.map(() => new Map());
      const contents = batches.map(({ isFiling, day, values }, at) => {
        const filled = [0, 1, 2].filter((firm) => !Number.isNaN(values[firm]));
        for (const firm of filled) plain[firm].set(day, [day, values[firm], `file ${at}`]);
        const items = [{ measure: 'loans', values: Float64Array.from(values) }];
        const series = filled.map((firm) => ({
          entity: firms[firm],
          measure: 'loans',
          ...seriesFrom([[day, values[firm]]]),
        }));
        return { fileName: `file ${at}`, ...(isFiling ? { filings: [{ day, firms, items }] } : { series }) };
      });
      const data = dataOf(...contents);
      // One value at a time first: a series, once made, must not be what answers.
      firms.forEach((firm, at) => {
        for (let day = -1, last; day <= 6; day++) {
          last = plain[at].get(day) ?? last;
          const found = data.latest(firm, 'loans', day);
          expect(found && [found.day, found.value, found.file]).toEqual(last);
          expect(data.valueOn(firm, 'loans', day)).toBe(plain[at].get(day)?.[1]);
          expect(data.until(day - 1).valueOn(firm, 'loans', day)).toBeUndefined();
        }
      });
      const stored = firms.map((firm) =>
        Array.from(data.series(firm, 'loans')?.days ?? [], (day) => data.latest(firm, 'loans', day)).map(
          ({ day, value, file }) => [day, value, file],
        ),
      );
      expect(stored).toEqual(plain.map((own) => [...own.values()].sort((a, b) => a[0] - b[0])));
    }),
    { seed: 5 },
  );
});

it('reads only the quarters that are asked for, each once', () => {
  const read = [];
  const measure = new FiledMeasure(
    [10, 20, 30].map((day) => ({
      day,
      facts: { batch: day },
      read: () => (
        read.push(day),
        { firms: Int32Array.of(1, 0), values: Float64Array.of(day, day > 10 ? NaN : 7) }
      ),
    })),
    2,
  );
  expect([measure.valueOn(1, 30), measure.lastDay(1, 35), measure.valueOn(1, 25)]).toEqual([
    30,
    30,
    undefined,
  ]);
  expect(read).toEqual([30]);
  expect(measure.lastDay(0, 35)).toBe(10);
  expect([...measure.series(1).values]).toEqual([10, 20, 30]);
  expect(read).toEqual([30, 20, 10]);
});

const filed = (firm, day) => ({
  filings: [{ day, firms: [firm], items: [{ measure: 'loans', values: Float64Array.of(7) }] }],
});

it('lists the series of filers before the others, whichever came first', () => {
  const { catalog } = catalogOf({ series: [dated('S', 'loans', { '2020-03-31': 5 })] }, filed('F', 10));
  expect([...catalog.measure('loans').keys()]).toEqual(['F', 'S']);
});

it('cancels a run that reads on after its workspace was closed', () => {
  const { catalog, db } = catalogOf(filed('F', 10), filed('F', 20));
  expect(catalog.stored('loans').valueOn('F', 20)).toBe(7);
  db.close();
  expect(() => catalog.stored('loans').valueOn('F', 10)).toThrow(
    expect.objectContaining({ kind: 'cancelled' }),
  );
});

it('works out a missing item of the balance sheet alike for one day and for a whole history', async () => {
  const measures = ['total_assets', 'total_liabilities', 'book_equity'];
  const cell = fc.option(fc.integer({ min: 0, max: 9 }), { nil: NaN, freq: 2 });
  await fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 6 }), (rows) => {
      const filings = rows.map((row, day) => ({
        day,
        firms: ['A'],
        items: measures.map((measure, at) => ({ measure, values: Float64Array.of(row[at]) })),
      }));
      const own = new Filings(dataOf({ filings }), 'A');
      measures.forEach((measure, at) => {
        const plain = [];
        rows.forEach(([assets, debt, equity], day) => {
          const isReported = !Number.isNaN(rows[day][at]);
          const value = isReported ? rows[day][at] : [debt + equity, assets - equity, assets - debt][at];
          const from = measures.filter((other) => (other === measure) === isReported);
          if (!Number.isNaN(value))
            plain.push({ value, day, inputs: from.map((each) => ({ measure: each, day })) });
          expect(own.last(measure, day)).toEqual(plain.at(-1));
        });
        expect(Array.from(own.series(measure)?.values ?? [])).toEqual(plain.map(({ value }) => value));
      });
    }),
    { seed: 6 },
  );
});

it('lets a name that comes back stand over the one between', () => {
  const named = (name) => ({ entities: [{ key: 'A', name }] });
  expect(dataOf(named('Old'), named('New'), named('Old')).entity('A').name).toBe('Old');
});

describe('flows', () => {
  const reports = (...rows) =>
    dataOf({
      series: rows.map(([day, months, value]) => ({
        entity: 'A',
        measure: 'net_income',
        months,
        ...seriesFrom([[day, value]]),
      })),
    });

  it('recovers each quarter and year from reports for the year to date, whenever the year starts', async () => {
    const quarters = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 8, maxLength: 11 });
    await fc.assert(
      fc.property(quarters, fc.nat(11), (own, shift) => {
        const toDate = (at) => own.slice(at - (at % 4), at + 1).reduce((a, b) => a + b);
        const data = reports(
          ...own.map((_, at) => [monthEnd(2020, shift + 3 * at), 3 * (1 + (at % 4)), toDate(at)]),
        );
        expect(quarterFlow(data, 'A', 'net_income')).toMatchObject({ value: own.at(-1), averaged: false });
        expect(yearFlow(data, 'A', 'net_income')).toMatchObject({
          value: own.slice(-4).reduce((a, b) => a + b),
          averaged: false,
        });
      }),
      { seed: 7, numRuns: 40 },
    );
  });

  it("takes the year's average, and says so, where the quarter before is missing", () => {
    const data = reports([monthEnd(2020, 3), 3, 5], [monthEnd(2020, 9), 9, 36]);
    expect(quarterFlow(data, 'A', 'net_income')).toMatchObject({ value: 12, averaged: true });
    expect(yearFlow(data, 'A', 'net_income')).toMatchObject({ value: 48, averaged: true });
    expect(annualisedFlow(data, 'A', 'net_income', monthEnd(2020, 6)).value).toBe(20);
  });

  it('takes no difference across a takeover, after which the year starts again', () => {
    const series = [
      ['net_income', 6, 60],
      ['net_income', 9, 20],
      ['net_income', 12, 53],
      ['days_since_takeover', 9, 61],
      ['days_since_takeover', 12, 153],
    ].map(([measure, month, value]) => ({
      entity: 'A',
      measure,
      months: measure === 'net_income' ? month : undefined,
      ...seriesFrom([[monthEnd(2020, month), value]]),
    }));
    const data = dataOf({ series });
    const near = (value) => ({ value: expect.closeTo(value, -0.3), averaged: true });
    expect(quarterFlow(data, 'A', 'net_income', monthEnd(2020, 9))).toMatchObject(near(30));
    expect(quarterFlow(data, 'A', 'net_income')).toMatchObject({ value: 33, averaged: false });
    expect(yearFlow(data, 'A', 'net_income')).toMatchObject(near(127));
    const other = (measure) => data.series('A', measure);
    expect(identityCases('net_income', other('net_income'), other)).toMatchObject([
      { kind: 'restart', count: 2 },
    ]);
  });

  it('adds separate quarters up, and gives nothing for a period of unknown length', () => {
    const data = reports(...[1, 2, 3, 4, 5].map((at) => [monthEnd(2020, 3 * at), 3, at]));
    expect(yearFlow(data, 'A', 'net_income').value).toBe(14);
    expect(quarterFlow(reports([monthEnd(2020, 3), undefined, 5]), 'A', 'net_income')).toBeUndefined();
  });
});

it('shows an outcome only from its day, and never matches a certificate with an RSSD id', () => {
  const day = dayOf(2021, 5, 1);
  const data = dataOf(
    {
      documents: [
        { scheme: 'fdic', firm: '7', day, kind: 'failed' },
        { firm: '9', day: day - 9, kind: 'rescued' },
      ].map(outcomeDocument),
    },
    {
      entities: [{ key: '7' }, { key: '9', identifiers: { fdic: '7' } }],
      series: [dated('9', 'loans', { '2020-12-31': 1 })],
    },
  );
  const before = data.until(day - 10);
  expect([before.outcomeOf('9'), data.until(day - 1).outcomeOf('9').kind]).toEqual([undefined, 'rescued']);
  expect([before.withHindsight().outcomeOf('9').kind, data.outcomeOf('7')]).toEqual(['failed', undefined]);
});

it('tells namesakes apart by place, and by key where that is not enough', () => {
  const { entities } = buildDirectory(
    ['Ashby, ZZ', 'Brook, ZZ', 'Brook, ZZ'].map((place, at) => ({ key: `${at}`, name: 'First Bank', place })),
  );
  expect(entities.map(({ name }) => name)).toEqual([
    'First Bank (Ashby, ZZ)',
    'First Bank (Brook, ZZ) (1)',
    'First Bank (Brook, ZZ) (2)',
  ]);
});

it('never adds a bank to its parent, nor to a holding company that may be its parent', () => {
  const data = dataOf({
    entities: [
      { key: 'TOP', filer: 'holding company' },
      { key: 'MID', parent: 'TOP' },
      { key: 'SUB', parent: 'MID', filer: 'bank' },
      { key: 'LONE', filer: 'bank' },
      { key: 'OTHER', filer: 'holding company' },
    ],
  });
  const counted = (keys) =>
    forTotals(
      data,
      keys.split(' ').map((key) => data.entity(key)),
    )
      .counted.map(({ key }) => key)
      .join(' ');
  expect(['TOP SUB LONE', 'SUB LONE', 'OTHER SUB LONE'].map(counted)).toEqual([
    'TOP LONE',
    'SUB LONE',
    'OTHER SUB',
  ]);
});

it.each([
  ['average_assets', { average_assets: 100, tier1_capital: 9, reported_leverage_ratio: 0.09 }, 110],
  ['loans', { loans: 95, loans_business: 60, loans_cards: 40, unearned_income: 5 }, 90],
  ['noncurrent_loans', { noncurrent_loans: 5, loans: 50 }, 5000],
  [
    'pretax_income',
    {
      pretax_income: 2,
      net_interest_income: 10,
      noninterest_income: 1,
      securities_gains: -1,
      noninterest_expense: 6,
      provisions: 2,
    },
    4,
  ],
])('finds a wrong %s by its identity', (measure, values, wrong) => {
  const other = (name) =>
    name in values
      ? seriesFrom([
          [1, values[name]],
          [2, values[name]],
        ])
      : undefined;
  expect(
    identityCases(
      measure,
      seriesFrom([
        [1, values[measure]],
        [2, wrong],
      ]),
      other,
    ),
  ).toMatchObject([{ kind: 'identity', days: [2] }]);
  const filings = [values[measure], wrong, wrong].map((own, day) => ({
    day,
    firms: ['A'],
    items: Object.entries({ ...values, [measure]: own }).map(([name, value]) => ({
      measure: name,
      values: [value],
    })),
  }));
  expect(filingFindings(filings)).toMatchObject([{ entity: 'A', measure, day: 1, days: [1, 2], count: 2 }]);
});
