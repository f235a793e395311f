import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { dataProblem, errorCode } from '../../errors.ts';

/** Hidden files, and the lock that Excel puts beside an open workbook. */
const NOT_MEANT = /^(\.|~\$)/;

/** The root is left out, as that of a long path, `\\?\C:\`, has a question mark. */
const hasWildcard = (path: string): boolean => /[*?]/.test(path.slice(parse(path).root.length));

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '')) return [];
    throw error;
  }
}

function pathsMatching(pattern: string): string[] {
  if (!hasWildcard(pattern)) return [pattern];
  const escaped = basename(pattern).replace(/[.+^${}()|[\]\\]/g, '\\$&');
  const wanted = new RegExp(`^${escaped.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'iu');
  return pathsMatching(dirname(pattern)).flatMap((folder) =>
    namesIn(folder)
      .filter((name) => wanted.test(name) && !NOT_MEANT.test(name))
      .map((name) => join(folder, name)),
  );
}

/**
 * Puts the matching files, in order of name, in place of each path with `*` or `?`. As is usual on
 * Windows, the case of letters is ignored, and brackets are plain characters.
 */
export function expandWildcards(paths: string[]): string[] {
  return paths.flatMap((path) => {
    if (!hasWildcard(path)) return path;
    const files = pathsMatching(path).filter((match) => statSync(match).isFile());
    if (files.length === 0) throw dataProblem(`No file matches ${path}: check its name and folder.`);
    return files;
  });
}
