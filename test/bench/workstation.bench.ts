import { median, quantile } from '../../app/math/statistics.ts';
import { CHROMIUM, goTo, openWorkstation, settledResult } from '../support/browser.ts';
import { importedWorkspace } from '../support/cli.ts';
import { ELECTRON, openDesktop } from '../support/electron.ts';
import { analyse, engineOn } from '../support/engine.ts';
import { scratch } from '../support/scratch.ts';
import { hasShared, ROOT, shared } from '../support/shared.ts';
import { firstAndAgain, reportBeside } from './commands.ts';
import { report } from './measure.ts';
import { AS_OF, DATA, plainHistorySeconds, realWorkspace } from './plain-srisk.ts';

const LAUNCHES = 5;
const CALL_REPORTS = 'data/supervisory/call/FFIEC CDR Call Bulk All Schedules 12312012.zip';

async function openWindow(workspace, home) {
  const { app, page } = await openDesktop({ args: [ROOT, workspace], home });
  return { page, close: () => app.close() };
}

/** The plain twin of the quarterly history, which is most of what the Overview and a briefing fit. */
async function plainTwin(workspace) {
  const engine = engineOn(workspace);
  const dates = (await analyse(engine, 'srisk-history', { frequency: 'quarter' })).table('total');
  const seconds = await plainHistorySeconds(engine, dates);
  await engine.close();
  report(`the plain twin, ${DATA}, ${dates.length} quarter ends`, seconds, 's');
  return seconds;
}

/** Runs in the page. The times at which it was first drawn, had figures, and had a chart and no more work. */
async function momentsOfOverview() {
  const BUSY = 'main :is(progress, .placeholder, .stale, [aria-busy=true])';
  const has = (selector) => !!document.querySelector(selector);
  let figures, complete;
  // Complete means for good: one piece of work may start just as another ends.
  while (!complete || performance.now() - complete < 500) {
    await new Promise(requestAnimationFrame);
    if (has('main .result')) figures ??= performance.now();
    complete = has('main canvas') && !has(BUSY) ? (complete ?? performance.now()) : undefined;
  }
  const drawn = performance.getEntriesByName('first-contentful-paint')[0].startTime;
  return [drawn, figures, complete].map((time) => performance.timeOrigin + time);
}

/** Seconds from launch to the window's appearing, and from then to the Overview's figures and to all of it. */
async function launch(workspace, home) {
  const started = Date.now();
  const { page, close } = await openWindow(workspace, home);
  await page.waitForLoadState();
  const [drawn, figures, complete] = await page.evaluate(momentsOfOverview);
  await close();
  return [drawn - started, figures - drawn, complete - drawn].map((time) => time / 1000);
}

/** Runs in the page. The milliseconds of each frame while the grid scrolls by `pixels` a frame. */
async function framesWhileScrolling(pixels) {
  const viewport = [...document.querySelectorAll('.ag-root-wrapper *')].find(
    (element) => element.scrollHeight > 10 * element.clientHeight && element.querySelector('[role=row]'),
  );
  const times = [];
  viewport.scrollTop = 0;
  while (times.length <= 100) {
    times.push(await new Promise(requestAnimationFrame));
    viewport.scrollTop += pixels;
  }
  if (viewport.scrollTop < 50 * pixels) throw new Error('The grid did not scroll.');
  viewport.scrollTop = 0;
  return times.slice(1).map((time, frame) => time - times[frame]);
}

/** Runs in the page. The milliseconds from a click on a heading until another first row has been drawn. */
async function timeToSort(heading) {
  const firstRow = () => document.querySelector('.ag-row[row-index="0"]')?.getAttribute('row-id');
  const [before, started] = [firstRow(), performance.now()];
  heading.querySelector('.ag-header-cell-label').click();
  while ((firstRow() ?? before) === before) {
    if (performance.now() - started > 20_000) throw new Error('The grid did not sort.');
    await new Promise(requestAnimationFrame);
  }
  await new Promise(requestAnimationFrame);
  return performance.now() - started;
}

export const cases = {
  async 'workstation start-up'() {
    if (!ELECTRON) return console.log('  Skipped: needs PLIMSOLL_ELECTRON.');
    const [workspace, home] = [realWorkspace(), scratch()];
    const plain = await plainTwin(workspace);
    const [, , firstTime] = await launch(workspace, home);
    const launches = [];
    while (launches.length < LAUNCHES) launches.push(await launch(workspace, home));
    const [window, figures, complete] = [0, 1, 2].map((moment) =>
      median(launches.map((seconds) => seconds[moment])),
    );
    report('Electron under Playwright, launch to the window', window, 's', `median of ${LAUNCHES}`);
    reportBeside('from then to a complete Overview, first time', firstTime, plain);
    report('to its figures, workspace opened before', figures, 's');
    reportBeside('to a complete Overview, workspace opened before', complete, plain, 1);
  },

  async 'workstation briefing'() {
    const workspace = realWorkspace();
    const plain = await plainTwin(workspace);
    const brief = (...words) =>
      firstAndAgain(3, 'brief', '-w', workspace, '--out', scratch('briefing.pdf'), ...words);
    const latest = await brief();
    reportBeside('plimsoll brief, last date, first time', latest.first, plain, 4);
    reportBeside('the same again, in a new process', latest.again, plain);
    report(`as of ${AS_OF}, first time`, (await brief('--as-of', AS_OF)).first, 's');
  },

  async 'workstation grid'() {
    if (!hasShared || !CHROMIUM) return console.log('  Skipped: needs ../shared and Chromium.');
    const { page, close } = await openWorkstation(importedWorkspace(shared(CALL_REPORTS)));
    await settledResult(page);
    await goTo(page, 'Institutions');
    await page.locator('.grid .count', { hasText: /^7,1\d\d/ }).waitFor();
    await page.locator('.ag-row').first().waitFor();
    for (const [label, pixels] of [
      ['at rest', 0],
      ['scrolling two rows a frame', 60],
      ['scrolling a new page each frame', 2000],
    ]) {
      const frames = await page.evaluate(framesWhileScrolling, pixels);
      const slow = `one in twenty over ${quantile(frames, 0.95).toFixed(0)} ms`;
      report(`7,150 banks, median frame ${label}`, median(frames), 'ms', slow);
    }
    for (const [label, column] of [
      ['name', '[col-id=firm]'],
      ['assets', '[col-id=total_assets]'],
    ]) {
      const heading = page.locator(`.ag-header-cell${column}`);
      // The first click may ask for the order that the rows are in already.
      await heading.locator('.ag-header-cell-label').click();
      await page.waitForTimeout(1000);
      report(`sorting by ${label}`, await heading.evaluate(timeToSort), 'ms');
    }
    await close();
  },
};
