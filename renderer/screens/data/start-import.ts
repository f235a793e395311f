import { fixed } from '../../../app/display/format.ts';
import { dataProblem } from '../../../app/errors.ts';
import type { Choices } from '../../../app/import/choices.ts';
import { call } from '../../service/client.ts';
import { contentOf } from '../../service/host.ts';
import { createStore } from '../../service/store.ts';
import { goTo } from '../../shell/navigation.ts';

/** Files that the engine holds, waiting for the user's word. */
export interface PendingImport {
  /** Tells one set of files from another with the same names. */
  version: number;
  names: string[];
  choices: Record<string, Choices>;
}

export const pendingImport = createStore<PendingImport | null>(null);
let lastVersion = 0;

async function filesInFolder(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A reader gives a hundred entries at a time, and then none.
  for (let count = -1; count < entries.length;) {
    count = entries.length;
    entries.push(...(await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail))));
  }
  const wanted = entries
    .filter(
      (entry): entry is FileSystemFileEntry =>
        entry.isFile && !/^(\.|~\$)|\.plimsoll|^(thumbs\.db|desktop\.ini)$/i.test(entry.name),
    )
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (wanted.length === 0) throw dataProblem(`The folder ${folder.name} holds no files: drop one that does.`);
  return Promise.all(wanted.map((entry) => new Promise<File>((done, fail) => entry.file(done, fail))));
}

/** The dropped files, with each folder's in its place. Call it during the drop, as the browser then empties its list. */
export async function droppedFiles(transfer: DataTransfer | null): Promise<File[]> {
  const items = Array.from(transfer?.items ?? []).filter(({ kind }) => kind === 'file');
  const files = items.map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesInFolder(entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(files)).flat();
}

/** Takes files that the user has picked or dropped, on any screen. They join those already waiting. */
export async function startImport(files: File[]): Promise<void> {
  const { mostBytes } = await call('importSettings', undefined);
  const large = files.find(({ size }) => size > mostBytes);
  if (large)
    throw dataProblem(
      `${large.name} is larger than the limit of ${fixed(mostBytes / 2 ** 20, 0)} MB: split the file, or remove what is not data.`,
    );
  const earlier = pendingImport.get();
  // A file that is dropped again, after a correction, replaces its earlier self.
  let names = earlier?.names.filter((name) => !files.some((file) => file.name === name)) ?? [];
  for (const file of files) {
    const content = await contentOf(file).catch(() => {
      throw dataProblem(
        `${file.name} cannot be read: close it in other programs, and check that you may read it.`,
      );
    });
    names = await call('stageFiles', { files: [content], keep: names });
  }
  pendingImport.set({ version: ++lastVersion, names, choices: earlier?.choices ?? {} });
  goTo('data');
}

/** Lets go of all waiting files but these. */
export async function keepOnly(keep: string[]): Promise<void> {
  const names = await call('stageFiles', { files: [], keep });
  pendingImport.update((pending) =>
    pending && names.length ? { ...pending, version: ++lastVersion, names } : null,
  );
}

/** Corrects how one file is read. An undefined value takes a correction back. */
export function choose(name: string, change: Choices): void {
  pendingImport.update(
    (pending) =>
      pending && {
        ...pending,
        choices: { ...pending.choices, [name]: { ...pending.choices[name], ...change } },
      },
  );
}
