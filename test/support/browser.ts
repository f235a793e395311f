import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { startBrowserHost } from '../../app/hosts/browser/server.ts';
import { engineOn } from './engine.ts';
import { ROOT } from './shared.ts';

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const CHROMIUM =
  process.env.PLIMSOLL_CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome');

/** The built renderer in a real Chromium, on the browser host. `faults` collects the page's errors. */
export async function openWorkstation(workspace?, pageOptions = {}) {
  const engine = engineOn(workspace);
  const host = await startBrowserHost(engine, join(ROOT, 'out/renderer'));
  const browser = await chromium.launch({
    executablePath: CHROMIUM,
    args: ['--disable-gpu', '--disable-quic'],
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...pageOptions });
  page.setDefaultTimeout(90_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto(host.url);
  const close = async () => {
    await browser.close();
    await host.close();
    await engine.close();
  };
  return { page, engine, faults, close };
}

/** Opens a screen from the sidebar, and one of its tabs. */
export async function goTo(page, screen, tab?) {
  await page.getByRole('navigation').getByRole('button', { name: screen, exact: true }).click();
  if (tab) await page.locator('.page-bar').getByRole('tab', { name: tab, exact: true }).click();
}

/** Waits for a result that is neither stale nor still running, and returns its text. */
export async function settledResult(page) {
  const result = page.locator('.result:not(.stale)[aria-busy=false]:not(:has(.placeholder))').first();
  await result.waitFor();
  return result.innerText();
}

/** Clicks what opens the file dialog, and picks these files. */
export async function pickFiles(page, button, paths) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles(paths);
}
