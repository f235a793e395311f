import { describe, expect, it } from 'vitest';
import { Cell } from '../../../../app/analyses/leverage-cycle/comparison/cell.ts';
import { mean, standardDeviation } from '../../../../app/math/statistics.ts';
import { simulate } from '../../../../app/models/leverage-cycle/tally.ts';
import { silentJob } from '../../../../app/service/job.ts';
import { runAnalysis } from '../../../../app/service/runner.ts';
import { plimsoll, succeed } from '../../../support/cli.ts';
import { analyse, engineOn } from '../../../support/engine.ts';
import { hasShared, parseCsv, sharedCsv } from '../../../support/shared.ts';
import { trialOf } from '../../models/leverage-cycle/plain.ts';

const engine = engineOn();
const compare = (options) => analyse(engine, 'leverage-cycle', options);
const textOf = ({ findings }) => findings.map(({ text }) => text).join('\n');

describe('the comparison at full length', () => {
  let made;
  const full = () =>
    (made ??= JSON.parse(
      succeed(
        ...['run', 'leverage-cycle', '--format', 'json', '--set', 'policies=unregulated,basel,hedge'],
        ...['--set', 'maxLeverage=1,2,5,10,15,20', '--set', 'runs=20'],
      ),
    ));
  const at = (policy, cap) =>
    full().tables.comparison.find((row) => row.policy === policy && row.max_leverage === cap);

  it('shows what the paper found', { timeout: 180_000 }, () => {
    const free = (cap) => at('unregulated', cap);
    expect(free(10).volatility_per_step / free(1).volatility_per_step).toBeLessThan(0.62);
    expect(free(1).mean_leverage).toBeCloseTo(0.4, 1);
    expect(free(5).mean_leverage).toBeGreaterThan(1.8);
    expect(free(5).mean_leverage).toBeLessThan(2);
    expect(free(15).mean_leverage).toBeCloseTo(1.4, 1);
    expect(Math.abs(50 / free(15).failures_a_year_top_fund - 800)).toBeLessThan(100);
    for (const policy of ['basel', 'hedge']) {
      expect(at(policy, 5).failures_a_year_top_fund).toBeLessThan(free(5).failures_a_year_top_fund);
      expect(at(policy, 15).failures_a_year_top_fund).toBeGreaterThan(free(15).failures_a_year_top_fund);
    }
    expect(at('basel', 10).interest_rate_a_year).toBeCloseTo(0.0075, 12);
    expect(full().findings[1]).toMatch(
      /^Investors do best under no regulation with a cap of 5.*managers under no regulation with a cap of (15|20).*banks under the perfect hedge with any cap\. No one prefers Basel II\.$/,
    );
    expect(full().findings.join(' ')).toMatch(/zero by construction.*no forecast/);
  });

  it.skipIf(!hasShared)(
    'is within four combined standard errors or 10% of the reference',
    { timeout: 180_000 },
    () => {
      const reference = sharedCsv('reference/leverage-cycle.csv');
      const keys = Object.keys(reference[0]).filter((key) => `${key}_se` in reference[0]);
      expect([reference.length, keys.length]).toEqual([18, 5]);
      for (const row of reference) {
        const ours = at(row.policy, row.max_leverage);
        for (const key of keys) {
          const allowed = Math.max(4 * Math.hypot(row[`${key}_se`], ours[`${key}_se`]), 0.1 * row[key]);
          expect(
            Math.abs(ours[key] - row[key]),
            `${key}, ${row.policy} ${row.max_leverage}`,
          ).toBeLessThanOrEqual(allowed);
        }
      }
    },
  );
});

