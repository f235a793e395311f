import { median } from '../../app/math/statistics.ts';
import { CHROMIUM, openWorkstation, settledResult } from '../support/browser.ts';
import { succeed, workbookWorkspace } from '../support/cli.ts';
import { ELECTRON, openDesktop } from '../support/electron.ts';
import { sampleWorkspace } from '../support/engine.ts';
import { scratch } from '../support/scratch.ts';
import { hasShared, ROOT } from '../support/shared.ts';
import { report, timed } from './measure.ts';

const LAUNCHES = 5;
const [DATA, makeWorkspace] = hasShared ? ['workbook', workbookWorkspace] : ['sample', sampleWorkspace];

async function desktop(workspace) {
  const { app, page } = await openDesktop({ args: [ROOT, workspace] });
  return { page, close: () => app.close() };
}

/** Seconds from launch to the window, to a usable Overview, and to its whole history. */
async function launch(workspace) {
  const started = performance.now();
  const { page, close } = await (ELECTRON ? desktop : openWorkstation)(workspace);
  const moments = [];
  for (const reached of [
    () => page.getByRole('navigation').waitFor(),
    () => settledResult(page),
    () => page.locator('.history:has(canvas):not(:has(progress))').waitFor(),
  ]) {
    await reached();
    moments.push((performance.now() - started) / 1000);
  }
  await close();
  return moments;
}

export const cases = {
  async 'workstation start-up'() {
    if (!ELECTRON && !CHROMIUM) return console.log('  Needs PLIMSOLL_ELECTRON or Chromium.');
    const workspace = makeWorkspace();
    const launches = [];
    while (launches.length < LAUNCHES) launches.push(await launch(workspace));
    const [window, overview, history] = [0, 1, 2].map((moment) =>
      median(launches.map((seconds) => seconds[moment])),
    );
    report(
      `${ELECTRON ? 'Electron' : 'Chromium'} under Playwright, launch to the window`,
      window,
      's',
      `median of ${LAUNCHES}`,
    );
    report(`launch to the ${DATA}'s figures and watchlist`, overview, 's', 'budget about 2 s');
    report('launch until the history has filled in', history, 's');
  },

  async 'workstation briefing'() {
    const workspace = makeWorkspace();
    for (const dates of [['--as-of', hasShared ? '2008-08-29' : '2018-09-28'], []]) {
      const { seconds } = await timed(() =>
        succeed('brief', '-w', workspace, '--out', scratch('briefing.pdf'), ...dates),
      );
      report(`plimsoll brief, ${DATA}, ${dates[1] ?? 'last date'}`, seconds, 's', 'budget about 5 s');
    }
  },
};
