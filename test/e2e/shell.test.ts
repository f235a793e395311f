import { describe, expect, it } from 'vitest';
import { CHROMIUM, goTo, openWorkstation, settledResult } from '../support/browser.ts';

describe.skipIf(!CHROMIUM)('the workstation in a browser', () => {
  it('ranks the sample after one click', async () => {
    const { page, faults, close } = await openWorkstation();
    await page.getByRole('button', { name: 'Open the sample' }).click();
    await settledResult(page);
    await goTo(page, 'Systemic risk');
    expect(await settledResult(page)).toContain('Aggregate SRISK');
    expect(faults).toEqual([]);
    await close();
  });
});
