import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { componentsOf, idOf } from '../../electron/notices/components.ts';
import { CHROMIUM, openWorkstation } from '../support/browser.ts';
import { scratch } from '../support/scratch.ts';
import { ROOT } from '../support/shared.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');

describe('the build’s notices and bill of materials', () => {
  const notices = read('out/notices/THIRD-PARTY-NOTICES.txt');
  const bill = JSON.parse(read('out/notices/sbom.cdx.json'));
  const names = bill.components.map(({ name }) => name);
  const named = (wanted) => bill.components.find(({ name }) => name === wanted);

  it('list every package that the source imports, and no tool', () => {
    const sources = ['app', 'db', 'renderer'].flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true })
        .filter((name) => /(?<!\.d)\.tsx?$/.test(name))
        .map((name) => read(join(folder, name))),
    );
    const IMPORT =
      /(?:^import (?!type )(?:[^;']+ from )?|await import\()'(?!node:|\.)((?:@[^/]+\/)?[^/']+)/gm;
    const imported = new Set([...sources.join('\n').matchAll(IMPORT)].map((match) => match[1]));
    expect(imported.size).toBeGreaterThan(20);
    expect([...imported].filter((name) => !names.includes(name))).toEqual([]);
    expect(
      names.filter((name) => ['vitest', 'eslint', 'typescript', 'playwright-core'].includes(name)),
    ).toEqual([]);
  });

  it('list the fonts, the runtime, and what is inside other libraries', () => {
    expect(names).toEqual(
      expect.arrayContaining(['Roboto', 'electron', 'highs', 'pdfkit', 'core-js', 'zrender']),
    );
    expect(named('SQLite').version).toBe(
      new Sqlite(':memory:').prepare('SELECT sqlite_version()').pluck().get(),
    );
    const { version } = JSON.parse(read('package-lock.json')).packages[
      'node_modules/@fontsource-variable/inter'
    ];
    expect(named('@fontsource-variable/inter')).toMatchObject({
      purl: `pkg:npm/%40fontsource-variable/inter@${version}`,
      licenses: [{ expression: 'OFL-1.1' }],
    });
  });

  it('name the same components, and pass on whole notices', () => {
    const references = bill.components.map((component) => component['bom-ref']);
    expect(references.filter((reference) => !notices.includes(`\n${reference}\n`))).toEqual([]);
    expect(bill.dependencies.flatMap(({ dependsOn }) => dependsOn).sort()).toEqual(references.sort());
    for (const path of ['react/LICENSE', 'echarts/NOTICE', 'echarts/licenses/LICENSE-d3'])
      expect(notices.includes(read(`node_modules/${path}`).trim()), path).toBe(true);
    expect(notices).toMatch(/The Roboto Project Authors.*\s+This Font Software is licensed/);
  });

  it.skipIf(!CHROMIUM)('are shown and saved under About in the browser host', async () => {
    const { page, faults, close } = await openWorkstation();
    try {
      await page.getByRole('button', { name: 'About Plimsoll' }).click();
      await page.getByText(/^Roboto.*OFL-1.1/).click();
      await page.getByText('The Roboto Project Authors').waitFor();
      const saved = async (name) => {
        const [download] = await Promise.all([
          page.waitForEvent('download'),
          page.getByRole('button', { name }).click(),
        ]);
        return readFileSync(await download.path(), 'utf8');
      };
      expect((await saved('Save licence notices')) === notices).toBe(true);
      expect(JSON.parse(await saved('Save software bill of materials'))).toEqual(bill);
      expect(faults).toEqual([]);
    } finally {
      await close();
    }
  });
});

it('finds a dependency that a library has copied into its own bundle, and no licence where there is none', () => {
  const root = scratch().replaceAll('\\', '/');
  for (const [name, content] of Object.entries({
    'package.json': {},
    'node_modules/big/package.json': {
      name: 'big',
      version: '1.0.0',
      dependencies: { copied: '*', imported: '*' },
    },
    'node_modules/big/index.js': `import x from "imported";${' '.repeat(200_000)}x();`,
    'node_modules/copied/package.json': { name: 'copied', version: '2.0.0', license: 'ISC' },
    'node_modules/copied/LICENCE.md': 'Invented terms',
  })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  const components = componentsOf(root, [`${root}/node_modules/big/index.js`, `${root}/package.json`]);
  expect(components.map((each) => [idOf(each), each.licence, each.notice])).toEqual([
    ['big 1.0.0', '', ''],
    ['copied (in big)', 'ISC', 'Invented terms'],
  ]);
});
