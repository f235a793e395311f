import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { median, sum } from '../../../../app/math/statistics.ts';
import { SHIPPED_MODEL } from '../../../../app/models/early-warning/index.ts';
import { SHIPPED_RECORD } from '../../../../app/models/track-record/index.ts';
import { importedWorkspace, workbookWorkspace } from '../../../support/cli.ts';
import { analyse, engineOn } from '../../../support/engine.ts';
import { hasShared, ROOT, shared } from '../../../support/shared.ts';
import { byFirm } from './banks.ts';

const callReports = (date) => shared(`data/supervisory/call/FFIEC CDR Call Bulk All Schedules ${date}.zip`);
const FAILURES = shared('data/supervisory/fdic/banklist.csv');
const critical = (rows) => rows.filter(({ tier }) => tier === 'critical').map(({ firm }) => firm);

describe.skipIf(!hasShared)('20 listed firms', () => {
  let engine;
  beforeAll(() => void (engine = engineOn(workbookWorkspace())));
  const listOn = async (date) => (await analyse(engine, 'overview', {}, date)).rows;

  it('are led by the three that failed a fortnight later', async () => {
    const rows = await listOn('2008-08-29');
    expect(critical(rows)).toEqual(['FMCC', 'FNMA', 'LEH']);
    expect(Object.keys(byFirm(rows)).slice(0, 3)).toEqual(critical(rows));
    expect(byFirm(await listOn('2008-09-12')).LEH.reasons).toContain('over its leverage limit');
  });

  it('make a short list in calm years', async () => {
    expect(await listOn('2005-06-30')).toEqual([]);
    expect((await listOn('2019-12-31')).map(({ firm }) => firm).sort()).toEqual(['FMCC', 'FNMA']);
  });

  it('are scored on falls in price, for want of failures', async () => {
    const options = { first_date: '2008-06-30', quarters: 1, price_fall: 0.5, all_signals: true };
    const { rows, table } = await analyse(engine, 'track-record', options, '2008-06-30');
    expect(Object.keys(byFirm(table('outcomes')))).toEqual(
      expect.arrayContaining(['AIG', 'FMCC', 'FNMA', 'LEH']),
    );
    expect(rows.map(({ signal }) => signal)).toEqual(
      expect.arrayContaining(['srisk', 'delta_covar', 'spillover_to']),
    );
  });
});

describe.skipIf(!hasShared)('holding companies in 2022', () => {
  const [SVB, MARCH, SEPTEMBER] = ['1031449', '2022-03-31', '2022-09-30'];
  let engine;
  beforeAll(() => {
    engine = engineOn(
      importedWorkspace(...['03', '09'].map((month) => shared(`data/supervisory/y9c/bhcf22${month}.txt`))),
    );
  });

  it('have SVB on watch in March, and critical in September for its securities', async () => {
    expect(byFirm((await analyse(engine, 'early-warning', {}, MARCH)).rows)[SVB].tier).toBe('watch');
    const { rows } = await analyse(engine, 'early-warning', {}, SEPTEMBER);
    expect(byFirm(rows)[SVB]).toMatchObject({
      tier: 'critical',
      change: 'worse',
      reasons: expect.stringMatching(/^Unrealised securities losses/),
      unrealised_loss: expect.closeTo(18_716, 0),
    });
    expect(critical(rows).length).toBeLessThan(rows.length / 10);
  });

  it('later reported about the losses that the rate shock gives', async () => {
    const { rows } = await analyse(engine, 'rate-risk', { rate_shock: 0.0155 }, MARCH);
    const later = byFirm((await analyse(engine, 'rate-risk', {}, SEPTEMBER)).rows);
    const loss = (row) => row.htm_loss + row.afs_loss;
    const both = rows.filter(
      (row) => later[row.firm] && row.shock_loss_securities > 0.002 * row.total_assets,
    );
    const [predicted, actual] = [
      both.map((row) => row.shock_loss_securities),
      both.map((row) => loss(later[row.firm]) - loss(row)),
    ];
    expect(both.length).toBeGreaterThan(300);
    expect(Math.abs(sum(actual) / sum(predicted) - 1)).toBeLessThan(0.1);
    expect(Math.abs(median(actual.map((own, at) => own / predicted[at])) - 1)).toBeLessThan(0.2);
  });
});

describe.skipIf(!hasShared)('Call Reports', () => {
  it('of 2011 give the shipped coefficients', () => {
    const script = join(ROOT, 'app/hosts/estimate/failure-model.ts');
    const source = execFileSync(process.execPath, [script, callReports('06302011'), FAILURES], {
      encoding: 'utf8',
    });
    expect(JSON.parse(/= (\{.*\});/.exec(source)[1])).toEqual(SHIPPED_MODEL);
  });

  it('of 2012 give the shipped record, which beats capital alone', async () => {
    const engine = engineOn(importedWorkspace(callReports('12312012'), FAILURES));
    const { rows, table } = await analyse(engine, 'track-record');
    const { criticalHits, inWorst, inWorstByCapital, ...counts } = SHIPPED_RECORD;
    expect(table('dates')).toMatchObject([
      {
        ...counts,
        critical_hits: criticalHits,
        in_worst_2: inWorst,
        in_worst_2_by_capital: inWorstByCapital,
      },
    ]);
    const signal = (key) => rows.find((row) => row.signal === key);
    expect(signal('watchlist').in_worst_2).toBeGreaterThanOrEqual(36);
    // Computed apart from Plimsoll.
    expect(signal('equity_ratio')).toMatchObject({
      failures: 42,
      in_worst_1: 26,
      in_worst_2: 34,
      auc: expect.closeTo(0.988, 3),
    });
  });
});
