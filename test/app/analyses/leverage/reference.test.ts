import { readdirSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { RISK_BREACHES } from '../../../../app/models/leverage/status.ts';
import { importedWorkspace, workbookWorkspace } from '../../../support/cli.ts';
import { analyse, engineOn } from '../../../support/engine.ts';
import { expectNear } from '../../../support/numerics.ts';
import { hasShared, shared, sharedCsv } from '../../../support/shared.ts';

describe.skipIf(!hasShared)('leverage on real data', () => {
  let engine;
  beforeAll(() => void (engine = engineOn(workbookWorkspace())));

  it("gives the S&P 500's loss probability and dynamic limit", async () => {
    const history = (await analyse(engine, 'leverage')).table('history');
    for (const { date, ...expected } of sharedCsv('reference/loss-probability-sp500.csv')) {
      const row = history.find((each) => each.date === date);
      for (const [key, value] of Object.entries(expected))
        expectNear(row[key], value, 1e-6, `${date} ${key}`);
    }
  });

  it('passes nearly every bank in 2005 and 2006, and few at the end of 2008', async () => {
    const quarters = (await analyse(engine, 'leverage')).table('quarters');
    const calm = quarters.filter(({ date }) => /^200[56]/.test(date));
    expect(calm).toHaveLength(8);
    expect(Math.max(...calm.map((quarter) => quarter.over_risk_limit))).toBeLessThanOrEqual(2);

    const { rows, exclusions } = await analyse(engine, 'leverage', {}, '2008-12-31');
    expect(rows.filter(({ status }) => RISK_BREACHES.includes(status)).length).toBeGreaterThan(14);
    expect(rows.filter(({ status }) => status === 'Negative equity').map(({ firm }) => firm)).toEqual([
      'FNMA',
      'FMCC',
    ]);
    expect(exclusions).toEqual([{ entity: 'LEH', reason: 'Left the market on 2008-09-16.' }]);
  });

  it('checks the Call Report banks against the fixed limits', async () => {
    const folder = shared('data/files/call');
    const calls = engineOn(importedWorkspace(...readdirSync(folder).map((name) => `${folder}/${name}`)));
    const { rows } = await analyse(calls, 'leverage', { basis: 'regulatory' }, '2019-12-31');
    expect(rows.length).toBeGreaterThan(5000);
    expect(rows.every((row) => row.max_leverage === null && row.volatility_source === 'No risk data')).toBe(
      true,
    );
    expect(rows.find(({ firm }) => firm === '852218')).toMatchObject({
      assets: 3044509,
      ratio: 'Exposure / Tier 1',
    });
  });
});
