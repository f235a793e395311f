import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { goTo, pickFiles, settledResult } from '../support/browser.ts';
import { succeed } from '../support/cli.ts';
import { desktopSwitches, ELECTRON, openDesktop } from '../support/electron.ts';
import { sampleWorkspace } from '../support/engine.ts';
import { hasPoppler, pdfPages } from '../support/pdf.ts';
import { scratch } from '../support/scratch.ts';
import { hasShared, ROOT, WORKBOOK } from '../support/shared.ts';

const PACKAGE = process.env.PLIMSOLL_PACKAGE;

describe('from the real workbook to a briefing, by mouse', () => {
  for (const [name, executablePath, args] of [
    ['Electron', ELECTRON],
    ['the packaged app', PACKAGE, []],
  ]) {
    it.skipIf(!executablePath || !hasShared || !hasPoppler)(`works in ${name}`, async () => {
      const { app, page, faults, pickInDialogs } = await openDesktop({ executablePath, args });
      try {
        await pickFiles(page, page.getByRole('button', { name: 'Import files' }), [WORKBOOK]);
        await page.getByRole('button', { name: /^Import( \d+ files?)?$/ }).click();
        await page.getByLabel('As of', { exact: true }).fill('2008-08-29');
        await goTo(page, 'Systemic risk');
        await expect
          .poll(() => settledResult(page))
          .toMatch(/Citigroup \(C\) ranks first, short by USD\s127.6\sbn/);

        const out = scratch('briefing.pdf');
        await pickInDialogs(out);
        await page.getByRole('button', { name: 'Make a briefing' }).click();
        await page.getByRole('button', { name: 'Save PDF' }).click();
        await expect.poll(() => existsSync(out)).toBe(true);
        expect(pdfPages(out)[1]).toMatch(/29 August 2008.*13 of 20 firms would need USD 722.0 bn/);
        await expect
          .poll(() => page.getByRole('img', { name: 'Page 1', exact: true }).evaluate(({ width }) => width))
          .toBeGreaterThan(1000);
        expect(faults).toEqual([]);
      } finally {
        await app.close();
      }
    });
  }
});

it.skipIf(!PACKAGE)('packages the licence notices and the bill of materials as plain files', () => {
  expect(readdirSync(join(dirname(PACKAGE), 'resources/notices')).sort()).toEqual([
    'THIRD-PARTY-NOTICES.txt',
    'sbom.cdx.json',
  ]);
});

