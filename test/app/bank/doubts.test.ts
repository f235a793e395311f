import { describe, expect, it } from 'vitest';
import { dayOf, isoDate } from '../../../app/series/dates.ts';
import { callMethod } from '../../../app/service/api.ts';
import { silentJob } from '../../../app/service/job.ts';
import { plimsoll, succeed } from '../../support/cli.ts';
import { analyse, dated, engineOn, workspaceWith } from '../../support/engine.ts';
import { parseCsv } from '../../support/shared.ts';
import { simulatedUniverse } from '../../support/simulated-market.ts';

const { batch } = simulatedUniverse(2, 400);
const [KEY] = batch.series.filter(({ measure }) => measure === 'market_cap').map(({ entity }) => entity);
const quotes = batch.series.find(
  ({ entity, measure }) => entity === KEY && ['price', 'return'].includes(measure),
);

/** Twenty days in pence among pounds. */
function inPence() {
  const values = quotes.values.map((value, at) => {
    if (quotes.measure === 'price') return at >= 350 && at < 370 ? 100 * value : value;
    return at === 350 ? 100 * (1 + value) - 1 : at === 370 ? (1 + value) / 100 - 1 : value;
  });
  return workspaceWith({
    ...batch,
    series: batch.series.map((series) => (series === quotes ? { ...series, values } : series)),
  });
}
const sriskOf = async (engine, asOf?) =>
  (await analyse(engine, 'srisk', {}, asOf)).rows.find(({ firm }) => firm === KEY);

describe('a price that switches between pence and pounds', () => {
  it('leaves the firm out of every market analysis, with the reason, from that day on', async () => {
    const engine = engineOn(inPence());
    for (const name of ['srisk', 'leverage', 'stress']) {
      const { exclusions, findings } = await analyse(engine, name);
      expect(exclusions).toEqual([
        { entity: KEY, reason: expect.stringMatching(/change units.*pence and pounds: correct or accept/) },
      ]);
      expect(findings).toContainEqual(expect.objectContaining({ tone: 'warning', code: 'doubtful_data' }));
    }
    expect(await sriskOf(engine, isoDate(quotes.days[349]))).toMatchObject({ doubts: null });
  });

  it('is found on its first day, although the day before was found sound', async () => {
    const engine = engineOn(inPence());
    expect(await sriskOf(engine, isoDate(quotes.days[349]))).toMatchObject({ doubts: null });
    expect(await sriskOf(engine, isoDate(quotes.days[350]))).toBeUndefined();
  });

  it('is put right by the offered correction, which can be undone', async () => {
    const path = inPence();
    expect(plimsoll('correct', KEY, '-w', path).stderr).toMatch(/Corrected \d+ values.*as import 2/);
    const engine = engineOn(path);
    expect((await sriskOf(engine)).beta).toBeCloseTo((await sriskOf(engineOn(workspaceWith(batch)))).beta, 5);
    await callMethod(engine, 'undoImport', { id: 2, undone: true }, silentJob());
    expect(await sriskOf(engine)).toBeUndefined();
  });

  it('is used as it is once accepted, and can be opened again', async () => {
    const engine = engineOn(inPence());
    const decide = (decision) =>
      callMethod(
        engine,
        'decideFinding',
        { finding: `${KEY} ${quotes.measure} units`, decision },
        silentJob(),
      );
    const isListed = async () => (await analyse(engine, 'leverage')).rows.some(({ firm }) => firm === KEY);
    await decide('accept');
    expect(parseCsv(succeed('quality', '-w', engine.workspace.path, '--format', 'csv'))).toMatchObject([
      { entity: KEY, status: 'accepted' },
    ]);
    expect(await isListed()).toBe(true);
    await decide('reopen');
    expect(await isListed()).toBe(false);
  });
});

it('follows an unbalanced sheet into the row and the page, while that sheet is the one in use', async () => {
  const filed = (measure, ...values) =>
    dated('A', measure, { '2020-03-31': values[0], '2020-06-30': values[1] });
  const engine = engineOn(
    workspaceWith({
      series: [
        filed('total_assets', 100, 100),
        filed('total_liabilities', 70, 90),
        filed('book_equity', 10, 10),
      ],
    }),
  );
  for (const name of ['institutions', 'leverage', 'stress']) {
    const doubts = async (asOf) => (await analyse(engine, name, {}, asOf)).rows[0].doubts;
    expect([await doubts('2020-03-31'), await doubts('2020-06-30')]).toEqual([
      'Total assets: unbalanced sheet (2020-03-31)',
      null,
    ]);
  }
  expect(
    (await analyse(engine, 'institution', {}, '2020-03-31')).findings.map(({ text }) => text).join(),
  ).toMatch(/Doubtful data.*80.0% of assets/);
});

describe('a bank whose prices are in doubt', () => {
  const prices = (key, measure, scale) =>
    dated(
      key,
      measure,
      Object.fromEntries(
        Array.from({ length: 150 }, (_, at) => [
          isoDate(dayOf(2020, 7, 1) + at),
          (50 + (at % 3)) * scale(at),
        ]),
      ),
    );
  const firm = (key, equity, priceScale, valueScale = () => 1) => [
    dated(key, 'total_assets', { '2020-09-30': 1000 }),
    dated(key, 'book_equity', { '2020-09-30': equity }),
    prices(key, 'price', priceScale),
    prices(key, 'market_cap', valueScale),
  ];
  const falls = (at) => (at < 140 ? 1 : 0.01);
  const engine = engineOn(
    workspaceWith({
      series: [...firm('BUST', -20, falls), ...firm('CRASH', 80, falls, falls), ...firm('PENCE', 80, falls)],
    }),
  );

  it('stays in where its books fail, or where its value collapsed with its price', async () => {
    const { rows, exclusions } = await analyse(engine, 'leverage');
    expect(rows).toMatchObject([
      { firm: 'BUST', status: 'Negative equity', doubts: expect.stringContaining('change of units') },
      { firm: 'CRASH', status: 'Over the limit', doubts: expect.stringContaining('change of units') },
    ]);
    expect(exclusions.map(({ entity }) => entity)).toEqual(['PENCE']);
  });

  it('is left out of a replay that crosses the change', async () => {
    const { exclusions } = await analyse(
      engine,
      'stress',
      { from: '2020-11-01', to: '2020-11-25' },
      '2020-10-30',
    );
    expect(exclusions).toContainEqual({ entity: 'PENCE', reason: expect.stringContaining('change units') });
  });
});
