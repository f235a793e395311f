import { z } from 'zod';
import * as batches from '../../../db/batches.ts';
import { readFile } from '../../import/tasks.ts';
import { freePathInHome, openAndRemember } from '../home.ts';
import { method } from '../method.ts';

const FILE = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) });

export const listBatches = method(z.void(), (engine) => batches.listBatches(engine.workspace.db));

/** With no workspace open, the first file gives its name to a new one. */
export const importFiles = method(
  z.object({ files: z.array(FILE).min(1) }),
  async (engine, { files }, job) => {
    const contents = await engine.pool.map(readFile, files, job.signal);
    const { db } =
      engine.current ??
      openAndRemember(engine, freePathInHome(engine.home, files[0].name.replace(/\.\w+$/, '')), true);
    for (const content of contents) batches.insertBatch(db, content);
    engine.changed();
  },
);