describe.skipIf(!ELECTRON)('the desktop app', () => {
  const workspace = sampleWorkspace();
  let app, page, home, pickInDialogs;
  beforeAll(async () => {
    ({ app, page, home, pickInDialogs } = await openDesktop());
  });
  afterAll(() => app.close());

  const menu = (top, label) =>
    app.evaluate(
      ({ Menu }, names) =>
        Menu.getApplicationMenu()
          .items.find((item) => item.label === names[0])
          .submenu.items.find((item) => item.label === names[1])
          .click(),
      [top, label],
    );

  it('opens a workspace, and a screen, from its menus', async () => {
    await page.getByRole('button', { name: 'Open the sample' }).waitFor();
    await pickInDialogs(scratch('notes.plimsoll', 'not a workspace'));
    await menu('&File', 'Open workspace…');
    expect(await page.getByRole('alert').innerText()).toMatch(/notes.plimsoll is not a Plimsoll workspace/);
    await pickInDialogs(workspace);
    await menu('&File', 'Open workspace…');
    await settledResult(page);
    await menu('&View', 'Institutions');
    await expect.poll(() => settledResult(page)).toContain('245 rows');
  });

  it('asks for files to import from its menu', async () => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), menu('&File', 'Import files…')]);
    expect(chooser.isMultiple()).toBe(true);
  });

  it('starts its dialogs beside the workspace last picked, then where the user last saved', async () => {
    const out = scratch('ranking.csv');
    const started = await pickInDialogs(out);
    for (const name of ['first.csv', 'second.csv'])
      await page.evaluate((each) => window.desktop.saveFile(each, new Uint8Array(1)), name);
    expect(await started.jsonValue()).toEqual([
      join(dirname(workspace), 'first.csv'),
      join(dirname(out), 'second.csv'),
    ]);
  });

  it('shows the licences under About', async () => {
    await menu('Help', 'About Plimsoll');
    const about = page.getByRole('dialog');
    await about.getByText(/^better-sqlite3/).click();
    await expect.poll(() => about.innerText()).toContain('Permission is hereby granted');
    await about.getByRole('button', { name: 'Close' }).click();
  });

  it('takes over the workspace of a second start, which then ends', async () => {
    const other = scratch('Другой банк.plimsoll');
    copyFileSync(workspace, other);
    for (const path of [other, workspace]) {
      execFileSync(ELECTRON, [ROOT, basename(path), ...desktopSwitches(home)], {
        cwd: dirname(path),
        stdio: 'ignore',
        timeout: 90_000,
      });
      await expect
        .poll(() => page.locator('.workspace-name').innerText())
        .toContain(basename(path, '.plimsoll'));
    }
  });

  it('shows what the command line writes to the open workspace', async () => {
    succeed('run', 'institutions', '-w', workspace);
    await goTo(page, 'Briefings', 'Saved runs');
    await page.getByRole('gridcell', { name: 'Institutions' }).waitFor();
    succeed('run', 'overview', '-w', workspace);
    await expect.poll(() => page.locator('main').innerText()).toContain('2 rows');
  });

  it('keeps the page sandboxed, isolated, in place and offline', async () => {
    const preferences = await app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    const before = page.url();
    const seen = await page.evaluate(async () => ({
      node: typeof require + typeof process,
      fetched: await fetch('./index.html').then(
        () => true,
        () => false,
      ),
      opened: window.open('about:blank') !== null,
      notifications: await Notification.requestPermission(),
    }));
    expect(seen).toEqual({
      node: 'undefinedundefined',
      fetched: false,
      opened: false,
      notifications: 'denied',
    });
    await expect(page.evaluate(() => window.desktop.saveFile('x.csv', 'not bytes'))).rejects.toThrow();
    const navigation = await app.evaluate(({ BrowserWindow }) => {
      let prevented = false;
      BrowserWindow.getAllWindows()[0].webContents.emit('will-navigate', {
        preventDefault: () => (prevented = true),
      });
      return prevented;
    });
    expect([navigation, page.url()]).toEqual([true, before]);
  });

  it('restarts a crashed engine on the same workspace, and says so', async () => {
    await goTo(page, 'Systemic risk');
    await settledResult(page);
    await goTo(page, 'Systemic risk', 'SRISK history');
    await page.getByLabel('One point every').selectOption('week');
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByText(/^Estimating/).waitFor();
    const engines = await app.evaluate(({ app: own }) =>
      own.getAppMetrics().filter(({ serviceName }) => /node/i.test(serviceName ?? '')),
    );
    process.kill(engines[0].pid, 'SIGKILL');
    await page.getByText('The engine stopped unexpectedly and has been restarted').waitFor();
    await page.getByText('The engine stopped during this work').waitFor();
    await goTo(page, 'Systemic risk', 'SRISK ranking');
    await page.getByLabel('Capital ratio (k)').fill('7');
    await expect.poll(() => settledResult(page)).toContain('capital ratio of 7%');
  });

  it('remembers its window and its recent workspaces', async () => {
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1111, 700));
    await expect.poll(() => page.evaluate(() => innerWidth)).toBe(1111);
    await app.close();
    ({ app, page } = await openDesktop({ home }));
    await page.getByRole('button', { name: workspace }).waitFor();
    expect(await page.evaluate(() => innerWidth)).toBe(1111);
  });
});
