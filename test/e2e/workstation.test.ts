import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CHROMIUM, goTo, openWorkstation, settledResult } from '../support/browser.ts';
import { succeed } from '../support/cli.ts';
import { hasPoppler, pdfPages } from '../support/pdf.ts';
import { parseCsv } from '../support/shared.ts';

describe.skipIf(!CHROMIUM)('the workstation in a browser', () => {
  let page, engine, faults, close;
  const requests = [];
  beforeAll(async () => {
    ({ page, engine, faults, close } = await openWorkstation(undefined, {
      permissions: ['clipboard-read', 'clipboard-write'],
    }));
    page.on('request', (request) => requests.push(request.url()));
  });
  afterAll(() => close());

  const button = (name) => page.getByRole('button', { name, exact: true });
  async function download(name) {
    const [file] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
    return file.path();
  }

  it.skipIf(!hasPoppler)('goes from its first start to the sample’s briefing in three clicks', async () => {
    await page.getByRole('button', { name: 'Open the sample' }).click();
    expect(await settledResult(page)).toMatch(/Aggregate SRISK[^]*need attention[^]*Watchlist/);
    await button('Make a briefing').click();
    const pages = pdfPages(await download('Save PDF'));
    expect(pages[1]).toMatch(/SYNTHETIC DATA.*Summary/);
    await expect.poll(() => page.getByRole('img', { name: /^Page / }).count()).toBe(pages.length);
    await expect
      .poll(() => page.getByRole('img', { name: 'Page 1', exact: true }).evaluate(({ width }) => width))
      .toBeGreaterThan(1000);
  });

  it('follows the options and the date live, with the command line’s numbers', async () => {
    await page.locator('.workspace-name').click();
    await page.getByRole('button', { name: 'Open the sample' }).click();
    await settledResult(page);
    await goTo(page, 'Systemic risk');
    await page.getByLabel('As of').fill('2018-09-28');
    await page.getByLabel('Capital ratio (k)').fill('150');
    expect(await page.getByRole('alert').innerText()).toBe('Enter a number above 0 and below 100.');
    await page.getByLabel('Capital ratio (k)').fill('5.5');
    await expect.poll(() => settledResult(page)).toMatch(/capital ratio of 5.5%[^]*since 30 June 2018/);
    const fromCommandLine = succeed(
      'run',
      'srisk',
      '-w',
      engine.workspace.path,
      '--as-of',
      '2018-09-28',
      '--set',
      'k=0.055',
      '--format',
      'csv',
      '--no-save',
    );
    expect(readFileSync(await download('Save as CSV: Ranking'), 'utf8')).toBe(`\uFEFF${fromCommandLine}`);
  });

  it('sorts, filters, copies and exports', async () => {
    await page.getByLabel('Filter Ranking').fill('Bank');
    await page.getByRole('columnheader', { name: 'Beta' }).click();
    await expect
      .poll(async () =>
        parseCsv(readFileSync(await download('Save as CSV: Ranking'), 'utf8')).every(
          ({ name, beta }, i, rows) => /Bank/.test(name) && beta >= (rows[i - 1]?.beta ?? 0),
        ),
      )
      .toBe(true);
    await button('Copy').click();
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toMatch(/^Rank\tFirm\tSRISK \(USD m\)\t.*\n\d+\t\w+ Bank\t-?\d+\.\d+\t/);
    expect(readFileSync(await download(/^Save as SVG: .*most capital in a crisis/), 'utf8')).toMatch(
      /^<svg[^]*SRISK \(USD bn\)/,
    );
    expect(
      readFileSync(await download(/^Save as PNG: .*most capital in a crisis/)).toString('latin1', 1, 4),
    ).toBe('PNG');
    await page.getByLabel('Filter Ranking').fill('Corvane');
    await expect.poll(() => button('Explain').count()).toBe(1);
  });

  it('explains a row, and opens an institution, by keyboard', async () => {
    await page.getByRole('gridcell', { name: 'Explain' }).focus();
    await page.keyboard.press('Enter');
    await expect
      .poll(() => page.getByRole('dialog').innerText())
      .toMatch(
        /Corvane Bank[^]*5.50% × [\d,]+ − \(1 − 5.50%\)[^]*Total liabilities.*2018-06-30.*Built-in sample/,
      );
    await page.keyboard.press('Escape');
    await page.getByRole('gridcell', { name: 'Corvane Bank' }).focus();
    await page.keyboard.press('Enter');
    await page.getByRole('heading', { name: 'Corvane Bank', level: 1 }).waitFor();
    expect(await settledResult(page)).toMatch(/Total assets[^]*SRISK[^]*Against peers/);
  });

  it('keeps k on the Overview, and keeps edited thresholds in the workspace', async () => {
    await goTo(page, 'Overview');
    await expect.poll(() => settledResult(page)).toContain('capital ratio of 5.5%');
    await button('Thresholds').click();
    await page.getByLabel('CET1 ratio at or below').fill('30');
    await button('Done').click();
    // Nearly every bank has less than that.
    const listed = async () => Number(/(\d+) of \d+ institutions need/.exec(await settledResult(page))[1]);
    await expect.poll(listed).toBeGreaterThan(150);
    await page.reload();
    await expect.poll(listed).toBeGreaterThan(150);
  });

  it('cancels a long run, and marks a result stale when its options change', async () => {
    await goTo(page, 'Systemic risk', 'SRISK history');
    await page.getByLabel('One point every').selectOption('week');
    await button('Run').click();
    await button('Cancel').click();
    await page.getByText('Ready to run').waitFor();
    await page.getByLabel('One point every').selectOption('year');
    await button('Run').click();
    expect(await settledResult(page)).toContain('Aggregate SRISK is');
    await button('Save run').click();
    await page.getByLabel('Market fall (d)').fill('30');
    await page.getByText('Stale: the options or data have changed').waitFor();
  });

  it('reopens a saved run, and repeats it with the same numbers', async () => {
    await goTo(page, 'Briefings', 'Saved runs');
    await page.getByLabel('Filter Saved runs').fill('Year');
    await expect.poll(() => button('Open').count()).toBe(1);
    await button('Open').click();
    await button('Run again and compare').click();
    expect(await page.getByText(/^Run \d+ /).innerText()).toContain('gives the same numbers');
  });

  it('has asked for nothing beyond its own host, and met no fault', () => {
    expect(
      requests.filter((url) => !url.startsWith(new URL(page.url()).origin) && !/^(blob|data):/.test(url)),
    ).toEqual([]);
    expect(faults).toEqual([]);
  });
});
