import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import readWorkbook from 'read-excel-file/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { fixed } from '../../../app/display/format.ts';
import { BRIEFING_PLAN, readyNameOf } from '../../../app/report/briefing-plan.ts';
import { composeBriefing } from '../../../app/report/compose/briefing.ts';
import { banksToProfile } from '../../../app/report/critical.ts';
import { documentAsDocx } from '../../../app/report/docx/document.ts';
import { addNote } from '../../../app/service/reviews.ts';
import { plimsoll, succeed } from '../../support/cli.ts';
import { analyse, dated, engineOn, sampleWorkspace, workspaceWith } from '../../support/engine.ts';
import { hasPoppler, pageDepths, pdfPages, wordsOffThePage } from '../../support/pdf.ts';
import { scratch } from '../../support/scratch.ts';
import { annexStart, bookmarksOf, composed, opened, printed, ready, textOf, textsOf } from './briefings.ts';

const AS_OF = '2013-06-28';
const headingsOf = ({ sheets }) =>
  sheets.flat().flatMap(({ kind, text }) => (kind === 'heading' ? text : []));

describe.skipIf(!hasPoppler)('the sample’s briefings', () => {
  const engine = engineOn(sampleWorkspace());
  const plan = ready('board', {
    author: 'Supervision unit',
    commentary: 'Watch the mortgage lenders.',
    assumptions: { k: 0.12 },
    institutions: ['BRKQ'],
  });
  let briefing, document, path, pages;
  beforeAll(async () => {
    addNote(engine.workspace, 'BRKQ', { text: 'A visit is planned.', status: 'escalated' });
    ({ briefing, document } = await composed(engine, plan, { asOf: AS_OF }));
    ({ path, pages } = await printed(document));
  });

  it('gives the board a cover, one page of summary, six more at most, and an annex', () => {
    expect(pages[0]).toMatch(/As of 28 June 2013.*Supervision unit.*CONFIDENTIAL/);
    expect(pages[1]).toMatch(/Summary.*need attention.*capital ratio of 12%.*Watch the mortgage lenders/);
    const annex = annexStart(document);
    expect(annex - 1).toBeLessThanOrEqual(6);
    expect(pages[annex + 1]).toMatch(/Annex: bank profiles Brackenquay/);
    expect(pages.slice(annex).join(' ')).toMatch(/Capital ratio \(k\) 12%.*Left out.*SHA-256.*[0-9a-f]{64}/);
  });

  it('tells no finding twice, and loses no caution', () => {
    const text = textOf(document.sheets.flat());
    const findings = briefing.sections.flatMap(({ run }) => run.result.findings);
    const times = (finding) => text.split(finding.text).length - 1;
    expect(findings.filter((finding) => times(finding) > 1)).toEqual([]);
    expect(findings.filter((finding) => finding.tone === 'warning' && !times(finding))).toEqual([]);
  });

  it('names no option by its key, and no single thing in the plural', () => {
    const cut = { tone: 'warning', code: 'rows_cut', text: 'For every row, turn on all_paths.' };
    const sections = briefing.sections.map((section) => {
      const result = { ...section.run.result, findings: [...section.run.result.findings, cut] };
      return { ...section, run: { ...section.run, result } };
    });
    const text = textOf(composeBriefing({ ...briefing, sections }, 'pdf').document.sheets.flat());
    expect(text).toContain('Horizon: 1 day;');
    expect(text).not.toContain('all_paths');
  });

  it('numbers and fills every page, marks each as synthetic, and has a bookmark for each heading', () => {
    pages.forEach((page, index) => {
      expect(page).toContain('SYNTHETIC DATA');
      expect(page).toContain(`Page ${index + 1} of ${pages.length}`);
    });
    expect(Math.min(...pageDepths(path).slice(1, -1))).toBeGreaterThan(0.7);
    expect(wordsOffThePage(path)).toEqual([]);
    expect(bookmarksOf(path)).toEqual(headingsOf(document));
  });

  it('embeds its fonts, and draws its charts as vectors', () => {
    const lines = (tool, ...flags) =>
      execFileSync(tool, [...flags, path], { encoding: 'utf8' })
        .trim()
        .split('\n')
        .slice(2);
    expect(lines('pdffonts').length).toBeGreaterThan(0);
    for (const font of lines('pdffonts')) expect(font).toMatch(/Roboto.* yes yes yes/);
    expect(lines('pdfimages', '-list')).toEqual([]);
  });

  it('has the same words and charts for Word', async () => {
    const bytes = await documentAsDocx(composeBriefing(briefing, 'docx').document);
    const { files, text } = opened(bytes);
    const blocks = document.sheets.flat();
    expect(textsOf(blocks).filter((each) => !text.includes(each))).toEqual([]);
    const pictures = Object.keys(files).filter((name) => name.endsWith('.png'));
    // One is the mark on the cover. A blank picture would be far smaller than a chart.
    expect(pictures).toHaveLength(1 + blocks.flatMap((block) => block.pictures ?? []).length);
    expect(pictures.filter((name) => files[name].length < 15_000)).toHaveLength(1);
  });

  it('prints the analyst’s notes only on request', async () => {
    expect(textOf(document.sheets.flat())).not.toMatch(/A visit|escalated/i);
    const { sheets } = (await composed(engine, { ...plan, notes: true }, { asOf: AS_OF })).document;
    expect(textOf(sheets[annexStart({ sheets })])).toMatch(/escalated.*A visit is planned/);
  });

  it('keeps the notes on other banks out of a briefing on one', async () => {
    addNote(engine.workspace, 'BRKQ', { text: 'A long note. '.repeat(30) });
    const other = (await analyse(engine, 'srisk', {}, AS_OF)).rows.find(({ firm }) => firm !== 'BRKQ').firm;
    addNote(engine.workspace, other, { text: 'Another matter.' });
    const own = ready('bank', { institutions: ['BRKQ'], notes: true });
    const text = textOf((await composed(engine, own, { asOf: AS_OF })).document.sheets.flat());
    expect(text).toMatch(/The annex has the notes\.[^]*A long note[^]*A visit is planned/);
    expect(text).not.toContain('Another matter');
  });

  it('projects a profile under the scenario of its section', async () => {
    const [{ firm }] = (await analyse(engine, 'projection', { rough: false })).rows;
    const sentenceUnder = async (options) => {
      const sections = [{ analysis: 'projection', options: { ...options, rough: false, firms: [firm] } }];
      const made = await composed(engine, BRIEFING_PLAN.parse({ sections, institutions: [firm] }));
      return made.briefing.profiles[0].run.result.findings.find(({ text }) => /on loans/.test(text)).text;
    };
    expect(await sentenceUnder({ severity: 2 })).not.toBe(await sentenceUnder({}));
  });

  it('keeps the summary to a page under a long commentary, and prints all of that', async () => {
    const commentary = Array.from({ length: 40 }, (_, line) => `Remark number ${line}.`).join('\n');
    const long = composeBriefing({ ...briefing, plan: { ...plan, commentary } }, 'pdf').document;
    const [, summary, next] = (await printed({ ...long, sheets: long.sheets.slice(0, 2) })).pages;
    expect(summary).not.toContain('Remark');
    expect(next).toMatch(/Remark number 0\..*Remark number 39\./);
  });

  it('sets the numbers of an earlier date beside today’s', async () => {
    const sections = BRIEFING_PLAN.parse({ sections: [{ analysis: 'srisk' }] });
    const made = await composed(engine, sections, { asOf: AS_OF, compareWith: '2012-12-31' });
    const [now] = (await analyse(engine, 'srisk', {}, AS_OF)).rows;
    const before = (await analyse(engine, 'srisk', {}, '2012-12-31')).rows.find(
      ({ firm }) => firm === now.firm,
    );
    const text = textOf(made.document.sheets.flat());
    const amounts = [before.srisk, now.srisk, now.srisk - before.srisk].map((value) => fixed(value, 0));
    expect(text).toContain(`${now.name} ${amounts.join(' ')}`);
    expect(text).toMatch(/shortfall has (risen|fallen) by [^:]* since 31 December 2012/);
  });

  it('warns where sections of an old template disagree on an assumption', async () => {
    const sections = [{ analysis: 'stress', options: { maxLeverage: 10 } }, { analysis: 'leverage' }];
    const made = await composed(engine, BRIEFING_PLAN.parse({ sections }), { asOf: AS_OF });
    expect(made.briefing.overruled).toEqual([expect.stringMatching(/10× in Leverage limits too/)]);
  });

  it.each([
    ['surveillance', /Summary.*Early warning.*Ratios.*Track record/],
    ['stress', /Summary.*Capital projection.*Banks under a scenario/],
    ['bank', /^Brackenquay/],
  ])('has a ready briefing for %s', async (name, headings) => {
    const own = ready(name, { assumptions: plan.assumptions, institutions: name === 'bank' ? ['BRKQ'] : [] });
    expect(readyNameOf(own)).toBe(name);
    // The sample's whole filings, which a projection needs, start later.
    const asOf = name === 'stress' ? undefined : AS_OF;
    expect(headingsOf((await composed(engine, own, { asOf })).document).join(' ')).toMatch(headings);
  });
});

