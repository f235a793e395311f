import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CHROMIUM, goTo, openWorkstation, settledResult } from '../support/browser.ts';
import { workspaceWith } from '../support/engine.ts';
import { simulatedUniverse } from '../support/simulated-market.ts';

describe.skipIf(!CHROMIUM)('default risk and connectedness in the window', () => {
  let page, faults, close;
  const shows = (text) => expect.poll(() => settledResult(page), { timeout: 60_000 }).toContain(text);

  beforeAll(async () => {
    ({ page, faults, close } = await openWorkstation(workspaceWith(simulatedUniverse(6, 500).batch)));
  }, 90_000);
  afterAll(() => close());

  it('draws each tab, and follows a correction for chance', async () => {
    await goTo(page, 'Systemic risk', 'Default risk');
    await shows('The median distance to default is');
    await goTo(page, 'Systemic risk', 'Connectedness');
    await shows('Arrows come to each firm');
    await page.getByLabel('Correct links for chance').selectOption('bonferroni');
    await shows('corrected for chance');
    await goTo(page, 'Systemic risk', 'All measures');
    await shows('Across 6 measures');
    await shows('no ranking by Granger links out. Every firm has the same value');
    expect(faults).toEqual([]);
  });
});
