import { availableParallelism } from 'node:os';
import { quantile } from '../../app/math/statistics.ts';
import { simulate } from '../../app/models/leverage-cycle/tally.ts';
import { plainRun, trialOf } from '../app/models/leverage-cycle/plain.ts';
import { CHROMIUM, goTo, openWorkstation } from '../support/browser.ts';
import { analyse, engineOn } from '../support/engine.ts';
import { peakMegabytes, report, timed } from './measure.ts';

const POLICIES = ['unregulated', 'basel', 'hedge'];
const CAPS = [2, 5, 10, 15, 20];
const STEPS = 50_000;
const CORES = availableParallelism();

/** Millions of steps in a second of one core, ours and plain. They take turns, so that both meet the same load. */
async function speedsOf(policy) {
  const contenders = [
    { run: simulate, runs: 6, seconds: 0 },
    { run: plainToTheEnd, runs: 1, seconds: 0 },
  ];
  for (const { run } of contenders) run(trialOf(policy, 10, { steps: 20_000 }));
  for (const cap of CAPS) {
    for (const each of contenders) {
      const { cpuSeconds } = await timed(() => {
        for (let number = 1; number <= each.runs; number++) each.run(trialOf(policy, cap, {}, number));
      });
      each.seconds += cpuSeconds;
    }
  }
  return contenders.map(({ runs, seconds }) => (CAPS.length * runs * STEPS) / seconds / 1e6);
}

function plainToTheEnd(trial) {
  const steps = plainRun(trial);
  while (!steps.next().done);
}

const compare = (threads, options) =>
  timed(() => analyse(engineOn(undefined, threads), 'leverage-cycle', options));

/** Runs in the page: the gaps between frames, in ms, while the wheel turns once a frame. */
async function zoomFrames(canvas) {
  const { left, top, width } = canvas.getBoundingClientRect();
  const at = {
    clientX: left + width / 2,
    clientY: top + 120,
    ctrlKey: true,
    bubbles: true,
    cancelable: true,
  };
  const gaps = [];
  let last = await new Promise(requestAnimationFrame);
  for (let turn = 0; turn < 60; turn++) {
    canvas.dispatchEvent(new WheelEvent('mousewheel', { ...at, deltaY: turn < 40 ? -40 : 40 }));
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
  }
  return gaps;
}

export const cases = {
  async 'leverage-cycle: one core, against plain bisection'() {
    const microseconds = { ours: 0, plain: 0 };
    for (const policy of POLICIES) {
      const [ours, plain] = await speedsOf(policy);
      report(`${policy}: million steps a second`, ours, '', `plain version ${plain.toFixed(3)}`);
      microseconds.ours += 1 / ours / POLICIES.length;
      microseconds.plain += 1 / plain / POLICIES.length;
    }
    report(
      'all policies: million steps a second',
      1 / microseconds.ours,
      '',
      `plain version ${(1 / microseconds.plain).toFixed(3)}`,
    );
    report('speed over the plain version', microseconds.plain / microseconds.ours, 'x', 'target 8');
    report(
      '300 million steps on two cores, estimated',
      (300 * microseconds.ours) / 2,
      's',
      'target about 180',
    );
  },

  async 'leverage-cycle: the default comparison, on all cores'() {
    const [one, all] = [await compare(1, {}), await compare(CORES, {})];
    report('one thread', one.seconds, 's');
    report(`${CORES} threads`, all.seconds, 's');
    report('cores kept busy', all.cpuSeconds / all.seconds, '');
    report('speed over one thread', one.seconds / all.seconds, 'x');
  },

  async 'leverage-cycle: memory against the number of runs'() {
    const engine = engineOn(undefined, CORES);
    for (const runs of [500, 2000, 8000]) {
      await analyse(engine, 'leverage-cycle', { maxLeverage: [5, 15], steps: 100, runs });
      globalThis.gc();
      const held = process.memoryUsage().heapUsed / 2 ** 20;
      report(
        `peak memory after ${runs} runs of each of 6 rules`,
        peakMegabytes(),
        'MB',
        `${held.toFixed(1)} MB still held`,
      );
    }
  },

  async 'leverage-cycle: zooming a run of 50,000 steps'() {
    if (!CHROMIUM) return console.log('  Skipped: no Chromium was found.');
    const { page, engine, close } = await openWorkstation(undefined, {
      viewport: { width: 1280, height: 1400 },
    });
    const { value, seconds } = await timed(() => analyse(engine, 'leverage-cycle', { view: 'single' }));
    report('one run, with the start of a thread', seconds, 's');
    report('its result, as JSON', JSON.stringify(value.run).length / 1024, 'kB');
    await goTo(page, 'Policy lab', 'One run of the cycle');
    const gaps = await page.locator('.timeline canvas').first().evaluate(zoomFrames);
    await page.getByText(/every (?!125)\d+ steps/).waitFor();
    report('a frame while zooming, median', quantile(gaps, 0.5), 'ms', 'drawn without a GPU');
    report('a frame while zooming, 95th percentile', quantile(gaps, 0.95), 'ms');
    const detail = await timed(async () => {
      await page.getByRole('button', { name: 'Worst crash' }).click();
      await page.locator('.timeline[aria-busy=false]').waitFor();
    });
    report('from a click to every step of the worst crash', detail.seconds, 's');
    await close();
  },
};

export const optional = {
  async 'whole experiment of the leverage cycle'() {
    const maxLeverage = Array.from({ length: 20 }, (_, index) => index + 1);
    const { seconds, cpuSeconds } = await compare(CORES, { maxLeverage, runs: 100 });
    report(
      `3 policies, 20 caps, 100 runs, on ${CORES} threads`,
      seconds,
      's',
      'target about 180 on two cores',
    );
    report('million steps a second of one core', 300 / cpuSeconds, '');
    report('peak memory', peakMegabytes(), 'MB');
  },
};
