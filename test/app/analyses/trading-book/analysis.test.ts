import { describe, expect, it } from 'vitest';
import { dayOf, weekday } from '../../../../app/series/dates.ts';
import { seriesFrom } from '../../../../app/series/series.ts';
import { analyse, dated, engineOn, sampleWorkspace, workspaceWith } from '../../../support/engine.ts';
import { hasShared } from '../../../support/shared.ts';
import { assetBatch, paperWorkspace } from '../../../support/trading.ts';

/** Synthetic. Half of each loses 5%, 3% and 2% in the first three months, and then gains 1% a month. */
const RETURNS = [[-0.08, -0.02], [-0.1, 0.04], [0, -0.04], ...Array(17).fill([0.02, 0])];
const HALVES = { weights: 'a0:0.5,a1:0.5', confidence: 0.9 };

const on = (...batches) => engineOn(workspaceWith(...batches));
const book = (engine, options = {}, asOf?) => analyse(engine, 'trading-book', options, asOf);
const valueOf = ({ rows }, measure) => rows.find((row) => row.measure === measure);
const warnings = ({ findings }) =>
  findings
    .filter(({ tone }) => tone === 'warning')
    .map(({ text }) => text)
    .join(' ');

describe('a trading book', () => {
  const simple = () => on(assetBatch(RETURNS, { Crash: [-0.3, 0.1] }));

  it('gives the figures worked out on paper', async () => {
    const result = await book(simple(), { amounts: 'a0:100,a1:100', confidence: 0.9 });
    expect(valueOf(result, 'var')).toMatchObject({
      value: 0.02,
      amount: 4,
      limit_used: 0.5,
      status: 'Within limit',
    });
    expect(valueOf(result, 'cvar').value).toBeCloseTo(0.04, 14);
    expect(valueOf(result, 'crash_loss')).toMatchObject({
      value: expect.closeTo(0.1, 14),
      status: 'Over limit',
    });
    // The first year has the three losses, and 90% leaves out only the worst of its 12 months.
    expect(valueOf(result, 'stressed_var').value).toBeCloseTo(0.03, 14);
    // Two assets and a given return leave one portfolio.
    expect(valueOf(result, 'efficiency_loss').value).toBe(0);
    expect(result.table('assets').map((row) => row.cvar_contribution)).toEqual([
      expect.closeTo(0.045, 14),
      expect.closeTo(-0.005, 14),
    ]);
  });

  it('cuts an event from a period, takes a typed one, and takes a stressed period', async () => {
    const options = {
      eventFrom: '1990-01-31',
      eventTo: '1990-03-31',
      eventReturns: 'a0:-10%,a1:-20%',
      stressFrom: '1990-03-01',
      stressTo: '1990-06-30',
    };
    const result = await book(simple(), { ...HALVES, ...options });
    expect(valueOf(result, '19900131to19900331_loss').value).toBeCloseTo(0.05 + 0.5 * (1 - 1.04 * 0.96), 14);
    expect(valueOf(result, 'typedevent_loss').value).toBeCloseTo(0.15, 14);
    expect(valueOf(result, 'stressed_var').value).toBe(0.02);
  });

  it('reports a missing return, and leaves its month out', async () => {
    const batch = assetBatch(RETURNS);
    const { days, values } = batch.series[1];
    Object.assign(batch.series[1], {
      days: days.filter((_, t) => t !== 1),
      values: values.filter((_, t) => t !== 1),
    });
    const result = await book(on(batch), { ...HALVES, confidence: 0.99 });
    expect(result.table('missing')).toEqual([{ date: '1990-02-28', assets: 'a1' }]);
    expect(warnings(result)).toMatch(/tail is thinner than one.*missing for a1, so 1 month had/);
    expect(valueOf(result, 'expected_return').value).toBeCloseTo((-0.05 - 0.02 + 0.17) / 19, 14);
  });

  it('compounds daily prices to the months of the other assets, and leaves banks out unless they are held', async () => {
    const days = Array.from({ length: 640 }, (_, i) => dayOf(1989, 12, 20) + i).filter(
      (day) => weekday(day) < 5,
    );
    const prices = seriesFrom(days.map((day) => [day, day < dayOf(1990, 5, 10) ? 100 : 80]));
    const bank = {
      entities: [{ key: 'BANK' }],
      series: [
        { entity: 'BANK', measure: 'price', ...prices },
        dated('BANK', 'total_assets', { '1990-03-31': 9 }),
      ],
    };
    const engine = on(assetBatch(RETURNS), bank);
    expect((await book(engine)).table('assets')).toHaveLength(2);
    const result = await book(engine, {
      weights: 'BANK:1',
      assets: 'a0',
      riskFree: 'none',
      confidence: 0.95,
    });
    expect(valueOf(result, 'cvar').value).toBeCloseTo(0.2, 14);
    expect(valueOf(result, 'expected_return').value).toBeCloseTo(-0.01, 14);
  });

  it('sees nothing after the as-of date', async () => {
    const result = await book(simple(), HALVES, '1990-10-31');
    expect(valueOf(result, 'expected_return').value).toBeCloseTo(-0.003, 14);
  });

  it('gives no loss for an event that lacks a held asset, and says why', async () => {
    const result = await book(on(assetBatch(RETURNS, { Crash: [-0.3] })), HALVES);
    expect(valueOf(result, 'crash_loss')).toMatchObject({ value: null, status: 'Not known' });
    expect(warnings(result)).toContain('The event "Crash" has no return for a1');
  });

  it('says when it has scaled rounded weights', async () => {
    expect(warnings(await book(simple(), { weights: 'a0:0.333,a1:0.666' }))).toContain(
      '99.90%, and were scaled',
    );
  });

  it.each([
    [{ weights: 'a0:0.5,a1:0.4' }, 'add up to 90.00%, not 100%'],
    [{ amounts: 'a0:50,a1:-50' }, 'positive net value'],
    [{ weights: 'gold:1' }, 'no asset "gold"'],
    [{ weights: 'a0:1', amounts: 'a0:1' }, 'one way only'],
    [{ book: 'Mine' }, 'no book "Mine"'],
    [{ to: '1990-04-30' }, 'too few observations: 4 months'],
    [{ from: '1991-01-01', to: '1990-01-01' }, 'set an earlier from'],
    [{ frequency: 'week' }, 'has monthly returns'],
    [{ eventFrom: '1990-01-31' }, 'two ends in order'],
  ])('refuses %j', async (options, message) => {
    await expect(book(simple(), options)).rejects.toThrow(message);
  });

  it('measures the sample’s books with no option set', async () => {
    const result = await book(engineOn(sampleWorkspace()));
    expect(warnings(result)).toBe('');
    expect(result.table('books').map(({ cvar }) => cvar > 0)).toEqual([true, true, true]);
    expect(valueOf(result, 'efficiency_loss').value).toBeGreaterThan(0);
  });
});

describe.skipIf(!hasShared)('the assets of Alexander, Baptista and Yan (2012)', () => {
  it('have the event losses of its Table 1, and come near its VaR and CVaR', async () => {
    const result = await book(engineOn(paperWorkspace()), { weights: 'corp_bonds:1', to: '2006-12-31' });
    expect(valueOf(result, 'crash87_loss').value).toBeCloseTo(0.0055, 12);
    expect(valueOf(result, 'var').value).toBeCloseTo(0.0311, 3);
    expect(valueOf(result, 'cvar').value).toBeCloseTo(0.0375, 3);
  });
});
