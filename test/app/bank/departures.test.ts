import { describe, expect, it } from 'vitest';
import { banksOn } from '../../../app/bank/banks.ts';
import { entitiesNamed, valuesByFirm } from '../../../app/bank/names.ts';
import { Dataset } from '../../../app/series/dataset.ts';
import { dayOf, parseIsoDate } from '../../../app/series/dates.ts';
import { outcomeDocument } from '../../../app/series/outcomes.ts';
import { analyse, dated, engineOn, workspaceWith } from '../../support/engine.ts';

const QUARTERS = ['2019-12-31', '2020-03-31', '2020-06-30', '2020-09-30'];
const filer = (key, dates) =>
  dated(key, 'total_assets', Object.fromEntries(dates.map((date) => [date, 100])));
const filers = (prefix, count, dates) =>
  Array.from({ length: count }, (_, at) => filer(`${prefix}${at}`, dates));
const datasetOn = (date, ...batches) =>
  new Dataset(engineOn(workspaceWith(...batches)).workspace.view().catalog, parseIsoDate(date));
const leavers = (data, lag = 0) =>
  banksOn(data, { lag }).flatMap(({ key, departure }) => (departure ? `${key} ${departure.how}` : []));

describe('a filer that stops', () => {
  it('has left at once where a whole population goes on, once that is known', () => {
    const batch = { series: [...filers('P', 40, QUARTERS), filer('GONE', QUARTERS.slice(0, 2))] };
    expect(leavers(datasetOn('2020-06-30', batch))).toEqual(['GONE stopped filing']);
    expect([leavers(datasetOn('2020-06-29', batch)), leavers(datasetOn('2020-06-30', batch), 45)]).toEqual([
      [],
      [],
    ]);
  });

  it('may be only late among a few peers, until it misses two quarters', () => {
    const batch = { series: [...filers('P', 3, QUARTERS), filer('LATE', QUARTERS.slice(0, 2))] };
    expect(['2020-06-30', '2020-09-30'].map((date) => leavers(datasetOn(date, batch)))).toEqual([
      [],
      ['LATE stopped filing'],
    ]);
  });

  it('has not left if it files yearly, or if its own kind of report has not come', () => {
    const yearly = { series: [...filers('P', 40, QUARTERS), filer('YEARLY', ['2018-12-31', '2019-12-31'])] };
    const holders = { fileName: 'holding companies.txt', series: filers('H', 3, QUARTERS.slice(0, 1)) };
    expect(leavers(datasetOn('2020-09-30', yearly, holders))).toEqual([]);
  });
});

it('takes a failure or a merger for leaving from its day on, and a rescue for none', () => {
  const documents = ['failed', 'merged', 'rescued'].map((kind, at) =>
    outcomeDocument({ firm: `P${at}`, kind, day: dayOf(2020, 10, 9) }),
  );
  const batch = { series: filers('P', 3, QUARTERS), documents };
  expect(['2020-10-08', '2020-10-09'].map((date) => leavers(datasetOn(date, batch)))).toEqual([
    [],
    ['P0 failed', 'P1 merged'],
  ]);
});

it('reads a name that fits a firm and a group in one way', () => {
  const entities = [
    { key: 'Nord', group: 'Other' },
    { key: 'A', group: 'Nord' },
    { key: 'B', group: 'Nord' },
  ];
  const data = datasetOn('2020-09-30', { entities, series: [filer('A', QUARTERS)] });
  expect(
    ['Nord', 'nord', 'group:Nord'].map((name) => entitiesNamed(data, 'banks', name).map(({ key }) => key)),
  ).toEqual([['Nord'], ['A', 'B'], ['A', 'B']]);
  expect([...valuesByFirm(data, 'losses', { A: 1, 'group:Nord': 2 })]).toEqual([
    ['A', 1],
    ['B', 2],
  ]);
});

it('never adds a bank and its parent into one total, and says so', async () => {
  const series = ['PARENT', 'CHILD'].flatMap((key) => [
    filer(key, QUARTERS),
    dated(key, 'book_equity', { '2020-09-30': 10 }),
  ]);
  const engine = engineOn(
    workspaceWith({ entities: [{ key: 'PARENT' }, { key: 'CHILD', parent: 'PARENT' }], series }),
  );
  const { rows, table, findings } = await analyse(engine, 'stress', { asset_loss: 0.02 });
  expect([rows.length, table('scenarios')[0].loss]).toEqual([2, 2]);
  expect(findings.map(({ text }) => text).join()).toContain('leave out 1 firm whose parent is counted');
});
