import { expect, it } from 'vitest';
import { findAnalysis } from '../../../app/analyses/index.ts';
import { OVERVIEW_HISTORY } from '../../../app/results/first-screen.ts';
import { Engine } from '../../../app/service/engine.ts';
import { headStart } from '../../../app/service/head-start.ts';
import { runAnalysis } from '../../../app/service/runner.ts';
import { sampleWorkspace } from '../../support/engine.ts';
import { scratch } from '../../support/scratch.ts';

/** Asks as the window does, with every option and the date. Returns the result, and whether any work was done for it. */
async function asked(engine, analysis, asOf, chosen = {}) {
  const defaults = Object.entries(findAnalysis(analysis).options).map(([name, spec]) => [name, spec.default]);
  let worked = false;
  const job = { signal: new AbortController().signal, progress: () => (worked = true) };
  const options = { ...Object.fromEntries(defaults), ...chosen };
  const run = await runAnalysis(engine, { analysis, asOf, options }, job);
  return { run, worked };
}

it('has the Overview ready for the window where the fits are kept, and fits nothing where they are not', async () => {
  const [path, home] = [sampleWorkspace(), scratch()];
  const { analysis, options } = OVERVIEW_HISTORY;
  const visits = [];
  let asOf;
  for (let visit = 0; visit < 2; visit++) {
    const engine = new Engine({ threads: 2, home });
    engine.open(path);
    const started = headStart(engine);
    const overview = await asked(engine, 'overview', asOf);
    asOf = overview.run.asOf;
    await started;
    visits.push([overview, await asked(engine, analysis, asOf, options)]);
    await engine.close();
  }
  expect(visits.map((runs) => runs.map(({ worked }) => worked))).toEqual([
    [true, true],
    [false, false],
  ]);
  expect(visits[1].map(({ run }) => run)).toEqual(visits[0].map(({ run }) => run));
});

it('leaves it to the window to report a workspace with no data', async () => {
  const engine = new Engine({ home: scratch() });
  engine.open(scratch('empty.plimsoll'), true);
  await expect(headStart(engine)).resolves.toBeUndefined();
  await engine.close();
});
