import { rmSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { z } from 'zod';
import { insertBatch, listBatches } from '../../../db/batches.ts';
import { dataProblem } from '../../errors.ts';
import { sampleBatch } from '../../sample/sample.ts';
import { isoDate } from '../../series/dates.ts';
import type { Measure } from '../../series/measures.ts';
import { VERSION } from '../../version.ts';
import { WORKSPACE_EXTENSION } from '../../workspace-file.ts';
import { writeWhole } from '../files.ts';
import { forgetPath, freePathInHome, knownPaths, openAndRemember, pathInHome } from '../home.ts';
import { method } from '../method.ts';
import { fingerprintOf, type Workspace } from '../workspace.ts';

export interface WorkspaceState {
  name: string;
  path: string;
  revision: string;
  synthetic: boolean;
  currency: string | null;
  measures: Measure[];
  /** The market index's key. */
  market: string | null;
  /** Null while the workspace has no dated data. */
  dates: { first: string; last: string; defaultAsOf: string } | null;
}

function stateOf(workspace: Workspace): WorkspaceState {
  const { catalog, revision } = workspace.view();
  const { span, defaultAsOf } = catalog;
  return {
    name: workspace.name,
    path: workspace.path,
    revision,
    synthetic: catalog.batches.some(({ synthetic }) => synthetic),
    currency: catalog.currency ?? null,
    measures: [...catalog.measures],
    market: catalog.market?.key ?? null,
    dates: span
      ? {
          first: isoDate(span.first),
          last: isoDate(span.last),
          defaultAsOf: isoDate(defaultAsOf ?? span.last),
        }
      : null,
  };
}

export const state = method(z.void(), (engine) => ({
  version: VERSION,
  workspace: engine.current ? stateOf(engine.current) : null,
}));

/** The window names a workspace by its id, never by its path. */
export const knownWorkspaces = method(z.void(), (engine) =>
  knownPaths(engine.home).map((path) => ({
    id: fingerprintOf(path),
    name: basename(path, WORKSPACE_EXTENSION),
    path,
    /** A workspace in the home folder is listed for as long as it is there. */
    canForget: dirname(path) !== resolve(engine.home),
  })),
);

function knownPath(home: string, id: string): string {
  const path = knownPaths(home).find((known) => fingerprintOf(known) === id);
  if (!path) throw dataProblem('That workspace has been moved or deleted: open it from its new place.');
  return path;
}

export const openKnownWorkspace = method(z.object({ id: z.string() }), (engine, { id }) => {
  openAndRemember(engine, knownPath(engine.home, id));
});

export const forgetWorkspace = method(z.object({ id: z.string() }), (engine, { id }) => {
  forgetPath(engine.home, knownPath(engine.home, id));
  engine.changed();
});

/** A browser cannot tell where a picked file is, so the browser host works on a copy in the home folder. */
export const openWorkspaceCopy = method(
  z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) }),
  (engine, { name, bytes }) => {
    const path = freePathInHome(engine.home, basename(name, WORKSPACE_EXTENSION));
    writeWhole(path, bytes);
    try {
      openAndRemember(engine, path);
    } catch (error) {
      rmSync(path);
      throw error;
    }
  },
);

export const openSample = method(z.void(), (engine) => {
  const { db } = openAndRemember(engine, pathInHome(engine.home, 'Sample (synthetic)'), true);
  if (listBatches(db).length === 0) insertBatch(db, sampleBatch());
  engine.changed();
});

export const closeWorkspace = method(z.void(), (engine) => engine.use(undefined));
