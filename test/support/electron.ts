import { _electron } from 'playwright-core';
import { scratch } from './scratch.ts';
import { ROOT } from './shared.ts';

export const ELECTRON = process.env.PLIMSOLL_ELECTRON;

/** The built app in a real Electron, with a home folder of its own. `faults` collects the page's errors. */
export async function openDesktop({ executablePath = ELECTRON, args = [ROOT], home = scratch() } = {}) {
  const app = await _electron.launch({
    executablePath,
    args: [...args, '--no-sandbox', '--disable-gpu', `--user-data-dir=${home}/profile`],
    env: { ...process.env, PLIMSOLL_HOME: home },
  });
  const page = await app.firstWindow();
  page.setDefaultTimeout(90_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  /** Native dialogs cannot be clicked from a test, so the user's pick is given in advance. */
  const pickInDialogs = (path) =>
    app.evaluate(({ dialog }, picked) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: picked });
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [picked] });
    }, path);
  return { app, page, home, faults, pickInDialogs };
}
