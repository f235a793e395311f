import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { savedAssumptions } from '../../app/service/assumptions.ts';
import { CHROMIUM, goTo, openWorkstation, settledResult } from '../support/browser.ts';
import { dated, workspaceWith } from '../support/engine.ts';

const USD = { currency: 'USD' };
const filing = (key, items, facts = USD) =>
  Object.entries(items).map(([measure, value]) => dated(key, measure, { '2022-09-30': value }, facts));
const SILENT = Array.from({ length: 30 }, (_, at) => `S${at}`);

/** Alder is below the CET1 minimum. Birch's liabilities and equity do not add up to its assets. */
const FILINGS = {
  entities: [
    { key: 'A', name: 'Alder Bank' },
    { key: 'B', name: 'Birch Bank' },
    ...SILENT.map((key) => ({ key })),
  ],
  series: [
    ...filing('A', { total_assets: 1000, book_equity: 50, cet1_capital: 32, rwa: 800 }),
    ...filing('A', { loans: 600, loans_business: 600, deposits: 800 }),
    ...filing('A', { net_income: 9 }, { ...USD, months: 9 }),
    ...filing('B', { total_assets: 1000, total_liabilities: 700, book_equity: 100 }),
    ...SILENT.flatMap((key) => filing(key, { deposits: 1 })),
  ],
};

describe.skipIf(!CHROMIUM)('work on a bank, from filings alone', () => {
  let page, engine, faults, close;
  beforeAll(async () => ({ page, engine, faults, close } = await openWorkstation(workspaceWith(FILINGS))));
  afterAll(() => close());

  const button = (name) => page.getByRole('button', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name, exact: true });
  const shows = (text) => page.getByText(text).first().waitFor();

  it('tells once a reason that many share', async () => {
    await goTo(page, 'Leverage');
    await tab('Left out, and why').click();
    expect(await page.getByRole('list', { name: 'Common reasons' }).innerText()).toMatch(/^30 institutions/);
    await button('List them').click();
    await button('S0').waitFor();
  });

  it('puts the worst finding first, and the statements on a tab of their own', async () => {
    await goTo(page, 'Overview');
    await button('Alder Bank').first().click();
    await tab('Assessment').waitFor();
    expect(await settledResult(page)).not.toContain('Loans by class');
    expect(await page.locator('.findings .tone-icon').first().getAttribute('class')).toContain('alert');
    await tab('Statements').click();
    await shows('Loans by class, 30 September 2022');
    await shows('the average quarter of a longer report');
    await tab('Income').click();
    await page.getByRole('row', { name: 'Net income 3.00' }).waitFor();
    await shows('An average of a longer period.');
  });

  it('keeps a note and a status, and shows them on the watchlist', async () => {
    await button('Add a note').click();
    await page.getByLabel('New note').fill('Capital plan <b>due</b>.');
    await page.keyboard.press('Escape');
    await button('Add a note').click();
    await page.getByLabel('Status').selectOption('escalated');
    await button('Save note').click();
    expect(await page.getByRole('list', { name: 'Notes' }).innerText()).toContain('Capital plan <b>due</b>.');
    await page.keyboard.press('Escape');
    await button('Back to Overview').click();
    await page.getByRole('gridcell', { name: 'Escalated' }).waitFor();
    await goTo(page, 'Institutions');
    await page.getByRole('columnheader', { name: 'Capital category' }).waitFor();
    const headings = await page.locator('.ag-header-cell-text').allInnerTexts();
    expect(headings.slice(0, 3)).toEqual(['Institution', 'Capital category', 'Review']);
  });

  it('judges by an edited copy of a rulebook', async () => {
    await button('Assumptions').click();
    await button('Edit rulebooks').click();
    await page.getByLabel('Name', { exact: true }).fill('Lenient');
    await page.getByLabel('CET1 ratio for Meets the minimums').fill('3');
    await button('Save as a copy').click();
    await page
      .getByRole('dialog', { name: /^Assumptions/ })
      .getByRole('button', { name: 'Save' })
      .click();
    await button('Assumptions 1 changed').waitFor();
    await goTo(page, 'Institutions');
    await button('Alder Bank').click();
    await expect.poll(() => settledResult(page)).toMatch(/is on watch[^]*is judged under Lenient/);
  });

  it('keeps an assumption from a form, but not a half-typed one; “Restore defaults” leaves it', async () => {
    await goTo(page, 'Leverage');
    const threshold = page.getByLabel('Loss threshold');
    await threshold.fill('20');
    await threshold.blur();
    await threshold.fill('');
    await threshold.pressSequentially('150');
    await button('Restore defaults').click();
    await shows('assumptions were kept');
    await expect
      .poll(() => savedAssumptions(engine.workspace))
      .toEqual({ rulebook: 'Lenient', loss_threshold: 0.2 });
  });

  it('accepts a quality finding', async () => {
    await goTo(page, 'Data', 'Quality');
    await button('Decide').first().waitFor();
    await page.setViewportSize({ width: 1100, height: 720 });
    const hidden = (selector) =>
      page.locator(selector).evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth));
    await expect
      .poll(() => hidden('.ag-body-horizontal-scroll-viewport, .ag-cell[col-id=detail]'))
      .toEqual([0, 0]);
    await page.setViewportSize({ width: 1280, height: 720 });
    await button('Decide').first().click();
    await button('Accept: the data is right').click();
    await page
      .locator('.notice')
      .getByText(/accepted/i)
      .waitFor();
    await button('Decide').last().click();
    expect(await page.getByRole('dialog').innerText()).toContain('Open it again');
    await page.keyboard.press('Escape');
  });

  it('says which files would fill a screen, and saves a template', async () => {
    await goTo(page, 'Systemic risk');
    await shows('A file of market capitalisation');
    expect(await page.locator('.wanted-files li').count()).toBe(2);
    const [file] = await Promise.all([page.waitForEvent('download'), button('Save prices.csv').click()]);
    expect(readFileSync(await file.path(), 'utf8')).toContain('date,Index,');
  });

  it('opens the manual from a method and by F1, searches it and follows a link', async () => {
    await button('Method').click();
    await button('Read more in the manual').click();
    const title = page.getByRole('article').getByRole('heading', { level: 1 });
    expect(await title.innerText()).toContain('SRISK');
    await page.keyboard.press('Escape');
    await page.keyboard.press('Escape');
    await page.keyboard.press('F1');
    await page.getByLabel('Search the manual').fill('npm start');
    await page.getByRole('list', { name: 'Search results' }).getByRole('button').first().click();
    const found = await title.innerText();
    expect(await page.getByRole('article').innerText()).toContain('npm start');
    await page.locator('article a[data-href*=".md"]').first().click();
    expect(await title.innerText()).not.toBe(found);
    await button('Back').click();
    expect(await title.innerText()).toBe(found);
    expect(faults).toEqual([]);
  });
});
