import { EventEmitter } from 'node:events';
import { availableParallelism, homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { openDatabase } from '../../db/connection.ts';
import { dataProblem } from '../errors.ts';
import { LruCache } from './cache.ts';
import { DiskCache } from './disk-cache.ts';
import { WorkerPool } from './pool.ts';
import { Workspace } from './workspace.ts';

const MEGABYTE = 2 ** 20;
const DISK_CACHE_MEGABYTES = 64;

/** `PLIMSOLL_CACHE_MB` sets another limit, and 0 keeps nothing. */
function diskCacheIn(home: string): DiskCache | undefined {
  const asked = parseFloat(process.env.PLIMSOLL_CACHE_MB ?? '');
  const megabytes = Number.isNaN(asked) ? DISK_CACHE_MEGABYTES : asked;
  return megabytes > 0
    ? new DiskCache(resolve(home, 'cache', 'fits.sqlite'), megabytes * MEGABYTE)
    : undefined;
}

export interface EngineSettings {
  threads?: number;
  /** Where the window keeps the workspaces that it creates, and its list of recent ones; and where fits are kept. */
  home?: string;
}

/** The state behind every host: one open workspace, the worker threads and the caches. */
export class Engine {
  readonly home: string;
  readonly pool: WorkerPool;
  /** One thread for laying out PDFs, so that their large libraries load once, while the numbers are computed. */
  readonly pdfPool = new WorkerPool(1);
  /** Fits and simulations, keyed by their inputs. */
  readonly cache = new LruCache(256 * MEGABYTE);
  /** The smaller of those, from run to run. */
  readonly store: DiskCache | undefined;
  /** Finished runs by fingerprint, for saving, exporting and explaining what is on screen. */
  readonly runs = new LruCache(128 * MEGABYTE);
  /** By analysis, the runs that were begun before anyone asked. They never fail. */
  readonly headStarts = new Map<string, Promise<unknown>>();
  /** Emits `changed` when the workspace is swapped or written to. */
  readonly events = new EventEmitter();
  #workspace: Workspace | undefined;

  constructor({ threads, home }: EngineSettings = {}) {
    this.home = home ?? process.env.PLIMSOLL_HOME ?? join(homedir(), 'Plimsoll');
    this.store = diskCacheIn(this.home);
    this.pool = new WorkerPool(threads ?? availableParallelism());
  }

  get current(): Workspace | undefined {
    return this.#workspace;
  }

  /** The open workspace, for calls that cannot do without one. */
  get workspace(): Workspace {
    if (!this.#workspace)
      throw dataProblem('No workspace is open: open one, or import a file to create one.');
    return this.#workspace;
  }

  /** If the file is refused, the workspace that was open stays open. */
  open(path: string, create = false): Workspace {
    const workspace = new Workspace(openDatabase(path, create), resolve(path));
    this.use(workspace);
    return workspace;
  }

  use(workspace: Workspace | undefined): void {
    this.#workspace?.db.close();
    this.#workspace = workspace;
    this.changed();
  }

  changed(): void {
    this.events.emit('changed');
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.pdfPool.close()]);
    this.store?.flush();
    this.#workspace?.db.close();
    this.#workspace = undefined;
  }
}
