import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CHROMIUM, goTo, openWorkstation, settledResult } from '../support/browser.ts';
import { sampleWorkspace } from '../support/engine.ts';

describe.skipIf(!CHROMIUM)('the Stress tests screen', () => {
  let page, faults, close, dialog;
  const click = (name, within = page) => within.getByRole('button', { name, exact: true }).first().click();
  const type = (label, text) => dialog.getByLabel(label, { exact: true }).fill(text);
  const shows = (text) => expect.poll(() => settledResult(page), { timeout: 60_000 }).toContain(text);
  const says = (text) => expect.poll(() => dialog.innerText(), { timeout: 30_000 }).toContain(text);

  beforeAll(async () => {
    ({ page, faults, close } = await openWorkstation(sampleWorkspace()));
    dialog = page.getByRole('dialog');
  }, 90_000);
  afterAll(() => close());

  it('opens on the projection, follows edits to its scenario, and saves them', async () => {
    const losses = async () => /Loan losses\s+(USD [\d.]+ \w+)/.exec(await settledResult(page))[1];
    const changes = async (edit) => {
      const before = await losses();
      await edit();
      await expect.poll(losses, { timeout: 60_000 }).not.toBe(before);
    };
    const cell = (label) => page.getByLabel(label, { exact: true });
    await goTo(page, 'Stress tests');
    await shows('Under a replay of 2008,');
    await click('Edit the scenario');
    await changes(() => cell('Unemployment rate, 2026 Q2').fill('12'));
    await changes(async () => {
      const { x, y } = await page.locator('.path-plot circle').nth(4).boundingBox();
      await page.mouse.move(x + 5, y + 5);
      await page.mouse.down();
      await page.mouse.move(x + 5, y - 40);
      await page.mouse.up();
    });
    expect(Number(await cell('Unemployment rate, 2026 Q4').inputValue())).toBeGreaterThan(10);
    await cell('A variable of your own').fill('Oil');
    await click('Add variable');
    await cell('Oil, 2026 Q1').fill('200');
    await changes(() => cell('Effect of Oil').fill('0.05'));

    const edited = await losses();
    await cell('Name to save under').fill('Mine');
    await click('Save scenario');
    await shows('Under the scenario “Mine”,');
    expect(await losses()).toBe(edited);
    await click('Delete');
    await click('Delete for good');
    await shows('Under a replay of 2008,');

    await cell('Scenario').selectOption('Typed loss rates');
    await shows('5.0% over 9 quarters');
    await cell('Add a class of loans').selectOption('business');
    await changes(() => page.getByLabel('Business loans, To').fill('20'));
    expect(faults).toEqual([]);
  });

  it('saves a scenario, runs it, edits it and deletes it', async () => {
    await goTo(page, 'Stress tests', 'Banks under a scenario');
    await shows('Under a loss of 3% on assets');
    await click('Edit scenarios');
    await type('Name', '<b>Replay</b>');
    await click('Save', dialog);
    await says('Set at least one shock');
    await dialog.getByLabel('Market part').selectOption('replay');
    await dialog.getByLabel('Ready-made period').selectOption('Rate shock (synthetic)');
    await type('Loss on assets', '1.5');
    await click('Save', dialog);
    await shows('a replay of 2 June 2025 to 31 December 2025 and a loss of 1.5% on assets');
    await shows('<b>Replay</b>');

    await click('Edit scenarios');
    await type('Loss on assets', '2');
    await click('Save', dialog);
    await shows('a loss of 2% on assets');
    await click('Edit scenarios');
    await click('Delete', dialog);
    await click('Delete for good', dialog);
    await click('Cancel', dialog);
    await shows('Under a loss of 3% on assets');
    expect(faults).toEqual([]);
  });

  it('refuses a book that does not add up, and takes one pasted from a spreadsheet', async () => {
    await goTo(page, 'Stress tests', 'Trading book');
    await click('Edit books');
    await click('New book', dialog);
    await type('Name', 'Pasted');
    await type('Government bonds', '60');
    await click('Save', dialog);
    await says('add up to 60.00%, not 100%');
    await dialog.getByLabel('Commodities', { exact: true }).evaluate((input) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', 'Government bonds\t50%\nlarge_caps\t50%');
      input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    });
    await click('Save', dialog);
    await shows('the book "Pasted"');
    // Half of +1.2% and half of −17%.
    await shows('7.90%');
  });

  it('cuts an event from a period', async () => {
    await click('Edit events');
    await click('New event', dialog);
    await type('Name', 'Winter');
    await click('Save', dialog);
    await says('an empty cell is not zero');
    await type('From the close on', '2018-10-31');
    await type('To the close on', '2019-01-31');
    await click('Fill in from this period', dialog);
    await expect
      .poll(() => dialog.getByLabel('Treasury bills', { exact: true }).inputValue(), { timeout: 30_000 })
      .toMatch(/^0\.[56]/);
    await click('Save', dialog);
    await shows('Loss in Winter');
  });

  it('audits the limits', async () => {
    await goTo(page, 'Stress tests', 'Audit of limits');
    await click('Run');
    await shows('303 of 303');
    expect(faults).toEqual([]);
  });
});
