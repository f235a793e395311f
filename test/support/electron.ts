import { _electron } from 'playwright-core';
import { scratch } from './scratch.ts';
import { ROOT } from './shared.ts';

export const ELECTRON = process.env.PLIMSOLL_ELECTRON;

export const desktopSwitches = (home) => ['--no-sandbox', '--disable-gpu', `--user-data-dir=${home}/profile`];

/** The built app in a real Electron, with a home folder of its own. `faults` collects the page's errors. */
export async function openDesktop({ executablePath = ELECTRON, args = [ROOT], home = scratch() } = {}) {
  const app = await _electron.launch({
    executablePath,
    args: [...args, ...desktopSwitches(home)],
    env: { ...process.env, PLIMSOLL_HOME: home },
  });
  const page = await app.firstWindow();
  page.setDefaultTimeout(90_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  /**
   * Native dialogs cannot be clicked from a test, so the user's pick is given in advance. Returns a
   * handle to the list of the paths that they start at.
   */
  const pickInDialogs = (path) =>
    app.evaluateHandle(({ dialog }, picked) => {
      const started = [];
      dialog.showSaveDialog = dialog.showOpenDialog = async (_window, { defaultPath }) => {
        started.push(defaultPath);
        return { canceled: false, filePath: picked, filePaths: [picked] };
      };
      return started;
    }, path);
  return { app, page, home, faults, pickInDialogs };
}
