import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CHROMIUM, goTo, openWorkstation, settledResult } from '../support/browser.ts';

describe.skipIf(!CHROMIUM)('the policy lab, with no workspace', () => {
  let page, faults, close;
  beforeAll(async () => ({ page, faults, close } = await openWorkstation()));
  afterAll(() => close());

  const button = (name) => page.getByRole('button', { name, exact: true });
  const timeline = () => page.locator('.timeline[aria-busy=false]');
  async function stepsInView() {
    const text = await timeline().getByRole('status').innerText();
    return text.match(/[\d,]+/g).map((number) => Number(number.replaceAll(',', '')));
  }

  it('shows a long comparison filling in, and cancels it', async () => {
    await goTo(page, 'Policy lab', 'Leverage cycle');
    await page.getByLabel('Runs', { exact: true }).fill('5000');
    await button('Run').click();
    await page.getByText('The comparison is filling in').waitFor();
    expect(await page.locator('.result .chart').count()).toBe(8);
    // A click waits for a still frame, which a busy machine may never draw while eight charts fill in.
    await button('Cancel').dispatchEvent('click');
    await page.getByText('Ready to run').waitFor();
  });

  it('names the valid range of a cap', async () => {
    await page.getByLabel('Leverage caps').fill('0.5');
    expect(await page.getByRole('alert').innerText()).toContain('from 1 to 100');
  });

  it('opens a run from a row of the comparison', async () => {
    await page.getByLabel('Leverage caps').fill('5, 12');
    await page.getByLabel('Runs', { exact: true }).fill('2');
    await page.getByLabel('Perfect hedge').uncheck();
    await button('Run').click();
    expect(await settledResult(page)).toMatch(/no forecast[^]*Beside the paper/);
    await button('Open run').last().click();
    await timeline().waitFor();
    expect(await settledResult(page)).toContain('under Basel II with a cap of 12');
  });

  it('zooms to single steps, by button and by wheel', async () => {
    expect(await stepsInView()).toEqual([1, 50_000]);
    expect(await timeline().innerText()).toContain('every 125 steps');
    const crash = Number(
      /worst crash came at step ([\d,]+),/.exec(await settledResult(page))[1].replace(',', ''),
    );
    await button('Worst crash').click();
    expect(await stepsInView()).toEqual([crash - 60, crash + 40]);
    expect(await timeline().innerText()).not.toContain('Lines join');
    await button('Previous failure').click();
    expect((await stepsInView())[0]).toBeLessThan(crash - 60);

    await button('Whole run').click();
    await timeline().locator('canvas').hover();
    await page.keyboard.down('Control');
    for (let turn = 0; turn < 3; turn++) await page.mouse.wheel(0, -200);
    await page.keyboard.up('Control');
    await timeline()
      .getByText(/Lines join .* every (?!125)\d+ steps/)
      .waitFor();
    const [from, to] = await stepsInView();
    expect(to - from).toBeLessThan(45_000);
  });

  it('follows a drag of the slider through a pause, and keeps the view under another policy', async () => {
    await button('Whole run').click();
    const plot = timeline().locator('canvas');
    await plot.evaluate((canvas) => canvas.scrollIntoView({ block: 'end' }));
    const { x, y, width, height } = await plot.boundingBox();
    await page.mouse.move(x + 74, y + height - 14);
    await page.mouse.down();
    await page.mouse.move(x + 0.3 * width, y + height - 14, { steps: 3 });
    // Longer than the pause after which the chart would be redrawn, were it not held.
    await page.waitForTimeout(800);
    await page.mouse.move(x + 0.8 * width, y + height - 14, { steps: 3 });
    await page.mouse.up();
    const view = await stepsInView();
    expect(view[0]).toBeGreaterThan(35_000);

    await page.getByLabel('Policy', { exact: true }).selectOption('hedge');
    await page.getByText('under the perfect hedge with a cap of 12').waitFor();
    expect(await stepsInView()).toEqual(view);
    expect(await timeline().innerText()).not.toContain('every 125 steps');
  });

  it('keeps the comparison meanwhile', async () => {
    await goTo(page, 'Policy lab', 'Leverage cycle');
    expect(await settledResult(page)).toContain('Policies and caps');
    expect(faults).toEqual([]);
  });
});
