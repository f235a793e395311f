import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CHROMIUM, goTo, openWorkstation, settledResult } from '../support/browser.ts';
import { analyse, sampleWorkspace } from '../support/engine.ts';

describe.skipIf(!CHROMIUM)('the Leverage screen', () => {
  let workstation;
  let page;
  beforeAll(async () => ({ page } = workstation = await openWorkstation(sampleWorkspace())));
  afterAll(() => workstation.close());

  const shows = (text) => page.locator('.result:not(.stale)').getByText(text).first().waitFor();
  const field = (label) =>
    page.getByRole('complementary', { name: 'Options' }).getByLabel(label, { exact: true });

  it('names the banks over the limit, explains one, and follows the options', async () => {
    await goTo(page, 'Leverage');
    const [{ text }] = (await analyse(workstation.engine, 'leverage')).findings;
    expect(text).toMatch(/banks with risk data (is|are) over.*Marrowhithe/);
    expect((await settledResult(page)).replace(/\s+/g, ' ')).toContain(text);
    await page.getByRole('button', { name: 'Explain' }).first().click();
    await page.getByRole('dialog').getByText('Assets / limit − capital').waitFor();
    await page.keyboard.press('Escape');
    await field('Loss threshold').fill('50');
    await shows(/None of the \d+ banks with risk data/);
  });

  it("carries the monitor's options to a bank's history", async () => {
    await goTo(page, 'Leverage', 'Fixed or dynamic');
    await field('Bank or series').selectOption({ label: 'Corvane Bank' });
    await shows('For Corvane Bank at a fixed 33.3×, the chance of losing 50% of capital');
    expect(await settledResult(page)).not.toContain('banks with risk data');
  });

  it('warns of the stand-in on both procyclicality tabs', async () => {
    await goTo(page, 'Leverage', 'VaR rule');
    await shows('by less than the VaR rule says');
    await field('Value at risk').selectOption('market');
    await shows('by construction');
    await goTo(page, 'Leverage', 'Procyclicality');
    await shows('would shed the most assets');
    expect(await settledResult(page)).toContain('by construction');
  });

  it('leaves the calculators to the Policy lab: one solves for another quantity, and one says when a contract has no solution', async () => {
    await goTo(page, 'Policy lab', 'Leverage calculator');
    await field('Solve for').selectOption('loss_probability');
    await field('Leverage').fill('10');
    await shows('the chance of losing 10% of capital in a day is 14.5%');
    await goTo(page, 'Policy lab', 'Debt contract');
    await shows('Creditors allow leverage of 1.80×');
    await field('Stage of the cycle (theta)').fill('1.5');
    await shows('There is no interior solution');
    expect(workstation.faults).toEqual([]);
  });
});
