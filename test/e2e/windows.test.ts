import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { succeed } from '../support/cli.ts';
import { hasPoppler, pdfPages } from '../support/pdf.ts';
import { scratch } from '../support/scratch.ts';
import { hasShared, parseCsv, WORKBOOK } from '../support/shared.ts';
import { installForWindows, underWine, WINDOWS_NODE, windowsPath, wineHasEnded } from '../support/wine.ts';

/** Relative. Node 22 and 24 differ in the last digit of some functions, which a fit can enlarge. */
const TOLERANCE = 1e-6;

/** The same JSON, in which each number is allowed the tolerance. */
const nearly = (json) =>
  JSON.parse(json, (_, value) =>
    typeof value === 'number'
      ? expect.closeTo(value, -Math.log10(2 * TOLERANCE * Math.max(Math.abs(value), 1e-6)))
      : value,
  );

describe.skipIf(!WINDOWS_NODE || !hasShared || !hasPoppler)(
  'the built command line, as a Windows program',
  () => {
    const program = scratch('Program Files (Надзор)');
    const folder = scratch('Банковский надзор 銀行 2008');
    const [WORKSPACE, onLinux] = ['τράπεζες 2008.plimsoll', scratch('linux.plimsoll')];
    const AS_OF = ['--as-of', '2008-08-29'];

    const launcher = windowsPath(join(program, 'app/hosts/launcher/plimsoll.mjs'));
    const plimsoll = (...words) => underWine(folder, WINDOWS_NODE, launcher, ...words);
    async function onWindows(...words) {
      const { status, stdout, stderr } = await plimsoll(...words);
      expect(status, stderr).toBe(0);
      return stdout;
    }

    beforeAll(() => {
      installForWindows(program);
      mkdirSync(folder);
      succeed('import', WORKBOOK, '-w', onLinux);
    });
    afterAll(wineHasEnded);

    it('imports the same values as on Linux', async () => {
      await onWindows('import', windowsPath(WORKBOOK), '-w', WORKSPACE);
      const words = ['series', '--entity', 'C', '-w'];
      const values = await onWindows(...words, WORKSPACE);
      expect(parseCsv(values).length).toBeGreaterThan(4000);
      expect(values).toBe(succeed(...words, onLinux));
    });

    it.each(['srisk', 'leverage', 'stress'])('agrees with Linux on %s', async (analysis) => {
      const words = ['run', analysis, ...AS_OF, '--format', 'json', '-w'];
      const { tables } = JSON.parse(await onWindows(...words, WORKSPACE));
      expect(Object.values(tables)[0].length).toBeGreaterThan(10);
      expect(tables).toEqual(nearly(succeed(...words, onLinux)).tables);
    });

    it('writes the same briefing', async () => {
      const [name, fromLinux] = ['Доклад совету.pdf', scratch('briefing.pdf')];
      await onWindows('brief', '-w', WORKSPACE, ...AS_OF, '--out', windowsPath(join(folder, name)));
      succeed('brief', '-w', onLinux, ...AS_OF, '--out', fromLinux);
      const summary = pdfPages(join(folder, name))[1];
      expect(summary).toMatch(/29 August 2008.*USD/);
      expect(summary).toBe(pdfPages(fromLinux)[1]);
    });

    it('expands wildcards, when started by plimsoll.cmd', async () => {
      for (const [name, firm] of [
        ['отчёт 1.csv', 'Société'],
        ['отчёт 2.CSV', 'Τράπεζα'],
      ])
        writeFileSync(join(folder, name), `firm,date,total_assets\r\n${firm},2020-12-31,1000\r\n`);
      const words = ['import', '*.csv', '-w', 'two.plimsoll', '--unit', 'millions'];
      const { status, stderr } = await underWine(
        folder,
        'cmd',
        '/c',
        'call',
        windowsPath(join(program, 'plimsoll.cmd')),
        ...words,
      );
      expect(status, stderr).toBe(0);
      const rows = parseCsv(succeed('series', '-w', join(folder, 'two.plimsoll')));
      expect(rows.map(({ entity }) => entity)).toEqual(['Société', 'Τράπεζα']);
    });

    it('waits for a program that holds the old export open', async () => {
      const out = join(folder, 'held.txt');
      writeFileSync(out, 'old');
      // Like a virus scanner, this lets go a second after the new file appears.
      const scanner = `const fs = require('fs');
      fs.openSync('held.txt', 'r');
      fs.writeFileSync('holding', '');
      setTimeout(process.exit, 60_000, 1);
      setInterval(() => fs.readdirSync('.').some((name) => name.includes('partial')) && setTimeout(process.exit, 1000), 20);`;
      const holding = underWine(folder, WINDOWS_NODE, windowsPath(scratch('scanner.cjs', scanner)));
      await expect.poll(() => existsSync(join(folder, 'holding'))).toBe(true);
      await onWindows('template', 'trading-book', '--out', 'held.txt');
      expect([(await holding).status, readFileSync(out, 'utf8')]).toEqual([
        0,
        expect.stringMatching(/^asset,/),
      ]);
    });

    it('refuses a read-only file, a workspace and a forbidden name, and leaves nothing behind', async () => {
      writeFileSync(join(folder, 'signed.txt'), 'old');
      chmodSync(join(folder, 'signed.txt'), 0o444);
      for (const [out, reason] of [
        ['SIGNED.txt', /is read-only/],
        [WORKSPACE, /is a workspace/],
        ['what?.txt', /choose a name without/],
      ])
        expect(await plimsoll('template', 'trading-book', '--out', out)).toMatchObject({
          status: 1,
          stderr: expect.stringMatching(reason),
        });
      expect(readdirSync(folder).filter((name) => /partial|journal/.test(name))).toEqual([]);
    });
  },
);
