import type { Command } from 'commander';
import { listRuns } from '../../../db/runs.ts';
import { dataProblem } from '../../errors.ts';
import { csvLine } from '../../report/csv.ts';
import { withReleasedSpellings } from '../../results/spelling.ts';
import { savedRun } from '../../service/runner.ts';
import { repeatRun } from '../../service/repeat.ts';
import { withOutputOptions, writeRun, type OutputFlags } from './run.ts';
import { positiveInteger, tell, threadsOption, withEngine, workspaceOption } from './terminal.ts';

type Flags = OutputFlags & { workspace: string; threads?: number };

export function addSavedRunCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    program.command(name).description(description).addOption(workspaceOption().makeOptionMandatory());
  const onOneRun = (name: string, description: string): Command =>
    withOutputOptions(
      command(name, description).argument('<run>', 'its number, as listed by "runs"', positiveInteger),
    );

  command('runs', 'list the saved runs, as CSV').action((flags: Flags) =>
    withEngine(flags, (engine) => {
      const lines = listRuns(engine.open(flags.workspace).db).map((run) => [
        run.id,
        run.analysis,
        run.asOf,
        run.savedAt,
        run.version,
        JSON.stringify(withReleasedSpellings(run.options)),
      ]);
      process.stdout.write(
        [['run', 'analysis', 'as_of', 'saved_at', 'version', 'options'], ...lines].map(csvLine).join(''),
      );
    }),
  );

  onOneRun('show', 'write a saved run as it was saved').action((id: number, flags: Flags) =>
    withEngine(flags, (engine) => {
      engine.open(flags.workspace);
      return writeRun(savedRun(engine, id).run, flags);
    }),
  );

  onOneRun('repeat', 'run a saved run again from the imports that it used, and compare')
    .addOption(threadsOption())
    .action((id: number, flags: Flags) =>
      withEngine(flags, async (engine, job) => {
        engine.open(flags.workspace);
        const {
          run,
          same,
          findings: [verdict, ...corrections],
        } = await repeatRun(engine, id, job);
        await writeRun(run, flags);
        for (const { text } of corrections) tell(`Warning: ${text}`);
        if (!same) throw dataProblem(`${verdict.text} Compare this output with "show ${id}".`);
        tell(verdict.text);
      }),
    );
}
