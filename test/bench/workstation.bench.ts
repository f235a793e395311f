import { CHROMIUM, openWorkstation, settledResult } from '../support/browser.ts';
import { succeed, workbookWorkspace } from '../support/cli.ts';
import { ELECTRON, openDesktop } from '../support/electron.ts';
import { sampleWorkspace } from '../support/engine.ts';
import { scratch } from '../support/scratch.ts';
import { hasShared, ROOT } from '../support/shared.ts';
import { report, timed } from './measure.ts';

const [DATA, makeWorkspace] = hasShared ? ['workbook', workbookWorkspace] : ['sample', sampleWorkspace];

async function desktop(workspace) {
  const { app, page } = await openDesktop({ args: [ROOT, workspace] });
  return { page, close: () => app.close() };
}

export const cases = {
  async 'workstation start-up'() {
    if (!ELECTRON && !CHROMIUM) return console.log('  Needs PLIMSOLL_ELECTRON or Chromium.');
    const workspace = makeWorkspace();
    const shell = await timed(async () => {
      const opened = await (ELECTRON ? desktop : openWorkstation)(workspace);
      await opened.page.getByRole('navigation').waitFor();
      return opened;
    });
    const { value } = shell;
    const overview = await timed(() => settledResult(value.page));
    report(
      `${ELECTRON ? 'Electron' : 'Chromium'} under Playwright, launch to the window`,
      shell.seconds,
      's',
    );
    report(
      `launch to the ${DATA}'s figures and watchlist`,
      shell.seconds + overview.seconds,
      's',
      'budget about 2 s',
    );
    const rest = await timed(async () => {
      await value.page.getByRole('img', { name: /^Aggregate SRISK/ }).waitFor();
      await value.page.getByRole('progressbar').waitFor({ state: 'detached' });
    });
    report('then, until the history has filled in', rest.seconds, 's');
    await value.close();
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
