// From the files that went into the build, to the libraries and fonts that they belong to.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EMBEDDED_PACKAGES, fontsIn, sqliteIn, standardNotice } from './embedded.ts';

export interface Component {
  name: string;
  kind: 'library' | 'font' | 'framework';
  /** Absent for code inside another library, which does not say what version it took. */
  version?: string;
  /** An SPDX expression. */
  licence: string;
  /** The notices that its licence asks to have passed on. Empty if none was found. */
  notice: string;
  author?: string;
  onNpm: boolean;
  /** The library that carries it, if Plimsoll does not use it directly. */
  inside?: string;
}

interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
  dependencies?: Record<string, string>;
}

const PACKAGE_FOLDER = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/;
const NOTICE_FILE = /^(licen[cs]es?|copying|notice)\b/i;
/** Bytes. A file this large is taken to be a library's own bundle, which may hold other libraries. */
const SMALLEST_BUNDLE = 100_000;

const read = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n').trim();
const manifestIn = (folder: string): Manifest => JSON.parse(read(join(folder, 'package.json')));

/** Where Node would find a package from this folder. */
function findPackage(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

function noticeIn(folder: string): string {
  const paths = readdirSync(folder)
    .filter((name) => NOTICE_FILE.test(name))
    .sort()
    .map((name) => join(folder, name));
  return paths
    .flatMap((path) => (statSync(path).isFile() ? path : readdirSync(path).map((name) => join(path, name))))
    .map(read)
    .join('\n\n');
}

/** The comments with a copyright that these files begin with. */
function headersOf(files: string[]): string[] {
  const comments = files.map((file) => /^\/\*[^]*?\*\//.exec(read(file))?.[0] ?? '');
  return [...new Set(comments.filter((comment) => /copyright/i.test(comment)))].sort();
}

function installedComponent(folder: string, files: string[] = []): Component {
  const { name, version, license = '', author: person } = manifestIn(folder);
  const author = (typeof person === 'string' ? person.replace(/\s*[<(].*/, '') : person?.name) || undefined;
  return {
    name,
    kind: name.startsWith('@fontsource') ? 'font' : name === 'electron' ? 'framework' : 'library',
    version,
    licence: license,
    notice: noticeIn(folder) || [standardNotice(license, author), ...headersOf(files)].join('\n\n'),
    author,
    onNpm: true,
  };
}

/** What a package says that it needs when it runs. */
function dependenciesOf(folder: string): string[] {
  return Object.keys(manifestIn(folder).dependencies ?? {}).filter((name) => !/^@types\/|-types$/.test(name));
}

/** The dependencies that a package declares and none of its files import: its own build has copied them in. */
function neverImported(folder: string, files: string[]): string[] {
  const names = dependenciesOf(folder);
  const code = names.length
    ? files
        .map(read)
        .join('\n')
        .replace(/^\s*\*.*/gm, '')
    : '';
  return names.filter((name) => !new RegExp(`(from|require\\()\\s*['"]${name}['"/]`).test(code));
}

/** The packages inside a library's own bundles, by their source maps where there are any. */
function packagesInside(folder: string, files: string[]): string[] {
  const bundles = files.filter((file) => statSync(file).size >= SMALLEST_BUNDLE);
  const maps = bundles.map((file) => `${file}.map`).filter(existsSync);
  if (maps.length === 0) return bundles.length ? neverImported(folder, files) : [];
  return maps
    .flatMap((map): string[] => JSON.parse(readFileSync(map, 'utf8')).sources)
    .flatMap((source) => PACKAGE_FOLDER.exec(source)?.[1] ?? []);
}

function embeddedComponent(name: string, host: string): Component {
  const folder = findPackage(name, host);
  // The table comes first: what happens to be installed for a tool may be another version.
  const known =
    EMBEDDED_PACKAGES[name] ?? (folder ? installedComponent(folder) : { licence: '', notice: '' });
  return { ...known, name, kind: 'library', onNpm: true, version: undefined, inside: manifestIn(host).name };
}

/** The files, with forward slashes, under the folder of the package that each is in. Our own are left out. */
function byPackage(root: string, files: Iterable<string>): Map<string, string[]> {
  const packages = new Map<string, string[]>();
  for (const file of files) {
    const folder = PACKAGE_FOLDER.exec(file)?.[0];
    if (!folder || root.replaceAll('\\', '/').startsWith(folder)) continue;
    packages.set(folder, [...(packages.get(folder) ?? []), file]);
  }
  return packages;
}

/** All that is shipped: the bundled `files`, the packages left unbundled, and Electron. In order of name. */
export function componentsOf(root: string, files: Iterable<string>): Component[] {
  const bundled = byPackage(root, files);
  const unbundled = dependenciesOf(root).flatMap((name) => findPackage(name, root) ?? []);
  const used = [...bundled.keys(), ...unbundled, findPackage('electron', root) ?? []].flat();
  const components = [
    ...used.map((folder) => installedComponent(folder, bundled.get(folder))),
    ...[...bundled].flatMap(([folder, own]) => [
      ...packagesInside(folder, own).map((name) => embeddedComponent(name, folder)),
      ...own.flatMap(fontsIn),
    ]),
    ...unbundled.flatMap((folder) => [
      ...dependenciesOf(folder).map((name) => embeddedComponent(name, folder)),
      ...sqliteIn(folder),
    ]),
  ];
  return [...new Map(components.map((each) => [idOf(each), each]))]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([, component]) => component);
}

/** Such as "zod 4.6.7", or "nanoid (in docx)". No two components have the same. */
export function idOf({ name, version, inside }: Component): string {
  return [name, version, inside && `(in ${inside})`].filter(Boolean).join(' ');
}
