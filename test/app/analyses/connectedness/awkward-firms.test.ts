import { describe, expect, it } from 'vitest';
import { isoDate } from '../../../../app/series/dates.ts';
import { callMethod } from '../../../../app/service/api.ts';
import { silentJob } from '../../../../app/service/job.ts';
import { analyse, engineOn, workspaceWith } from '../../../support/engine.ts';
import { expectNear } from '../../../support/numerics.ts';
import { firmSeries, pricesFrom, simulatedUniverse } from '../../../support/simulated-market.ts';

const { days, returnsOf, batch } = simulatedUniverse(5, 400);
const firm = (key, keep = () => true, returns = returnsOf(key)) =>
  firmSeries(
    key,
    days.filter((_, t) => keep(t)),
    pricesFrom(returns).filter((_, t) => keep(t)),
  );
const spread = (entity, value) => ({
  entity,
  measure: 'cds_spread',
  days: days.slice(-1),
  values: Float64Array.of(value),
});
const engineWith = (series, entities = []) =>
  engineOn(
    workspaceWith({ entities: [...batch.entities, ...entities], series: [...batch.series, ...series] }),
  );
const run = (engine, analysis, options = {}, asOf?) =>
  analyse(engine, analysis, { history: 'none', ...options }, asOf);
const reasons = ({ exclusions }) =>
  Object.fromEntries(exclusions.map(({ entity, reason }) => [entity, reason]));
const rowOf = ({ rows }, key) => rows.find((row) => row.firm === key);
const said = ({ findings }) => findings.map(({ text }) => text).join('\n');

const plain = engineWith([]);
const awkward = engineWith(
  [
    ...firm('LATE', (t) => t >= 250),
    ...firm('NEW', (t) => t >= 380),
    ...firm('LEFT', (t) => t < 390),
    ...firm('BEHIND', (t) => t < 385),
    ...firm('TWIN', undefined, returnsOf('F0')),
    ...firm('FLAT', undefined, new Float64Array(400)),
    ...firm('HALTED', undefined, returnsOf('HALTED').fill(0, 360)),
    ...firm('WEEKLY', (t) => t % 5 === 4),
  ],
  [{ key: 'LEFT', leftOn: days[390] }],
);

describe('connectedness', () => {
  it('names the reason for each awkward firm, and is otherwise as if they were not there', async () => {
    const result = await run(awkward, 'connectedness');
    expect(reasons(result)).toEqual({
      LATE: expect.stringContaining('149 of the 252 daily returns'),
      NEW: expect.stringContaining('19 of the 252 daily returns'),
      LEFT: expect.stringContaining('Left the market'),
      BEHIND: expect.stringContaining('before the others’'),
      TWIN: expect.stringContaining('the same as those of F0'),
      FLAT: expect.stringContaining('never changes'),
      HALTED: expect.stringContaining('stood still for 40 trading days'),
      WEEKLY: expect.stringContaining('not daily'),
    });
    expect(result.rows).toEqual((await run(plain, 'connectedness')).rows);
    expect(rowOf(await run(awkward, 'connectedness', { window: 100 }), 'LATE').spillover_to).toBeGreaterThan(
      0,
    );
  });

  it('keeps a firm with holidays of its own, and says so', async () => {
    const result = await run(engineWith(firm('ABROAD', (t) => t % 50 !== 10)), 'connectedness');
    expect(rowOf(result, 'ABROAD').days_missed).toBe(5);
    expect(said(result)).toContain('no price for ABROAD');
  });

  it('does not depend on the order of the firms, or on the threads', async () => {
    const reversed = engineOn(workspaceWith({ ...batch, series: batch.series.toReversed() }), 1);
    for (const analysis of ['connectedness', 'default-risk'])
      expect((await run(reversed, analysis)).rows).toEqual((await run(plain, analysis)).rows);
  });

  it('shrinks the VAR for more firms than days, or takes the largest, and says which', async () => {
    const many = engineOn(workspaceWith(simulatedUniverse(70, 70).batch));
    const all = await analyse(many, 'connectedness', { window: 60 });
    expect(all.rows).toHaveLength(70);
    expect(said(all)).toMatch(/shrunk by ridge regression[^]*a history is slow/);
    const some = await run(many, 'connectedness', { window: 60, most_firms: 10 });
    expect(some.exclusions).toHaveLength(60);
    expect(said(some)).toContain('the 10 largest are modelled');
    expect(said(some)).not.toContain('shrunk');
  });

  it('says why there is no network', async () => {
    await expect(run(plain, 'connectedness', { firms: 'F1' })).rejects.toThrow(
      /needs two firms.*there is one/,
    );
    await expect(run(plain, 'connectedness', {}, isoDate(days[100]))).rejects.toThrow(
      /100 of the 252.*shorten the window/,
    );
  });
});