describe.skipIf(!hasPoppler)('a briefing on many unlisted banks, from the command line', () => {
  const banks = Array.from({ length: 1200 }, (_, i) => ({
    key: String(i),
    name: i === 1170 ? '合成銀行' : `SYNTHETIC FARMERS AND MERCHANTS SAVINGS BANK AND TRUST COMPANY NO. ${i}`,
  }));
  // Every tenth has no equity.
  const series = banks.flatMap(({ key }, i) => [
    dated(key, 'total_assets', { '2020-12-31': 100 + i }),
    dated(key, 'book_equity', { '2020-12-31': i % 10 ? (100 + i) / 9 : -1 }),
  ]);
  const workspace = workspaceWith({ entities: banks, series });
  const brief = ['brief', '-w', workspace, '--out'];

  it('profiles the largest critical banks, names the rest, and puts every row in the XLSX', async () => {
    const [out, docx, xlsx] = ['many.pdf', 'many.docx', 'many.xlsx'].map((name) => scratch(name));
    const flags = ['--docx', docx, '--xlsx', xlsx, '--profiles', '3', '--save-template', 'Quarterly'];
    const { status, stderr } = plimsoll(...brief, out, ...flags, '--author', 'Supervision unit');
    expect(status).toBe(0);
    expect(stderr).toMatch(/SRISK ranking and SRISK history are left out[^]*cannot draw “合成銀行”/);
    const pages = pdfPages(out);
    expect(pages[1]).toMatch(/120 of 1,200.*The largest of the critical banks.*NO. 1190/);
    expect(
      bookmarksOf(out)
        .filter((title) => /NO\.|\?/.test(title))
        .map((title) => title.slice(-4))
        .sort(),
    ).toEqual(['1180', '1190', '????']);
    expect(pages.join(' ')).toMatch(
      /a page for 3 of the 120 critical banks.*A profile of every critical bank.*117 critical banks without a profile.*The first 20 of 1,200 rows.*U\+5408/,
    );
    expect(pages.join(' ')).toContain('negative or zero equity');
    expect(wordsOffThePage(out)).toEqual([]);
    expect(opened(readFileSync(docx)).text).toContain('合成銀行');
    const sheets = await readWorkbook(xlsx);
    expect(sheets.find(({ sheet }) => sheet === 'leverage monitor').data).toHaveLength(1201);
  });

  it('comes back from its template, on other paper, with a section that --set asks for', () => {
    const next = scratch('next.pdf');
    const flags = ['--paper', 'Letter', '--profiles', '0', '--set', 'institutions.lag=0'];
    succeed(...brief, next, '--template', 'Quarterly', ...flags);
    expect(pdfPages(next)[0]).toMatch(/Supervision unit.*Contents.*Institutions/);
    expect(execFileSync('pdfinfo', [next], { encoding: 'utf8' })).toMatch(/612 x 792/);
  });

  it('asks for the name of the one bank', () => {
    const { status, stderr } = plimsoll(...brief, scratch('none.pdf'), '--ready', 'bank');
    expect([status, stderr]).toEqual([2, expect.stringContaining('add --institution')]);
  });
});

