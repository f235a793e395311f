import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { insertBatch } from '../../../db/batches.ts';
import { readFile } from '../../import/tasks.ts';
import { withEngine, workspaceOption } from './terminal.ts';

export function addDataCommands(program: Command): void {
  program
    .command('import')
    .description('import files into a workspace, creating it if need be')
    .argument('<files...>')
    .addOption(workspaceOption().makeOptionMandatory())
    .action((paths: string[], flags: { workspace: string }) =>
      withEngine({}, async (engine, job) => {
        const files = paths.map((path) => ({ name: basename(path), bytes: readFileSync(path) }));
        const contents = await engine.pool.map(readFile, files, job.signal);
        const { db } = engine.open(flags.workspace, true);
        for (const content of contents) insertBatch(db, content);
      }),
    );
}
