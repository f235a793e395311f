import { execFileSync } from 'node:child_process';
import readWorkbook from 'read-excel-file/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { fixed } from '../../../app/display/format.ts';
import { plimsoll, succeed } from '../../support/cli.ts';
import { dated, sampleWorkspace, workspaceWith } from '../../support/engine.ts';
import { hasPoppler, pdfPages, wordsOffThePage } from '../../support/pdf.ts';
import { scratch } from '../../support/scratch.ts';
import { parseCsv } from '../../support/shared.ts';

describe.skipIf(!hasPoppler)('the sample’s briefing', () => {
  const [workspace, out] = [sampleWorkspace(), scratch('briefing.pdf')];
  const dates = ['--as-of', '2018-09-28'];
  let pages;
  beforeAll(() => {
    succeed(
      'brief',
      '-w',
      workspace,
      '--out',
      out,
      ...dates,
      '--compare',
      '2017-06-30',
      '--author',
      'Supervision unit',
      '--commentary',
      'Watch the mortgage lenders.',
      '--set',
      'srisk.k=0.06',
      '--institution',
      'BRKQ',
      '--save-template',
      'Quarterly',
    );
    pages = pdfPages(out);
  });

  it('has a cover, a one-page summary, and an annex with options, exclusions and hashes', () => {
    expect(pages[0]).toMatch(
      /As of 28 September 2018, compared with 30 June 2017.*Supervision unit.*CONFIDENTIAL/,
    );
    expect(pages[1]).toMatch(/Summary.*capital ratio of 6%.*Watch the mortgage lenders/);
    expect(pages[2]).toMatch(/Who needs attention The watchlist/);
    const annex = pages
      .slice(pages.findLastIndex((page) => page.includes('Annex: methods and sources')))
      .join(' ');
    expect(annex).toMatch(/Capital ratio \(k\) 6%.*Larkenwold Mutual.*SHA-256.*[0-9a-f]{64}/);
    expect(annex).not.toMatch(/Capital ratio \(k\): 8%/);
  });

  it('prints the numbers that the command line gives, on both dates', () => {
    const topOn = (date) =>
      parseCsv(
        succeed('run', 'srisk', '-w', workspace, '--as-of', date, '--set', 'k=0.06', '--format', 'csv'),
      );
    const [now] = topOn('2018-09-28');
    const before = topOn('2017-06-30').find(({ firm }) => firm === now.firm);
    expect(pages.join(' ')).toContain(
      `${now.name} ${[before.srisk, now.srisk, now.srisk - before.srisk].map((value) => fixed(value, 0)).join(' ')}`,
    );
  });

  it('numbers every page, marks each as synthetic, and has no blank one', () => {
    pages.forEach((page, index) => {
      expect(page).toContain('SYNTHETIC DATA');
      expect(page).toContain(`Page ${index + 1} of ${pages.length}`);
      expect(page.length).toBeGreaterThan(250);
    });
    expect(wordsOffThePage(out)).toEqual([]);
  });

  it('embeds its fonts, and draws its charts as vectors', () => {
    const lines = (tool, ...flags) =>
      execFileSync(tool, [...flags, out], { encoding: 'utf8' })
        .trim()
        .split('\n')
        .slice(2);
    expect(lines('pdffonts').length).toBeGreaterThan(0);
    for (const font of lines('pdffonts')) expect(font).toMatch(/Roboto.* yes yes yes/);
    expect(lines('pdfimages', '-list')).toEqual([]);
  });

  it('comes back from its template next quarter, on other paper', () => {
    const next = scratch('next.pdf');
    succeed(
      'brief',
      '-w',
      workspace,
      '--out',
      next,
      '--as-of',
      '2018-12-31',
      '--template',
      'Quarterly',
      '--paper',
      'Letter',
      '--section',
      'srisk',
    );
    expect(pdfPages(next).slice(0, 2).join(' ')).toMatch(
      /31 December 2018.*Supervision unit.*capital ratio of 6%.*Watch the mortgage lenders/,
    );
    expect(execFileSync('pdfinfo', [next], { encoding: 'utf8' })).toMatch(/612 x 792/);
  });
});

describe.skipIf(!hasPoppler)('a briefing on 5,000 unlisted banks', () => {
  it('prints the top rows, puts all in the XLSX, and says what it left out', async () => {
    const banks = Array.from({ length: 5000 }, (_, i) => ({
      key: String(i),
      name: `SYNTHETIC FARMERS AND MERCHANTS SAVINGS BANK AND TRUST COMPANY NO. ${i}`,
    }));
    const series = banks.flatMap(({ key }, i) => [
      dated(key, 'total_assets', { '2020-12-31': 100 + i }),
      dated(key, 'book_equity', { '2020-12-31': (100 + i) / (8 + (i % 40)) }),
    ]);
    const [out, xlsx] = [scratch('many.pdf'), scratch('many.xlsx')];
    const { status, stderr } = plimsoll(
      'brief',
      '-w',
      workspaceWith({ entities: banks, series }),
      '--out',
      out,
      '--xlsx',
      xlsx,
    );
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/SRISK ranking and SRISK history are left out/),
    ]);
    const pages = pdfPages(out);
    expect(pages.length).toBeLessThan(20);
    expect(pages.join(' ')).toMatch(/The first 20 of 5,000 rows/);
    expect(wordsOffThePage(out)).toEqual([]);
    expect((await readWorkbook(xlsx)).find(({ sheet }) => sheet === 'leverage monitor').data).toHaveLength(
      5001,
    );
  });
});
