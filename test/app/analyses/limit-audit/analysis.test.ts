import { describe, expect, it } from 'vitest';
import { silentJob } from '../../../../app/service/job.ts';
import { runAnalysis } from '../../../../app/service/runner.ts';
import { succeed } from '../../../support/cli.ts';
import { analyse, engineOn, workspaceWith } from '../../../support/engine.ts';
import { hasShared, parseCsv, sharedCsv } from '../../../support/shared.ts';
import {
  assetBatch,
  PAPER_OPTIONS,
  paperWorkspace,
  syntheticEvents,
  syntheticReturns,
} from '../../../support/trading.ts';

const SMALL = { confidence: 0.96, steps: 6 };
const small = (events = syntheticEvents(5)) => workspaceWith(assetBatch(syntheticReturns(1, 5, 60), events));
const daily = () => workspaceWith(assetBatch(syntheticReturns(1, 9, 1000, 0.2), syntheticEvents(9), true));
const audit = (workspace, options, threads = 2) =>
  analyse(engineOn(workspace, threads), 'limit-audit', options);
const texts = ({ findings }) => findings.map(({ text }) => text).join(' ');

describe('the audit of limits', () => {
  it('gives the same numbers on one thread and on three', async () => {
    const options = { ...SMALL, bounds: 'both' };
    const workspace = small();
    expect((await audit(workspace, options, 1)).tables).toEqual((await audit(workspace, options, 3)).tables);
  });

  it('reports portfolios that do pass their limits, and have the CVaR shown', async () => {
    const returns = syntheticReturns(1, 5, 60);
    const result = await audit(small(), { ...SMALL, bounds: 'fixed', varLimit: 0.03, stressLimit: 0.05 });
    expect(result.rows.slice(0, 3).map(({ limits }) => limits)).toEqual(['var', 'stress', 'var+stress']);
    expect(result.rows).toHaveLength(21);
    for (const row of result.table('portfolios')) {
      const lossIn = (period) => -period.reduce((total, each, j) => total + each * row[`weight_a${j}`], 0);
      const losses = returns.map(lossIn).sort((a, b) => b - a);
      expect(row.worst_cvar).toBeCloseTo((losses[0] + losses[1] + 0.4 * losses[2]) / 2.4, 10);
      expect(losses.reduce((total, loss) => total - loss, 0) / 60).toBeCloseTo(row.expected_return, 10);
      if (row.limits !== 'stress') expect(losses[2]).toBeLessThanOrEqual(0.03 + 1e-9);
      if (row.limits !== 'var')
        expect(Math.max(...Object.values(syntheticEvents(5)).map(lossIn))).toBeLessThanOrEqual(0.05 + 1e-9);
    }
  });

  it('sums up its own grid, and gets the same from HiGHS', async () => {
    const options = { confidence: 0.95, steps: 2, to: '1992-01-31' };
    const [own, general] = [
      await audit(small(), options),
      await audit(small(), { ...options, solver: 'highs' }),
    ];
    expect(general.rows).toEqual(
      own.rows.map((row) => ({ ...row, worst_cvar: expect.closeTo(row.worst_cvar, 6) })),
    );
    for (const { limits, average_loss, largest_loss } of own.table('summary')) {
      const losses = own.rows
        .filter((row) => row.limits === limits)
        .map((row) => row.worst_cvar - row.frontier_cvar);
      expect(average_loss).toBeCloseTo((losses[0] + losses[1] + losses[2]) / 3, 9);
      expect(largest_loss).toBeCloseTo(Math.max(...losses), 9);
    }
  });

  it('shows a bound and a gap for what time did not prove', async () => {
    const result = await audit(daily(), { timeLimit: 1, steps: 10 });
    const unproven = result.table('portfolios').filter((row) => !row.proven_optimal);
    expect(unproven.length).toBeGreaterThan(0);
    for (const { bound, gap, worst_cvar } of unproven) {
      expect(gap).toBeGreaterThan(0);
      expect(bound - worst_cvar).toBeCloseTo(gap, 14);
    }
    expect(texts(result)).toContain(`Time ran out with ${unproven.length} of 33 points unproven`);
  });

  it('shows progress, and can be cancelled', async () => {
    const controller = new AbortController();
    const progress = ({ message }) =>
      message.includes('0 of 303 proven') && setTimeout(() => controller.abort(), 50);
    const job = { ...silentJob(), signal: controller.signal, progress };
    await expect(runAnalysis(engineOn(daily()), { analysis: 'limit-audit' }, job)).rejects.toThrow(
      'Cancelled',
    );
  });

  it('audits what it can when there are no events, or one set of limits is infeasible', async () => {
    const noEvents = await audit(small({}), SMALL);
    expect(noEvents.table('summary').map(({ limits }) => limits)).toEqual(['var']);
    expect(texts(noEvents)).toContain('no stress events');
    const partly = await audit(small(), { ...SMALL, bounds: 'fixed', limits: 'var', varLimit: '-0.5,0.04' });
    expect(partly.table('summary').map(({ limits }) => limits)).toEqual(['var 4%']);
    expect(texts(partly)).toContain('passes a VaR limit of −50%: the limits are infeasible');
  });

  it('starts from the safest portfolio when no asset is free of risk', async () => {
    const { rows } = await audit(small(), { ...SMALL, assets: 'a1,a2,a3,a4', limits: 'var' });
    expect(rows[0].frontier_cvar).toBe(Math.min(...rows.map((row) => row.frontier_cvar)));
    expect(rows[0].frontier_cvar).toBeGreaterThan(0);
  });

  it.each([
    [{ bounds: 'fixed', limits: 'stress', stressLimit: -0.9 }, 'the limits are infeasible'],
    [{ maxReturn: 0.5 }, 'set max_return above 0.300% and below'],
    [{ maxWeight: 0.1 }, 'cannot add up to 100% over 5 assets'],
    [{ to: '1990-05-31' }, 'too few observations'],
    [{ assets: 'a1' }, 'from 2 to 30 assets'],
    [{ riskFree: 'cash' }, 'no asset "cash"'],
  ])('refuses %j', async (options, message) => {
    await expect(audit(small(), options)).rejects.toThrow(message);
  });

  it('refuses an event that lacks an asset, rather than drop the asset', async () => {
    await expect(audit(small({ Crash: [0, -0.1, -0.1, -0.1] }), {})).rejects.toThrow(
      'The event "Crash" has no return for a4',
    );
  });
});

describe.skipIf(!hasShared)('the audit of Alexander, Baptista and Yan (2012)', () => {
  it('proves 303 points from the command line, and matches the reference', () => {
    const settings = Object.entries(PAPER_OPTIONS).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
    const rows = parseCsv(
      succeed('run', 'limit-audit', '-w', paperWorkspace(), ...settings, '--format', 'csv'),
    );
    expect(rows.filter((row) => row.proven_optimal)).toHaveLength(303);
    for (const { solver_seconds, proven_optimal, worst_cvar, limits, ...numbers } of sharedCsv(
      'reference/tail-risk-1982-2006.csv',
    )) {
      const row = rows.find((each) => each.step === numbers.step && each.limits === limits);
      expect(Object.keys(row)).toEqual([...Object.keys(numbers), 'limits', 'worst_cvar', 'proven_optimal']);
      for (const [key, value] of Object.entries(numbers)) expect(row[key]).toBeCloseTo(value as number, 7);
      if (proven_optimal) expect(row.worst_cvar).toBeCloseTo(worst_cvar, 7);
      else expect(row.worst_cvar).toBeGreaterThan(worst_cvar - 1e-8);
    }
  }, 240_000);
});
