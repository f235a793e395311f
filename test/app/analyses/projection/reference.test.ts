import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { correlation, median, sum } from '../../../../app/math/statistics.ts';
import { SHIPPED } from '../../../../app/models/projection/shipped.ts';
import { hasShared, ROOT, shared, sharedCsv } from '../../../support/shared.ts';
import { projecting } from './banks.ts';

const path = (name) => shared(`data/supervisory/${name}`);
const files = (...names) =>
  Object.fromEntries(names.map((name) => [name.split('/').at(-1), readFileSync(path(name))]));
const HISTORY = 'fed/2026_Final_Historic_Domestic.csv';
const RESULTS = 'fed/public_results_DFAST_2026.csv';
const ranks = (values) =>
  values.map((own) => sum(values.map((other) => (other < own ? 1 : other === own ? 0.5 : 0))));

describe.skipIf(!hasShared)('the Fed’s test of 2026, on the filings of September 2025', () => {
  let run, theirs;
  const against = async (options) => {
    const { rows, table } = await run({ scenario: 'severely adverse', ...options }, '2025-12-31');
    const own = theirs.map(({ id_rssd }) => rows.find(({ firm }) => firm === String(id_rssd)));
    const [ours, feds] = [
      own.map((row) => row.loan_loss_rate),
      theirs.map((row) => row.loss_total_loan_rate / 100),
    ];
    return {
      rank: correlation(ranks(ours), ranks(feds)),
      gap: median(ours.map((rate, at) => Math.abs(rate - feds[at]))),
      total: sum(own.map((row) => row.loan_losses)) / sum(own.map((row) => row.loans)),
      table,
    };
  };

  beforeAll(async () => {
    theirs = sharedCsv(`data/supervisory/${RESULTS}`).filter(({ id_rssd }) => id_rssd);
    const scenarios = ['Baseline', 'Severely_Adverse'].map(
      (name) => `fed/2026_Final_Supervisory_${name}_Domestic.csv`,
    );
    run = await projecting({}, files('y9c/bhcf2509.txt', HISTORY, RESULTS, ...scenarios));
  }, 60_000);

  it('leaves the as-of date at the filings', async () => {
    expect((await run()).run.asOf).toBe('2025-09-30');
  });

  it('ranks the 32 firms much as the Fed does, by the equations', async () => {
    const { rank, table } = await against({});
    expect(table('fed')).toHaveLength(32);
    expect(rank).toBeGreaterThanOrEqual(0.7);
  });

  it('comes close to each, on the Fed’s rates by class, and keeps the baseline mild', async () => {
    const { rank, gap, total, table } = await against({ calibration: 'fed' });
    expect(rank).toBeGreaterThanOrEqual(0.8);
    expect(gap).toBeLessThan(0.01);
    expect(Math.abs(total - 0.069)).toBeLessThan(0.005);
    expect(
      table('classes').find((row) => row.class === 'commercial_property').baseline_loss_rate,
    ).toBeLessThan(0.01);
  });
});

describe.skipIf(!hasShared)('other real files', () => {
  it('give the total of the EBA’s adverse scenario of 2016', async () => {
    const run = await projecting({}, files('eba/eba_exposures_2016.csv', 'eba/eba_impairments_2016.csv'));
    const { rows, table } = await run({ scenario: 'adverse' });
    expect(rows).toHaveLength(51);
    expect(Math.round(sum(rows.map((row) => row.loan_losses)))).toBe(336_268);
    expect(table('system').at(-1)).toMatchObject({ scenario: 'Baseline scenario', date: '2018-12-31' });
  }, 60_000);

  it('give the shipped coefficients, through the script', () => {
    const script = join(ROOT, 'app/hosts/estimate/projection.ts');
    const source = execFileSync(
      process.execPath,
      [script, path('fdic/qbp_time_series.xlsx'), path(HISTORY)],
      { encoding: 'utf8' },
    );
    expect(JSON.parse(/= (\{.*\});/.exec(source)[1])).toEqual(SHIPPED);
  }, 120_000);
});