describe('a comparison', () => {
  it('is the same on any number of threads, over several waves of work, and differs by seed', async () => {
    const options = { maxLeverage: [3, 15], runs: 200, steps: 100, initialWealth: 5e7 };
    const results = [];
    for (const threads of [1, 2, 5])
      results.push((await analyse(engineOn(undefined, threads), 'leverage-cycle', options)).run.result);
    expect(results[0].tables[0].rows.map(({ runs }) => runs)).toEqual(Array(6).fill(200));
    expect(results.slice(1)).toEqual([results[0], results[0]]);
    expect((await compare({ ...options, seed: 2 })).rows).not.toEqual(results[0].tables[0].rows);
  });

  it('gives a rule the mean and standard error of its runs, whatever it is compared with', async () => {
    const volumes = [1, 2, 3, 4].map((run) => simulate(trialOf('basel', 8, { steps: 1000 }, run)).volume);
    const { rows } = await compare({ policies: 'hedge,basel', maxLeverage: '8,2,8.0', runs: 4, steps: 1000 });
    expect(rows.map((row) => `${row.policy} ${row.max_leverage}`)).toEqual([
      'hedge 2',
      'hedge 8',
      'basel 2',
      'basel 8',
    ]);
    expect(rows[3].volume).toBeCloseTo(mean(volumes), 6);
    expect(rows[3].volume_se).toBeCloseTo(standardDeviation(volumes) / 2, 6);
  });

  it('widens its bands by Student’s t', () => {
    const cell = new Cell({ policy: 'basel', maxLeverage: 5 });
    const outcome = simulate(trialOf('basel', 5, { steps: 100 }));
    for (const volume of [1, 2, 3, 4, 5]) cell.add({ ...outcome, volume });
    expect(cell.estimate('volume').margin).toBeCloseTo(2.7764 * Math.sqrt(0.5), 4);
  });

  it('shows a preview before every rule has run', async () => {
    const previews = [];
    const job = { ...silentJob(), preview: (run) => previews.push(run.result) };
    await runAnalysis(engine, { analysis: 'leverage-cycle', options: { steps: 200, runs: 2 } }, job);
    expect(textOf(previews[0])).toContain('filling in');
    expect(previews[0].tables[0].rows.at(-1)).toMatchObject({ runs: 0, volatility_per_step: null });
  });

  it('leaves out standard errors from one run, and says so', async () => {
    const result = await compare({ policies: 'basel', maxLeverage: 5, runs: 1, steps: 500 });
    expect(result.rows[0].volume_se).toBeNull();
    expect(textOf(result)).toMatch(/One run gives no standard errors[^]*understate/);
    expect(result.charts.map(({ kind }) => kind)).toEqual(Array(8).fill('bars'));
  });
});

describe('a step with no clearing price', () => {
  // Investors who accept a loss pour money in without end, until the least change in price moves
  // demand too far. A ruinous spread stops the funds that borrow from growing so.
  const runaway = { benchmarkReturn: -0.05, steps: 6000, runs: 2 };

  it('takes away its rule’s figures, and is named in the row and in a warning', async () => {
    const result = await compare({ ...runaway, policies: 'basel', maxLeverage: '1,20', spread: 0.05 });
    expect(result.rows).toMatchObject([
      {
        volume: null,
        reason: expect.stringMatching(/^No clearing price in 2 of 2 runs, first at step [\d,]+ of run 1$/),
      },
      { volume: expect.any(Number), reason: null },
    ]);
    expect(result.findings).toContainEqual({
      tone: 'warning',
      text: expect.stringContaining('under Basel II with a cap of 1. A rule with such a run has no figures'),
    });
  });

  it('fails the command when no rule is left', () => {
    const settings = Object.entries({ ...runaway, policies: 'unregulated', maxLeverage: 5 });
    const { status, stdout, stderr } = plimsoll(
      'run',
      'leverage-cycle',
      ...settings.flatMap(([name, value]) => ['--set', `${name}=${value}`]),
    );
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(
      /No price cleared the market in 2 runs, first at step [\d,]+ of run 1 under no regulation/,
    );
  });
});

describe('the options', () => {
  it.each([
    [{ maxLeverage: '0.5,2' }, 'max_leverage must be a number from 1 to 100'],
    [{ policies: 'basel3' }, 'one of unregulated, basel, hedge'],
    [{ runs: 0 }, 'runs must be a whole number from 1 to 10000'],
    [{ noisePersistence: 1 }, 'above 0 and below 1'],
    [{ failureWealth: 3e6 }, 'at least 1 and below initial_wealth (2,000,000)'],
    [{ steps: 100, stepsPerYear: 250 }, 'from 250 (one year) to 200000'],
    [{ aggression: Array.from({ length: 31 }, (_, index) => index + 1) }, 'from 1 to 30 funds'],
    [{ view: 'single', steps: 500, toStep: 600 }, 'to_step must be a whole number from 2 to 500'],
    [{ view: 'single', fromStep: 90, toStep: 80 }, 'from_step must be a whole number from 1 to 79'],
  ])('refuse %j with the valid range', async (options, range) => {
    await expect(compare(options)).rejects.toMatchObject({
      kind: 'usage',
      message: expect.stringContaining(range),
    });
  });

  it('reach the CSV, whose cells are plain numbers', () => {
    const words = [
      '--set',
      'policies=hedge',
      '--set',
      'maxLeverage=7.5',
      '--set',
      'runs=1',
      '--set',
      'steps=300',
    ];
    const rows = parseCsv(
      succeed('run', 'leverage-cycle', ...words, '--set', 'shortSelling=no', '--format', 'csv'),
    );
    const { volume } = simulate(trialOf('hedge', 7.5, { steps: 300, shortSelling: false }));
    expect(rows).toMatchObject([{ policy: 'hedge', max_leverage: 7.5, volume, bank_shortfall_a_year: 0 }]);
  });
});
