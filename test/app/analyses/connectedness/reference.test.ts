import { beforeAll, describe, expect, it } from 'vitest';
import { succeed, workbookWorkspace } from '../../../support/cli.ts';
import { analyse, engineOn } from '../../../support/engine.ts';
import { expectNear } from '../../../support/numerics.ts';
import { hasShared, parseCsv, sharedCsv } from '../../../support/shared.ts';

const AS_OF = '2008-08-29';

describe.skipIf(!hasShared)('the workbook', () => {
  let engine;
  beforeAll(() => {
    engine = engineOn(workbookWorkspace());
  });

  it.each([
    ['default-risk', ['equity_volatility', 'asset_value', 'asset_volatility', 'distance_to_default']],
    ['connectedness', ['spillover_to', 'spillover_from', 'granger_out', 'granger_in', 'absorption_ratio']],
  ])('gives the reference values of %s on the command line', (analysis, keys) => {
    const rows = parseCsv(
      succeed(
        'run',
        analysis,
        '-w',
        engine.workspace.path,
        '--as-of',
        AS_OF,
        '--set',
        'history=none',
        '--format',
        'csv',
      ),
    );
    expect(rows).toHaveLength(20);
    const reference = sharedCsv('reference/markets-2008-08-29.csv');
    expect(reference).toHaveLength(20);
    for (const expected of reference) {
      const row = rows.find(({ firm }) => firm === expected.firm);
      for (const key of keys) expectNear(row[key], expected[key], 1e-6, `${expected.firm} ${key}`);
    }
  });

  it.each(['default-risk', 'connectedness'])(
    'has a history of %s whose points are single runs, with Lehman until it left',
    async (analysis) => {
      const later = await analyse(engine, analysis, { history: 'year' }, '2009-06-30');
      expect(later.exclusions).toEqual([{ entity: 'LEH', reason: 'Left the market on 2008-09-16.' }]);
      expect(later.table('firm-history').findLast(({ firm }) => firm === 'LEH').date).toBe('2007-12-31');
      const single = await analyse(
        engineOn(engine.workspace.path, 1),
        analysis,
        { history: 'none' },
        '2007-12-31',
      );
      expect(later.table('history')).toContainEqual(single.table('history')[0]);
      expect(later.charts.find(({ name }) => name === 'history').spans.length).toBeGreaterThan(0);
    },
  );

  it('ranks each firm as the analysis behind each measure does', async () => {
    const { rows, findings } = await analyse(engine, 'systemic-ranks', {}, AS_OF);
    const ranks = (table, key) => Object.fromEntries(table.map((row) => [row.firm, row[key]]));
    const srisk = await analyse(engine, 'srisk', {}, AS_OF);
    expect(ranks(rows, 'srisk_rank')).toEqual(ranks(srisk.rows, 'rank'));
    expect(ranks(rows, 'delta_covar_rank')).toEqual(ranks(srisk.table('covar'), 'delta_covar_rank'));
    for (const [analysis, key] of [
      ['default-risk', 'distance_to_default_rank'],
      ['connectedness', 'spillover_to_rank'],
    ])
      expect(ranks(rows, key)).toEqual(
        ranks((await analyse(engine, analysis, { history: 'none' }, AS_OF)).rows, 'rank'),
      );
    expect(findings[0].text).toContain('Across 8 measures');
  });
});
