import type { Choices } from '../import/choices.ts';
import type { InputFile } from '../import/files/containers.ts';
import { bundled } from '../import/filings/schedules.ts';
import type { Reading } from '../import/read-file.ts';
import type { Engine } from './engine.ts';
import { readFiles, rememberedChoices } from './import.ts';
import type { Job } from './job.ts';

interface Staged {
  files: InputFile[];
  /** By the name of a file or bundle: its last reading, and the files and request that gave it. */
  last: Map<string, { parts: InputFile[]; request: string; readings: Reading[] }>;
}

/** Files are sent once, and kept while the user corrects how they are read. */
const staged = new WeakMap<Engine, Staged>();

export function stage(engine: Engine, files: InputFile[], keep: string[] = []): string[] {
  const { files: earlier = [], last = new Map() } = staged.get(engine) ?? {};
  const kept = earlier.filter(({ name }) => keep.includes(name));
  for (const file of files) {
    // Files from different folders may share a name.
    let { name } = file;
    for (let copy = 2; kept.some((other) => other.name === name); copy++)
      name = file.name.replace(/(\.\w+)?$/, ` (${copy})$1`);
    kept.push({ ...file, name });
  }
  staged.set(engine, { files: kept, last: kept.length ? last : new Map() });
  return kept.map(({ name }) => name);
}

/** The staged files that a reading came from. */
export function sourcesOf(engine: Engine, reading: string): string[] {
  const file = bundled(staged.get(engine)?.files ?? []).find(
    ({ name }) => reading === name || reading.startsWith(`${name}/`),
  );
  return (file?.members ?? (file ? [file] : [])).map(({ name }) => name);
}

/** Reads again only the files whose choices have changed. */
export async function readStaged(
  engine: Engine,
  choices: Record<string, Choices>,
  job: Job,
): Promise<Reading[]> {
  const memory = rememberedChoices(engine.current);
  const { files, last }: Staged = staged.get(engine) ?? { files: [], last: new Map() };
  const wanted = bundled(files).map((file) => {
    const choicesByName = Object.fromEntries(
      Object.entries(choices).filter(([key]) => key === file.name || key.startsWith(`${file.name}/`)),
    );
    const [parts, request] = [file.members ?? [file], JSON.stringify([choicesByName, memory])];
    const known = last.get(file.name);
    const isSame =
      known?.request === request &&
      known.parts.length === parts.length &&
      parts.every((part) => known.parts.includes(part));
    return { file, choicesByName, parts, request, readings: isSame ? known.readings : undefined };
  });
  const stale = wanted.filter(({ readings }) => !readings);
  const read = await readFiles(
    engine,
    stale.map(({ file, choicesByName }) => ({ file, choicesByName, memory })),
    job,
  );
  stale.forEach((own, at) =>
    last.set(own.file.name, { parts: own.parts, request: own.request, readings: (own.readings = read[at]) }),
  );
  return wanted.flatMap(({ readings = [] }) => readings);
}