describe('default risk', () => {
  it('measures a late listing and twins, and never takes a still price for safety', async () => {
    const result = await run(awkward, 'default-risk');
    expect(Object.keys(reasons(result)).sort()).toEqual(['FLAT', 'HALTED', 'LEFT', 'NEW', 'WEEKLY']);
    expect(rowOf(result, 'LATE')).toMatchObject({
      observations: 149,
      premium: null,
      note: expect.stringContaining('Not insured'),
    });
    expect(rowOf(result, 'BEHIND').stale).toContain('last price');
    expect(rowOf(result, 'TWIN').equity_volatility).toBe(rowOf(result, 'F0').equity_volatility);
    expect(rowOf(result, 'TWIN').premium_share).toBeGreaterThan(0);
  });

  it('has a distance to capital that is the distance to a barrier of debt over 1 − k', async () => {
    const result = await run(plain, 'default-risk', { k: 0.05, k_for: 'F1:0.1' });
    for (const { firm, asset_value, debt, asset_volatility: sigma, distance_to_capital } of result.rows) {
      const barrier = debt / (firm === 'F1' ? 0.9 : 0.95);
      expectNear(distance_to_capital, Math.log(asset_value / barrier) / sigma - sigma / 2, 1e-8);
    }
    const { steps } = await callMethod(
      plain,
      'explainRow',
      { fingerprint: result.run.fingerprint, row: 0 },
      silentJob(),
    );
    expect(steps[2].working).toContain(`= ${result.rows[0].distance_to_default.toFixed(4)}`);
  });

  it('prices the insurance from CDS spreads once they cover half of the debt, and never mixes sources', async () => {
    const few = await run(engineWith([spread('F0', 110)]), 'default-risk');
    expect(few.table('premium')[0]).toMatchObject({ probabilities: 'merton', insured_firms: 5 });
    expectNear(rowOf(few, 'F0').cds_default_probability, 1 - Math.exp(-0.02), 1e-12);

    const most = await run(
      engineWith([spread('F3', 110), spread('F4', 300), spread('UNLISTED', 900)]),
      'default-risk',
    );
    expect(most.table('premium')[0]).toMatchObject({
      probabilities: 'cds',
      insured_firms: 2,
      insured_debt: 260_000,
    });
    expect(rowOf(most, 'F0').note).toContain('no recent CDS spread');
    expect(most.rows.at(-1)).toMatchObject({ firm: 'UNLISTED', distance_to_default: null, cds_spread: 900 });
  });

  it('says why a firm with only a CDS spread is not insured', async () => {
    const engine = engineWith([...firm('NEW', (t) => t >= 380), spread('NEW', 200)]);
    const result = await run(engine, 'default-risk', { firms: 'NEW' });
    expect(result.table('premium')[0].note).toContain('19 of the 126 daily returns');
  });

  it('insures a bank and its parent once, and says when distress is too remote to price', async () => {
    const family = await run(engineWith([], [{ key: 'F1', parent: 'F2' }]), 'default-risk');
    expect(rowOf(family, 'F1').note).toContain('within its parent’s');
    const newParent = await run(
      engineWith(
        firm('LATE', (t) => t >= 250),
        [{ key: 'F1', parent: 'LATE' }],
      ),
      'default-risk',
    );
    expect(rowOf(newParent, 'LATE').premium).toBeNull();
    expect(rowOf(newParent, 'F1').premium).toBeGreaterThan(0);
    const remote = await run(plain, 'default-risk', { loss_given_default: 0.05 });
    expect(remote.table('premium')[0]).toMatchObject({
      premium: null,
      note: expect.stringContaining('too remote'),
    });
  });
});

