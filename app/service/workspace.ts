import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { currentSnapshot, loadCatalog } from '../../db/catalog.ts';
import type { Database } from '../../db/connection.ts';
import type { Snapshot } from '../series/batch.ts';
import type { Catalog } from '../series/catalog.ts';
import { WORKSPACE_EXTENSION } from '../workspace-file.ts';

/** Documents of kinds with this prefix feed no analysis, so saving one makes no result stale. */
const PREFERENCE = 'preference:';

export function fingerprintOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}

/** The data at one moment, ready to be analysed. */
export interface View {
  snapshot: Snapshot;
  catalog: Catalog;
  /** Changes when, and only when, anything that an analysis can see does. */
  revision: string;
}

export class Workspace {
  readonly db: Database;
  readonly path: string;
  #view: View | undefined;

  constructor(db: Database, path: string) {
    this.db = db;
    this.path = path;
  }

  get name(): string {
    return basename(this.path, WORKSPACE_EXTENSION);
  }

  /** The data as it is now, whichever process last changed it; or as it was at a saved snapshot. */
  view(saved?: Snapshot): View {
    const snapshot = saved ?? currentSnapshot(this.db);
    snapshot.documents = snapshot.documents.filter(({ kind }) => !kind.startsWith(PREFERENCE));
    const revision = fingerprintOf(snapshot);
    if (this.#view?.revision === revision) return this.#view;
    const view = { snapshot, revision, catalog: loadCatalog(this.db, snapshot) };
    if (!saved) this.#view = view;
    return view;
  }
}
