import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ANALYSES } from '../../../app/analyses/index.ts';
import { ASSUMPTIONS } from '../../../app/bank/assumptions.ts';
import { changeAssumptions } from '../../../app/service/assumptions.ts';
import { silentJob } from '../../../app/service/job.ts';
import { repeatRun } from '../../../app/service/repeat.ts';
import { savedRun, saveRun } from '../../../app/service/runner.ts';
import { deleteRun, insertRun } from '../../../db/runs.ts';
import { plimsoll, succeed } from '../../support/cli.ts';
import { analyse, dated, engineOn, workspaceWith } from '../../support/engine.ts';
import { hasPoppler, pdfPages } from '../../support/pdf.ts';
import { scratch } from '../../support/scratch.ts';
import { parseCsv } from '../../support/shared.ts';

const FIGURES = {
  total_assets: 1000,
  book_equity: 80,
  market_cap: 70,
  cet1_capital: 60,
  tier1_capital: 70,
  total_capital: 90,
  rwa: 500,
};
const oneBank = () =>
  workspaceWith({
    series: Object.entries(FIGURES).map(([measure, value]) => dated('A', measure, { '2020-12-31': value })),
  });

it('spells every option in snake_case, and gives each assumption one default', () => {
  const specs = ANALYSES.flatMap(({ options }) => Object.entries(options));
  expect(specs.map(([name]) => name).filter((name) => !/^[a-z][a-z\d_]*$/.test(name))).toEqual([]);
  for (const [name, spec] of specs.filter(([, { assumption }]) => assumption))
    expect(spec.default).toEqual(ASSUMPTIONS[name].default);
});

describe('a workspace’s assumptions', () => {
  it('reach an analysis, give way to its own options, and leave a saved run as it was', async () => {
    const engine = engineOn(oneBank());
    const status = async (options) =>
      (await analyse(engine, 'stress', { asset_loss: 0, ...options })).rows[0].status;
    const id = saveRun(engine, (await analyse(engine, 'stress')).run.fingerprint);
    expect(await status()).toBe('Breach');
    changeAssumptions(engine.workspace, { k: '5.5%' });
    expect([await status(), await status({ k: 0.08 }), await status({ maxLeverage: 10 })]).toEqual([
      'Passes',
      'Breach',
      'Breach',
    ]);
    expect((await repeatRun(engine, id, silentJob())).same).toBe(true);
    changeAssumptions(engine.workspace, { k: '' });
    expect(await status()).toBe('Breach');
  });

  it.each([
    [{ rulebook: 'Martian' }, /no rulebook "Martian"/],
    [{ min_cet1_for: 'Nobody:0.1' }, /"Nobody"/],
    [{ colour: 1 }, /no option "colour"/],
  ])('refuse %o', (changes, message) => {
    expect(() => changeAssumptions(engineOn(oneBank()).workspace, changes)).toThrow(message);
  });

  it('take a rulebook that the user copied and edited', () => {
    const [workspace, file] = [oneBank(), scratch('own.json')];
    const rulebook = JSON.parse(succeed('rulebooks', 'basel', '-w', workspace));
    rulebook.categories[1].name = 'Unter dem Minimum';
    rulebook.periods.at(-1).tests[0].thresholds = [0.13];
    writeFileSync(file, JSON.stringify(rulebook));
    succeed('rulebooks', 'National', '--save', file, '-w', workspace);
    expect(succeed('assumptions', '--set', 'rulebook=National', '-w', workspace)).toContain(
      'rulebook,National',
    );
    expect(parseCsv(succeed('run', 'institutions', '-w', workspace, '--format', 'csv'))).toMatchObject([
      { category: 'Unter dem Minimum', rulebook: 'National' },
    ]);
    writeFileSync(file, JSON.stringify({ ...rulebook, periods: [] }));
    expect(plimsoll('rulebooks', 'Empty', '--save', file, '-w', workspace)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not valid at periods'),
    });
  });
});

it.skipIf(!hasPoppler)('gives a briefing one k, printed once', () => {
  const out = scratch('demo.pdf');
  succeed('demo', '--out', out, '--section', 'srisk,stress', '--set', 'srisk.k=0.055');
  const text = pdfPages(out).join(' ');
  expect(text.match(/capital ratio \(k\):? [\d.]+%/gi)).toEqual(['Capital ratio (k) 5.5%']);
  expect(
    new Set(
      [...text.matchAll(/capital ratio of ([\d.]+%)(?<!total capital ratio of [\d.]+%)/gi)].map(([, k]) => k),
    ),
  ).toEqual(new Set(['5.5%']));
});

it('says, on a repeat, that an analysis has been corrected since the run was saved', async () => {
  const engine = engineOn(oneBank());
  const said = async (change) => {
    const id = saveRun(engine, (await analyse(engine, 'leverage', { basis: 'book' })).run.fingerprint);
    const { run, snapshot } = savedRun(engine, id);
    deleteRun(engine.workspace.db, id);
    const { findings } = await repeatRun(
      engine,
      insertRun(engine.workspace.db, { ...run, ...change }, snapshot),
      silentJob(),
    );
    return findings.map(({ text }) => text).join(' ');
  };
  expect(await said({ fingerprint: 'old', corrections: undefined })).toMatch(
    /same numbers.*has been corrected.*market leverage.*old default of basis/,
  );
  expect(await said({ fingerprint: 'new' })).not.toMatch(/corrected/);
});
