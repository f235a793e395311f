// What is shipped with no licence file of its own to read.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { create, type Font } from 'fontkit';
import type { Component } from './components.ts';

const require = createRequire(import.meta.url);

/** The standard terms of a licence, from a file that has them under its own copyright line. */
function termsIn(path: string, firstWords: string): string {
  const text = readFileSync(require.resolve(path), 'utf8');
  return text.slice(text.indexOf(firstWords)).trim();
}

const TERMS = {
  MIT: termsIn('../../LICENSE', 'Permission is hereby granted'),
  'OFL-1.1': termsIn('@fontsource-variable/inter/LICENSE', 'This Font Software is licensed'),
  // This licence asks only that users are told where to find it, and the source.
  'MPL-2.0':
    'It is used unchanged, under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/. Its source code is in the repository that its package.json names.',
};

type Licensing = Pick<Component, 'licence' | 'notice'>;

const under = (licence: keyof typeof TERMS, copyright: string): Licensing => ({
  licence,
  notice: `${copyright}\n\n${TERMS[licence]}`,
});

/** For a package that names its licence but does not carry the text. Empty if those terms are not at hand. */
export function standardNotice(licence: string, author = 'its authors'): string {
  const terms = (TERMS as Record<string, string | undefined>)[licence];
  return terms
    ? `By ${author}. The package names this licence, and has no notice of its own.\n\n${terms}`
    : '';
}

/** Packages that are only inside another's bundle, and so are not installed. */
export const EMBEDDED_PACKAGES: Record<string, Licensing | undefined> = {
  'core-js': under(
    'MIT',
    'Copyright (c) 2013–2025 Denis Pushkarev (zloirock.ru)\nCopyright (c) 2025–2026 CoreJS Company (core-js.io)',
  ),
};

/** The briefing's fonts are in one of pdfmake's scripts. Each states its own copyright and licence. */
export function fontsIn(file: string): Component[] {
  if (basename(file) !== 'vfs_fonts.js') return [];
  return Object.values<string>(require(file)).map((base64) => {
    const font = create(Buffer.from(base64, 'base64')) as Font;
    const isOpen = /SIL Open Font License, Version 1\.1/.test(font.getName('license', 'en') ?? '');
    return {
      name: font.postscriptName.split('-')[0],
      kind: 'font',
      version: /[\d.]+/.exec(String(font.version))?.[0],
      ...(isOpen ? under('OFL-1.1', font.copyright) : { licence: '', notice: '' }),
      onNpm: false,
      inside: 'pdfmake',
    };
  });
}

/** SQLite is compiled into better-sqlite3. */
export function sqliteIn(folder: string): Component[] {
  const header = join(folder, 'deps/sqlite3/sqlite3.h');
  if (!existsSync(header)) return [];
  return [
    {
      name: 'SQLite',
      kind: 'library',
      version: /#define SQLITE_VERSION +"(.+)"/.exec(readFileSync(header, 'utf8'))?.[1],
      licence: 'blessing',
      notice: 'SQLite is in the public domain: its authors disclaim copyright.',
      onNpm: false,
      inside: basename(folder),
    },
  ];
}