it('keeps in the usual XLSX the sheets of every section that a release put there', async () => {
  const xlsx = scratch('usual.xlsx');
  succeed('demo', '--as-of', AS_OF, '--out', scratch('usual.pdf'), '--xlsx', xlsx);
  const analyses = (await readWorkbook(xlsx)).map(({ sheet }) => sheet.split(' ')[0]);
  expect(analyses).toEqual(
    expect.arrayContaining(['overview', 'srisk', 'srisk-history', 'srisk-sector', 'leverage', 'stress']),
  );
});

it('profiles each of 25 critical banks for the board, and the ten largest of more', () => {
  const profiled = (count, wanted = ready('board').profiles) => {
    const rows = Array.from({ length: count }, (_, i) => ({ firm: i, tier: 'critical', total_assets: i }));
    return banksToProfile([{ analysis: 'overview', result: { tables: [{ rows }] } }], wanted);
  };
  expect(profiled(25)).toHaveLength(25);
  expect(profiled(26)).toEqual(Array.from({ length: 10 }, (_, i) => String(16 + i)));
  expect(profiled(25, 2)).toEqual(['23', '24']);
});

it('refuses to write two of its outputs to one file', () => {
  const out = scratch('both.pdf');
  expect(plimsoll('demo', '--out', out, '--xlsx', out).stderr).toMatch(/name the same file/);
  expect(existsSync(out)).toBe(false);
});
