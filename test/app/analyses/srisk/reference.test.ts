import { beforeAll, describe, expect, it } from 'vitest';
import { fitGarch } from '../../../../app/math/garch.ts';
import { capitalShortfall } from '../../../../app/models/srisk/shortfall.ts';
import { Dataset } from '../../../../app/series/dataset.ts';
import { dailyLogReturns } from '../../../../app/series/returns.ts';
import { workbookWorkspace } from '../../../support/cli.ts';
import { analyse, engineOn } from '../../../support/engine.ts';
import { hasShared, sharedCsv } from '../../../support/shared.ts';
import { plainGarchFit } from '../../models/srisk/plain.ts';

const relative = (ours, theirs) => Math.abs(ours / theirs - 1);

describe.skipIf(!hasShared)('SRISK on the workbook of US financials', () => {
  let engine;
  beforeAll(() => void (engine = engineOn(workbookWorkspace())));

  it.each(['2006-12-29', '2008-08-29'])('agrees with the reference on %s', async (date) => {
    const [index, ...firms] = sharedCsv(`reference/srisk-${date}.csv`);
    const { rows, table } = await analyse(engine, 'srisk', {}, date);
    const [market] = table('market');
    expect(market.garch_loglik).toBeGreaterThan(index.garch_loglik - 0.01);
    expect(relative(market.crisis_probability, index.crisis_probability)).toBeLessThan(0.15);
    expect(rows).toHaveLength(firms.length);
    expect(Object.keys(rows[0])).toEqual(expect.arrayContaining(Object.keys(index)));
    for (const theirs of firms) {
      const ours = rows.find(({ firm }) => firm === theirs.firm);
      for (const key of ['observations', 'mes_tail_days', 'market_cap'])
        expect(ours[key], key).toBe(theirs[key]);
      for (const key of ['garch_loglik', 'dcc_loglik'])
        expect(ours[key], key).toBeGreaterThan(theirs[key] - 0.01);
      for (const key of ['alpha', 'gamma', 'beta_garch', 'dcc_a', 'dcc_b'])
        expect(ours[key], key).toBeCloseTo(theirs[key], 4);
      for (const key of ['omega', 'sigma_next', 'rho_next', 'beta', 'lrmes_beta', 'debt', 'srisk_beta'])
        expect(relative(ours[key], theirs[key]), key).toBeLessThan(1e-3);
      for (const key of ['mes', 'lrmes_mes'])
        expect(ours[key], key).toEqual(theirs[key] === null ? null : expect.closeTo(theirs[key], 4));
      expect(Math.abs(ours.lrmes_simulation - theirs.lrmes_simulation)).toBeLessThan(0.02);
      expect(Math.abs(ours.srisk_simulation - theirs.srisk_simulation)).toBeLessThan(
        0.02 * theirs.market_cap,
      );
      expect(Math.abs(ours.capped_share - theirs.capped_share)).toBeLessThan(0.003);
      expect(ours.lrmes_simulation_se).toBeLessThanOrEqual(0.005);
    }
  });

  it('finds the peak with a short memory, where a few huge days make it the highest', () => {
    const { catalog } = engine.workspace.view();
    const data = new Dataset(catalog, catalog.defaultAsOf);
    let shortMemories = 0;
    for (const firm of ['FNMA', 'FMCC']) {
      const { values } = dailyLogReturns(data.quotes(firm));
      for (let end = 1500; end <= values.length; end += 220) {
        const returns = values.subarray(end - 1500, end);
        const fit = fitGarch(returns);
        const plain = plainGarchFit(returns, [[0.3, 0.6, 0.05, 0.15]]);
        expect(fit.logLikelihood, `${firm} ${end}`).toBeGreaterThan(plain.logLikelihood - 0.01);
        if (fit.beta < 0.4) shortMemories++;
      }
    }
    expect(shortMemories).toBeGreaterThan(4);
  });

  it('says why the MES method is blank in a calm year', async () => {
    const { rows } = await analyse(engine, 'srisk', {}, '2006-12-29');
    expect(rows[0].missing).toMatch(/needs 5 past days.*there are 0/);
  });

  it('ranks Citigroup first before Lehman fails, and lists Lehman as gone after', async () => {
    expect((await analyse(engine, 'srisk', {}, '2008-08-29')).rows[0].firm).toBe('C');
    const later = await analyse(engine, 'srisk', {}, '2009-03-31');
    expect(later.exclusions).toEqual([{ entity: 'LEH', reason: 'Left the market on 2008-09-16.' }]);
    expect(later.rows).toHaveLength(19);
  });

  it('measures a sector crisis even in a calm year', async () => {
    const [calm, tense] = [
      await analyse(engine, 'srisk-sector', {}, '2006-12-29'),
      await analyse(engine, 'srisk-sector', {}, '2008-08-29'),
    ];
    expect(calm.rows[0].crisis_probability).toBeGreaterThan(5 * calm.rows[0].crisis_probability_se);
    expect(tense.rows[0].crisis_probability).toBeGreaterThan(1000 * calm.rows[0].crisis_probability);
  });

  it('reproduces V-Lab’s published table from its own inputs', () => {
    for (const { srisk, lrmes, leverage, market_cap: cap } of sharedCsv('reference/vlab-published.csv'))
      expect(relative(capitalShortfall((leverage - 1) * cap, cap, lrmes, 0.08), srisk)).toBeLessThan(0.001);
  });
});
