import { describe, expect, it } from 'vitest';
import { importedWorkspace, succeed, workbookWorkspace } from '../../../support/cli.ts';
import { analyse, engineOn } from '../../../support/engine.ts';
import { expectNear } from '../../../support/numerics.ts';
import { scratch } from '../../../support/scratch.ts';
import { hasShared, parseCsv, shared, sharedCsv } from '../../../support/shared.ts';

function expectReference(rows) {
  const expected = sharedCsv('reference/var-panel-regressions.csv');
  expect(rows).toMatchObject(expected.map(({ estimator, observations }) => ({ estimator, observations })));
  for (const [i, row] of expected.entries())
    for (const key of ['slope', 'standard_error'])
      expectNear(rows[i][key], row[key], 1e-5, `${row.estimator} ${key}`);
}

describe.skipIf(!hasShared)('procyclicality on real data', () => {
  it('gives the reference regressions from the command line', () => {
    const workspace = importedWorkspace(shared('data/var-panel.csv'));
    expectReference(
      parseCsv(
        succeed('run', 'procyclicality', '-w', workspace, '--table', 'regressions', '--format', 'csv'),
      ),
    );
  });

  it("gives them too from the workbook's prices, through the stand-in", async () => {
    const banks = [...new Set(sharedCsv('data/var-panel.csv').map(({ firm }) => firm))];
    const { table } = await analyse(engineOn(workbookWorkspace()), 'procyclicality', { banks }, '2012-06-30');
    expectReference(table('regressions'));
  });

  it("gives Adrian and Shin's Figure 2 for US broker-dealers", async () => {
    const files = ['090005Q', '190005Q'].map((id) => shared(`data/files/fred/BOGZ1FL664${id}.csv`));
    const engine = engineOn(importedWorkspace(...files));
    const { rows } = await analyse(engine, 'procyclicality', { start: '1990-01-01' }, '2012-06-30');
    expect(rows).toMatchObject([
      { changes: 90, debt_slope: expect.closeTo(1, 1), equity_slope: expect.closeTo(0, 1) },
    ]);
  });
});

describe('VaR disclosed at 95%', () => {
  it('meets VaR at 99% on one line', async () => {
    const file = (level, firm, quantile) => {
      const lines = [20, 25, 16, 10].map(
        (leverage, q) => `2020Q${q + 1},${firm},${100 * leverage},100,${10 * quantile}`,
      );
      return scratch(
        `synthetic-${firm}.csv`,
        [`date,firm,total_assets,book_equity,var_${level}`, ...lines].join('\n'),
      );
    };
    const workspace = importedWorkspace(
      file(95, 'A', 1.644853627),
      file(99, 'B', 2.326347874),
      '--unit',
      'millions',
    );
    const [pooled] = (await analyse(engineOn(workspace), 'procyclicality')).table('regressions');
    expect(pooled).toMatchObject({
      observations: 8,
      slope: expect.closeTo(-1, 7),
      r_squared: expect.closeTo(1, 9),
    });
  });
});
