import type { Command } from 'commander';
import { insertBatch, listBatches } from '../../../db/batches.ts';
import { dataProblem } from '../../errors.ts';
import { sampleBatch } from '../../sample/sample.ts';
import { tell, withEngine, workspaceOption } from './terminal.ts';

export function addSampleCommand(program: Command): void {
  program
    .command('sample')
    .description('create a workspace that holds the synthetic sample')
    .addOption(workspaceOption().makeOptionMandatory())
    .action(({ workspace }: { workspace: string }) =>
      withEngine({}, (engine) => {
        const { db } = engine.open(workspace, true);
        if (listBatches(db).length)
          throw dataProblem(
            `${workspace} already holds data, which invented banks must not join: name a new file.`,
          );
        insertBatch(db, sampleBatch());
        tell(`Wrote the synthetic sample to ${workspace}.`);
      }),
    );
}
