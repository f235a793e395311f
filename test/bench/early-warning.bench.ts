import { importedWorkspace, succeed } from '../support/cli.ts';
import { analyse, engineOn } from '../support/engine.ts';
import { hasShared, shared } from '../support/shared.ts';
import { report, timed } from './measure.ts';

const FILES = ['call/FFIEC CDR Call Bulk All Schedules 12312012.zip', 'fdic/banklist.csv'];

async function wholeCountry() {
  if (!hasShared) return console.log('  Skipped: needs ../shared.');
  const workspace = importedWorkspace(...FILES.map((file) => shared(`data/supervisory/${file}`)));
  const command = (name) => timed(() => succeed('run', name, '-w', workspace, '--format', 'csv'));
  const baseline = await command('institutions');
  report('The list of institutions, as a whole command', baseline.seconds, 's');
  for (const name of ['ratios', 'rate-risk', 'early-warning', 'track-record', 'overview']) {
    const { seconds } = await command(name);
    report(
      `${name}, as a whole command`,
      seconds,
      's',
      `budget about 3 s; ${(seconds / baseline.seconds).toFixed(1)}× the list`,
    );
  }
  const engine = engineOn(workspace);
  for (const name of ['overview', 'early-warning']) {
    await analyse(engine, name);
    const times = [];
    for (const watch_probability of [0.03, 0.04, 0.05])
      times.push((await timed(() => analyse(engine, name, { watch_probability }))).seconds);
    report(`${name}, after a changed threshold`, Math.max(...times), 's', 'budget 0.3 s; the worst of 3');
  }
  await engine.close();
}

export const cases = { 'early warning on 7,150 banks': wholeCountry };
