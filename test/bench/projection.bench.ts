import { importedWorkspace, succeed } from '../support/cli.ts';
import { analyse, engineOn } from '../support/engine.ts';
import { hasShared, parseCsv, shared } from '../support/shared.ts';
import { peakMegabytes, report, timed } from './measure.ts';

const FILES = [
  'call/FFIEC CDR Call Bulk All Schedules 12312012.zip',
  ...['Historic', 'Supervisory_Baseline', 'Supervisory_Severely_Adverse'].map(
    (name) => `fed/2026_Final_${name}_Domestic.csv`,
  ),
];

async function everyBank() {
  const workspace = importedWorkspace(...FILES.map((name) => shared(`data/supervisory/${name}`)));
  const command = await timed(() => succeed('run', 'projection', '-w', workspace, '--format', 'csv'));
  report('the whole command', command.seconds, 's', `${parseCsv(command.value).length} banks`);
  const engine = engineOn(workspace);
  const first = await timed(() => analyse(engine, 'projection'));
  report('the first run, in an open workspace', first.seconds, 's');
  for (const level of [11, 12]) {
    const edit = await timed(() => analyse(engine, 'projection', { edits: { 'unemployment.4': level } }));
    report(
      'an edit to the scenario',
      edit.seconds,
      's',
      `${(first.cpuSeconds / edit.cpuSeconds).toFixed(1)}× less processor time`,
    );
  }
  report('peak memory', peakMegabytes(), 'MB');
  await engine.close();
}

export const cases = {
  'projection: every US bank of 2012, under two scenarios': hasShared
    ? everyBank
    : () => console.log('  Skipped: it needs the real inputs in ../shared.'),
};