describe('a history', () => {
  it.each(['default-risk', 'connectedness'])(
    'of %s knows nothing of later days, and has each firm only while it can be measured',
    async (analysis) => {
      const result = await run(awkward, analysis, { history: 'quarter', window: 60 });
      const byFirm = result.table('firm-history');
      const datesOf = (key) => byFirm.filter(({ firm }) => firm === key).map(({ date }) => date);
      expect(datesOf('LATE')[0] >= isoDate(days[310])).toBe(true);
      expect(datesOf('LEFT')).toEqual(datesOf('F1').filter((date) => date < isoDate(days[390])));

      const point = result.table('history')[1];
      const cut = (series) => {
        const known = series.days.filter((day) => isoDate(day) <= point.date);
        return { ...series, days: known, values: series.values.slice(0, known.length) };
      };
      const then = engineOn(workspaceWith({ ...batch, series: batch.series.map(cut) }));
      const alone = await run(then, analysis, { window: 60 }, point.date);
      const whole = await run(plain, analysis, { history: 'quarter', window: 60 });
      expect(whole.table('history')).toContainEqual(alone.table('history')[0]);
    },
  );
});

describe('the ranks side by side', () => {
  it('leave out a measure that is the same for all', async () => {
    const result = await analyse(plain, 'systemic-ranks');
    expect(said(result)).toMatch(/no ranking by Granger links out. Every firm has the same value/);
    expect(result.rows.map((row) => row.granger_out_rank)).toEqual([null, null, null, null, null]);
  });

  it('give no overall rank to a firm with few measures, and name a measure that no firm has', async () => {
    const result = await analyse(awkward, 'systemic-ranks');
    expect(rowOf(result, 'LATE')).toMatchObject({ rank: null, srisk_rank: null, measures: 1 });
    expect(rowOf(result, 'TWIN').lrmes_rank).toBe(rowOf(result, 'F0').lrmes_rank);
    expect(said(result)).toContain('no ranking by CDS spread');
  });

  it('need only prices', async () => {
    const leader = returnsOf('F0');
    const follower = firm(
      'SLOW',
      undefined,
      returnsOf('SLOW').map((own, t) => own + (leader[t - 1] ?? 0)),
    );
    const prices = engineOn(
      workspaceWith({
        series: [...batch.series, ...follower].filter(
          ({ measure, entity }) => measure === 'price' && entity !== 'INDEX',
        ),
      }),
    );
    const result = await analyse(prices, 'systemic-ranks');
    expect(result.rows.map(({ measures }) => measures)).toEqual([2, 2, 2, 2, 2, 2]);
    expect(rowOf(result, 'F0').granger_out_rank).toBe(1);
    expect(said(result)).toContain('no market index');
  });
});

describe('a bank’s page', () => {
  it('names the firm that it moves, and the firm that moves it', async () => {
    const source = returnsOf('F3');
    const engine = engineWith(
      firm(
        'ECHO',
        undefined,
        returnsOf('ECHO').map((own, t) => 0.3 * own + source[t]),
      ),
    );
    expect(said(await analyse(engine, 'institution', { firm: 'F3' }))).toMatch(
      /standard deviations from default[^]*most moves those of ECHO/,
    );
    expect(said(await analyse(engine, 'institution', { firm: 'ECHO' }))).toContain('most moved by F3');
  });
});
