import axe from 'axe-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DESTINATIONS } from '../../app/display/destinations.ts';
import { CHROMIUM, goTo, openWorkstation, settledResult } from '../support/browser.ts';

describe.skipIf(!CHROMIUM)('every screen, at 1280 × 720 in both themes', () => {
  let page, faults, close;
  beforeAll(async () => {
    ({ page, faults, close } = await openWorkstation(undefined, { reducedMotion: 'reduce' }));
    await page.evaluate(axe.source);
  });
  afterAll(() => close());

  /** What axe rates serious or critical, any part that would need sideways scrolling, and tabs that do not fit one row. */
  async function problems() {
    await page.waitForTimeout(200);
    await page.waitForFunction(() => !document.querySelector('progress, [aria-busy=true], .stale'));
    const found = [];
    for (const theme of ['dark', 'light']) {
      const violations = await page.evaluate(async (chosen) => {
        document.documentElement.dataset.theme = chosen;
        // Only colours differ between the themes.
        const rules = chosen === 'dark' ? { runOnly: ['color-contrast'] } : {};
        // A grid's rows are all alike, and checking each takes most of the time.
        const context = { exclude: ['.ag-row:not([row-index="0"], [row-index="1"])'] };
        return (await window.axe.run(context, { resultTypes: ['violations'], ...rules })).violations;
      }, theme);
      found.push(
        ...violations
          .filter(({ impact }) => impact === 'serious' || impact === 'critical')
          .map(({ id, nodes }) => `${theme}: ${id} at ${nodes[0].html.slice(0, 200)}`),
      );
    }
    const wide = await page
      .locator('html, .scroll, .side-panel, .page-bar')
      .evaluateAll((parts) =>
        parts
          .filter((part) => part.scrollWidth > part.clientWidth + 1)
          .map(({ className }) => `too wide: ${className}`),
      );
    const rows = await page
      .locator('.page-bar [role=tab]')
      .evaluateAll((tabs) => new Set(tabs.map(({ offsetTop }) => offsetTop)).size);
    return [...found, ...wide, ...(rows > 1 ? ['the tabs take two rows'] : [])];
  }

  it('passes on the first start', async () => {
    expect(await problems()).toEqual([]);
    await page.getByRole('button', { name: 'Open the sample' }).click();
    await settledResult(page);
  });

  it.each(DESTINATIONS.map(({ label }) => label))('passes on each tab of %s', async (screen) => {
    await goTo(page, screen);
    expect(await problems()).toEqual([]);
    for (const tab of (await page.locator('.page-bar').getByRole('tab').all()).slice(1)) {
      await tab.click();
      expect(await problems(), await tab.innerText()).toEqual([]);
    }
  });

  it('passes on an institution’s page and in the dialogs', async () => {
    await goTo(page, 'Institutions');
    await page.getByLabel(/^Filter/).fill('Corvane');
    await page.getByRole('button', { name: 'Corvane Bank' }).click();
    expect(await problems()).toEqual([]);
    for (const name of ['Add a note', 'Method', 'Manual', 'Assumptions']) {
      await page.getByRole('button', { name, exact: true }).click();
      expect(await problems(), name).toEqual([]);
      await page.keyboard.press('Escape');
    }
    expect(faults).toEqual([]);
  });
});
