import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { chartAsSvg } from '../../app/display/charts/draw.ts';
import { LIGHT } from '../../app/display/charts/theme.ts';
import { CHROMIUM, goTo, openWorkstation, settledResult } from '../support/browser.ts';
import { plimsoll, succeed } from '../support/cli.ts';
import { analyse, engineOn, workspaceWith } from '../support/engine.ts';
import { hasPoppler, pdfPages, wordsOffThePage } from '../support/pdf.ts';
import { scratch } from '../support/scratch.ts';
import { parseCsv } from '../support/shared.ts';
import { simulatedUniverse } from '../support/simulated-market.ts';

const MARKUP = '<img src=x onerror="window.ran=1">';
const NAMES = [
  '=SUM(A1)',
  '<b>Bold</b> & Co',
  MARKUP,
  `Bank'); DROP TABLE series;--`,
  '"Quoted", {a|b}',
  '__proto__',
  '中国银行',
  `Bell\x07\x1b[2J`,
  'W'.repeat(150),
];

const { batch } = simulatedUniverse(NAMES.length, 400);
const renamed = (key) => NAMES[Number(key.slice(1))] ?? key;
const workspace = workspaceWith({
  fileName: '=cmd|<i>.csv',
  entities: [...batch.entities, ...NAMES.map((key) => ({ key, group: NAMES[1] }))],
  series: batch.series.map((series) => ({ ...series, entity: renamed(series.entity) })),
});
const run = (...words) => succeed('run', 'srisk', '-w', workspace, ...words);

describe('hostile bank names stay text', () => {
  it('in SQL, JSON, CSV and the terminal', () => {
    expect(
      JSON.parse(run('--format', 'json'))
        .tables.ranking.map(({ firm }) => firm)
        .sort(),
    ).toEqual([...NAMES].sort());
    expect(
      parseCsv(run('--format', 'csv'))
        .map(({ firm }) => firm)
        .sort(),
    ).toEqual(["'=SUM(A1)", ...NAMES.slice(1)].sort());
    expect(succeed('series', '-w', workspace, '--measure', 'total_liabilities')).not.toMatch(/^=/m);
    expect(run()).not.toContain('\x1b');
  });

  it('in XLSX', async () => {
    const out = scratch('out.xlsx');
    run('--out', out);
    const [{ data }] = await readWorkbook(out);
    expect(data.map((row) => row[1].trim())).toEqual(expect.arrayContaining(NAMES.slice(0, 7)));
    for (const part of Object.values(unzipSync(readFileSync(out))))
      expect(strFromU8(part)).not.toMatch(/<f[ >]/);
  });

  it('in SVG', async () => {
    const { charts } = await analyse(engineOn(workspace), 'srisk');
    const { svg } = chartAsSvg(charts[0], {
      theme: LIGHT,
      currency: null,
      width: 1400,
      fontFamily: 'Arial',
      interactive: false,
    });
    expect(svg).toContain('&lt;b&gt;Bold&lt;/b&gt; &amp; Co');
    expect(svg).not.toMatch(/<(b|img)\b/);
  });

  it.skipIf(!hasPoppler)('in the PDF, which reports a name that its font cannot draw', () => {
    const out = scratch('out.pdf');
    const { status, stderr } = plimsoll('brief', '-w', workspace, '--out', out, '--institution', MARKUP);
    expect([status, stderr]).toEqual([0, expect.stringContaining('cannot draw “中国银行”')]);
    const text = pdfPages(out).join(' ');
    for (const name of ['=SUM(A1)', '<b>Bold</b>', MARKUP, 'U+4E2D U+56FD']) expect(text).toContain(name);
    expect(wordsOffThePage(out)).toEqual([]);
  });

  it.skipIf(!CHROMIUM)('in grids, findings, tooltips and dialogs', async () => {
    const { page, faults, close } = await openWorkstation(workspace, {
      viewport: { width: 1600, height: 2000 },
    });
    await goTo(page, 'Systemic risk');
    await settledResult(page);
    // The grid draws its rows a moment after the rest of the result.
    await page.locator('.result .ag-row[row-index="8"]').first().waitFor();
    expect(await settledResult(page)).toContain(MARKUP);
    const plot = page.locator('.plot').first();
    const tips = [];
    for (let y = 10; y < 220; y += 15) {
      await plot.hover({ position: { x: 400, y } });
      await page.waitForTimeout(120);
      tips.push(await plot.innerText());
    }
    expect(tips.join()).toContain(MARKUP);
    await page.getByRole('button', { name: 'Explain' }).first().click();
    await page.getByRole('dialog').getByText('=cmd|<i>.csv').first().waitFor();
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: MARKUP }).last().click();
    await page.getByRole('heading', { name: MARKUP }).waitFor();
    await settledResult(page);
    expect(
      await page.evaluate(() => [window.ran, document.querySelectorAll('main img, main b, main i').length]),
    ).toEqual([undefined, 0]);
    expect(faults).toEqual([]);
    await close();
  });
});
