import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { opened } from '../app/report/briefings.ts';
import { CHROMIUM, goTo, openWorkstation } from '../support/browser.ts';
import { sampleWorkspace } from '../support/engine.ts';

it.skipIf(!CHROMIUM)('makes a ready briefing with commentary, and saves it for Word', async () => {
  const { page, faults, close } = await openWorkstation(sampleWorkspace());
  try {
    await goTo(page, 'Briefings');
    const [every, most] = ['A profile of every critical bank', 'Profiles of critical banks'].map((label) =>
      page.getByLabel(label),
    );
    await every.check();
    expect(await most.inputValue()).toBe('500');
    await every.uncheck();
    expect(await most.inputValue()).toBe('');
    await page.getByLabel('Ready briefing').selectOption('stress');
    await page.getByRole('button', { name: 'Comment on Capital projection' }).click();
    await page.getByLabel('Commentary on Capital projection').fill('Two lenders have been written to.');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Save for Word' }).click(),
    ]);
    expect(download.suggestedFilename()).toMatch(/^briefing-.*\.docx$/);
    expect(opened(readFileSync(await download.path())).text).toMatch(
      /Stress test results.*Capital projection.*Two lenders have been written to/s,
    );
    expect(faults).toEqual([]);
  } finally {
    await close();
  }
});
