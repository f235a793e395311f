import { describe, expect, it } from 'vitest';
import { CHROMIUM, goTo, openWorkstation } from '../support/browser.ts';
import { dated, workspaceWith } from '../support/engine.ts';

const NAME = 'THE FARMERS AND MERCHANTS SAVINGS BANK AND TRUST COMPANY (SPRINGFIELD, MA)';
const on = (measure, value) => dated('A', measure, { '2022-09-30': value }, { currency: 'USD' });
const ONE_BANK = {
  entities: [{ key: 'A', name: NAME }],
  series: [on('total_assets', 1000), on('book_equity', -5), on('price', 2), on('market_cap', 3)],
};

describe.skipIf(!CHROMIUM)('a workspace with one bank, and little about it', () => {
  it('keeps a long name inside its card, and offers a template wherever data is lacking', async () => {
    const { page, faults, close } = await openWorkstation(workspaceWith(ONE_BANK));
    try {
      const row = page.locator('.attention .who');
      expect(await row.evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);

      await goTo(page, 'Stress tests', 'Trading book');
      await page.getByRole('button', { name: 'Save returns.csv' }).waitFor();
      expect(await page.locator('.empty-state').innerText()).toMatch(
        /no returns of assets other than banks[^]*A file of daily returns/,
      );
      await goTo(page, 'Stress tests', 'Capital projection');
      await page.getByRole('button', { name: 'Save filings.csv' }).first().waitFor();
      await goTo(page, 'Data', 'Outcomes');
      await page.getByRole('button', { name: 'Save outcomes.csv' }).waitFor();
      await goTo(page, 'Overview', 'Track record');
      await page.getByRole('button', { name: 'Save outcomes.csv' }).waitFor();
      expect(faults).toEqual([]);
    } finally {
      await close();
    }
  });
});
