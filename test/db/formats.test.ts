import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BRIEFING_TEMPLATE } from '../../app/report/briefing-plan.ts';
import { Dataset } from '../../app/series/dataset.ts';
import { dayOf } from '../../app/series/dates.ts';
import { CRISIS } from '../../app/series/documents.ts';
import { silentJob } from '../../app/service/job.ts';
import { repeatRun } from '../../app/service/repeat.ts';
import { savedRun } from '../../app/service/runner.ts';
import { listBatches } from '../../db/batches.ts';
import { listUserDocuments } from '../../db/edits.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { engineOn } from '../support/engine.ts';
import { scratch } from '../support/scratch.ts';
import { ROOT } from '../support/shared.ts';

const FOLDER = join(ROOT, 'test/fixtures/workspaces');
const FIXTURES = readdirSync(FOLDER).filter((name) => name.endsWith('.plimsoll'));

it('keeps a workspace of every format', () => {
  expect(FIXTURES).toEqual(MIGRATIONS.map((_, index) => `format-${index + 1}.plimsoll`));
});

describe.each(FIXTURES)('%s', (name) => {
  const path = scratch(name);
  copyFileSync(join(FOLDER, name), path);
  const engine = engineOn(path);
  const { db } = engine.workspace;

  it('opens with its imports, revisions, undone batch, link, edit and documents', () => {
    expect(
      listBatches(db)
        .slice(0, 5)
        .map(({ fileName, undone }) => [fileName, undone]),
    ).toEqual([
      ['synthetic-prices.csv', false],
      ['synthetic-filings.csv', false],
      ['synthetic-revision.csv', false],
      ['synthetic-mistake.csv', true],
      ['synthetic-crises.csv', false],
    ]);
    const data = new Dataset(engine.workspace.view().catalog, dayOf(2001, 12, 31));
    expect(data.entity('9001')).toMatchObject({
      key: 'AAA',
      name: 'Invented Bank A',
      group: 'Invented group',
    });
    expect([data.market.key, data.currency, data.series('AAA', 'price').days.length]).toEqual([
      'INDEX',
      'EUR',
      300,
    ]);
    expect(data.latest('AAA', 'total_assets')).toMatchObject({
      value: 151_000,
      day: dayOf(2000, 12, 31),
      file: 'synthetic-revision.csv',
    });
    expect(data.documents(CRISIS)).toEqual([
      { name: 'Invented crisis', start: dayOf(2000, 6, 1), end: dayOf(2000, 9, 1) },
    ]);
    const template = listUserDocuments(db).find(({ kind }) => kind === BRIEFING_TEMPLATE.kind);
    expect(BRIEFING_TEMPLATE.schema.parse(template.body)).toMatchObject({
      commentary: 'Synthetic commentary.',
      sections: [{ analysis: 'srisk' }],
    });
  });

  it('shows its saved run, and repeats it', async () => {
    const saved = savedRun(engine, 1).run.result.tables[0].rows;
    const { run, same } = await repeatRun(engine, 1, silentJob());
    const repeated = run.result.tables[0].rows;
    expect(same).toBe(true);
    expect(saved.map(({ firm, k }) => [firm, k])).toEqual([
      ['AAA', 0.055],
      ['BBB', 0.055],
    ]);
    expect(repeated.map(({ srisk }) => srisk)).toEqual(saved.map(({ srisk }) => expect.closeTo(srisk, 1)));
  });
});

it.each(FIXTURES.slice(1))('%s keeps its whole filings, parents and outcomes', (name) => {
  const path = scratch(name);
  copyFileSync(join(FOLDER, name), path);
  const data = new Dataset(engineOn(path).workspace.view().catalog, dayOf(2001, 12, 31));
  expect(data.entity('7001')).toMatchObject({ name: 'Invented Bank C (Ashby, ZZ)', parent: 'AAA' });
  expect(data.latest('7001', 'net_income')).toMatchObject({ value: -2, months: 6 });
  expect(data.latest('7002', 'dividends')).toMatchObject({ value: 1, months: 12 });
  expect(data.latest('7002', 'uninsured_deposits')).toMatchObject({ value: 9, estimated: true });
  expect([data.latest('7002', 'loans'), data.latest('7002', 'loans_shipping').value]).toEqual([
    undefined,
    12,
  ]);
  expect(data.outcomeOf('7001')).toMatchObject({ kind: 'failed', day: dayOf(2001, 2, 2) });
});
