import { readdirSync } from 'node:fs';
import { median } from '../../app/math/statistics.ts';
import { assess, frontierPortfolio } from '../../app/models/tail-risk/frontier.ts';
import { worstCaseByHighs } from '../../app/models/worst-case/big-m.ts';
import { worstCase } from '../../app/models/worst-case/worst-case.ts';
import { importedWorkspace, succeed } from '../support/cli.ts';
import { analyse, engineOn, workspaceWith } from '../support/engine.ts';
import { hasShared, parseCsv, shared, sharedCsv } from '../support/shared.ts';
import {
  assetBatch,
  PAPER_OPTIONS,
  paperWorkspace,
  syntheticEvents,
  syntheticReturns,
  universeFrom,
} from '../support/trading.ts';
import { peakMegabytes, report, timed } from './measure.ts';

const withShared = (run) =>
  hasShared ? run : () => console.log('  Skipped: it needs the real inputs in ../shared.');

/** One point of the paper's audit: 300 months, with bills at their mean. */
function paperPoint(step, kind) {
  const numbers = (row) => Object.values(row).slice(1) as number[];
  const returns = sharedCsv('data/trading-book-monthly-1982-2009.csv').slice(0, 300).map(numbers);
  const bills = returns.reduce((total, [first]) => total + first, 0) / returns.length;
  const events = sharedCsv('data/trading-book-stress-events.csv').map(numbers);
  const universe = universeFrom(
    returns.map((row) => row.with(0, bills)),
    events,
    0.99,
  );
  const expectedReturn = bills + (step / 100) * (PAPER_OPTIONS.maxReturn - bills);
  const { valueAtRisk, eventLosses } = frontierPortfolio(universe, expectedReturn);
  const limits = {
    valueAtRisk: kind === 'stress' ? null : valueAtRisk,
    eventLosses: kind === 'var' ? null : eventLosses,
  };
  return { universe, expectedReturn, limits };
}

/** Both solvers start cold on each point, on this thread. A ratio is a floor if HiGHS ran out of time. */
async function againstHighs(points, secondsEach) {
  const totals = { search: 0, highs: 0, cutShort: false };
  for (const [step, kind] of points) {
    const problem = paperPoint(step, kind);
    const search = await timed(() => worstCase(problem));
    const highs = await timed(() => worstCaseByHighs(problem, Date.now() + 1000 * secondsEach));
    const [own, general] = [search, highs].map(({ value }) =>
      value.weights ? assess(problem.universe, value.weights).cvar : -Infinity,
    );
    if (general > own + 1e-6 || highs.value.bound < own - 1e-6)
      throw new Error(
        `At step ${step}, ${kind}, the search has ${own}, and HiGHS from ${general} to ${highs.value.bound}.`,
      );
    report(
      `step ${step}, ${kind}: HiGHS over the search`,
      highs.seconds / search.seconds,
      '×',
      `${highs.seconds.toFixed(1)} s against ${search.seconds.toFixed(3)} s; ${highs.value.proven ? 'they agree' : 'HiGHS unproven'}`,
    );
    totals.search += search.seconds;
    totals.highs += highs.seconds;
    totals.cutShort ||= !highs.value.proven;
  }
  report('all of these points', totals.highs / totals.search, '×', totals.cutShort ? 'at least' : '');
}

async function audit(workspace, options) {
  const engine = engineOn(workspace);
  const { value, seconds, cpuSeconds } = await timed(() => analyse(engine, 'limit-audit', options));
  const gaps = value
    .table('portfolios')
    .filter((row) => !row.proven_optimal)
    .map(({ gap, worst_cvar }) => gap / Math.abs(worst_cvar));
  report(
    'on two threads',
    seconds,
    's',
    `${value.rows.length - gaps.length} of ${value.rows.length} points proven`,
  );
  report('processor time', cpuSeconds, 's');
  if (gaps.length) report('median gap of the rest, over the CVaR found', 100 * median(gaps), '%');
  report('peak memory', peakMegabytes(), 'MB');
  await engine.close();
}

export const cases = {
  'stress: a 3% loss across the Call Report banks': withShared(async () => {
    const folder = shared('data/files/call');
    const workspace = importedWorkspace(...readdirSync(folder).map((name) => `${folder}/${name}`));
    const command = await timed(() =>
      succeed('run', 'stress', '-w', workspace, '--set', 'assetLoss=0.03', '--format', 'csv'),
    );
    report('the whole command', command.seconds, 's', `${parseCsv(command.value).length} banks`);
    const engine = engineOn(workspace);
    await analyse(engine, 'stress', { assetLoss: 0.03 });
    report(
      'another loss, in an open workspace',
      (await timed(() => analyse(engine, 'stress', { assetLoss: 0.04 }))).seconds,
      's',
    );
    await engine.close();
  }),
  'limit-audit: the 303 points of the paper': withShared(() => audit(paperWorkspace(), PAPER_OPTIONS)),
  'limit-audit: sampled points against HiGHS': withShared(() =>
    againstHighs(
      [
        [33, 'stress'],
        [67, 'var+stress'],
        [50, 'var'],
      ],
      20,
    ),
  ),
};

export const optional = {
  'big-m: twelve points of the audit against HiGHS': withShared(() =>
    againstHighs(
      [15, 45, 75, 95].flatMap((step) => ['var', 'stress', 'var+stress'].map((kind) => [step, kind])),
      90,
    ),
  ),
  'large audit: 13 assets and 300 months': () =>
    audit(workspaceWith(assetBatch(syntheticReturns(1, 13, 300), syntheticEvents(13))), { timeLimit: 120 }),
  'large audit: 9 assets and 1,000 days': () =>
    audit(workspaceWith(assetBatch(syntheticReturns(1, 9, 1000, 0.2), syntheticEvents(9), true)), {
      timeLimit: 120,
    }),
};
