import { readdirSync } from 'node:fs';
import { RandomStream } from '../../app/math/random.ts';
import { standardDeviation } from '../../app/math/statistics.ts';
import { annualVolatilities } from '../../app/models/leverage/volatility.ts';
import { monthEnd } from '../../app/series/dates.ts';
import { normals, returnsOf } from '../app/analyses/leverage/banks.ts';
import { importedWorkspace, succeed, workbookWorkspace } from '../support/cli.ts';
import { analyse, engineOn, sampleWorkspace, workspaceWith } from '../support/engine.ts';
import { hasShared, shared } from '../support/shared.ts';
import { peakMegabytes, report, timed } from './measure.ts';

/** Synthetic banks with quarterly filings to the end of 2020, and with `days` of share prices. */
function syntheticBanks(count, quarters, days = 0) {
  const filed = Int32Array.from({ length: quarters }, (_, q) => monthEnd(2020, 12 - 3 * (quarters - 1 - q)));
  const entities = Array.from({ length: count }, (_, i) => ({ key: `BANK${i}`, group: `Group ${i % 8}` }));
  const series = entities.flatMap(({ key }, i) => {
    const random = new RandomStream(1, key);
    const size = 100 * Math.exp(2 * random.normal());
    const filings = Object.entries({ total_assets: 1, book_equity: 0.08, tier1_capital: 0.07, rwa: 0.6 }).map(
      ([measure, share]) => ({
        entity: key,
        measure,
        days: filed,
        values: Float64Array.from(filed, () => size * share * Math.exp(0.1 * random.normal())),
      }),
    );
    if (days === 0) return filings;
    const returns = returnsOf(key, normals(days, 0.02, i));
    return [
      ...filings,
      returns,
      { ...returns, measure: 'market_cap', values: returns.values.map(() => size / 10) },
    ];
  });
  return workspaceWith({ entities, series });
}

async function run(label, engine, analysis, options = {}) {
  const { seconds, cpuSeconds } = await timed(() => analyse(engine, analysis, options));
  report(label, seconds, 's', `${cpuSeconds.toPrecision(2)} s of processor`);
}

async function atScale(workspace) {
  const engine = engineOn(workspace);
  await run('monitor, from opening the workspace', engine, 'leverage');
  await run('monitor, after changing an option', engine, 'leverage', { annual_volatility: 0.03 });
  await run('procyclicality', engine, 'procyclicality');
  report('peak memory', peakMegabytes(), 'MB');
  await engine.close();
}

export const cases = {
  async 'leverage: a small listed sector'() {
    const engine = engineOn(hasShared ? workbookWorkspace() : sampleWorkspace());
    await run(`monitor on the ${hasShared ? 'workbook' : 'sample'}, from opening it`, engine, 'leverage');
    await run('after changing an option', engine, 'leverage', { loss_threshold: 0.2 });
    await run('with GARCH, fitted again each year', engine, 'leverage', { estimator: 'garch' });
    await run('with GARCH, after changing an option', engine, 'leverage', { estimator: 'garch', horizon: 5 });
    await run('procyclicality', engine, 'procyclicality');
    await run('calculator', engine, 'leverage-calculator');
    await run('contract', engine, 'contract');
    await engine.close();
  },

  async 'leverage: 5,000 unlisted banks'() {
    const folder = shared('data/files/call');
    const workspace = hasShared
      ? importedWorkspace(...readdirSync(folder).map((name) => `${folder}/${name}`))
      : syntheticBanks(5000, 2);
    const { seconds } = await timed(() => succeed('run', 'leverage', '-w', workspace, '--format', 'csv'));
    report(`the whole command, on ${hasShared ? 'Call Reports' : 'synthetic filings'}`, seconds, 's');
    await atScale(workspace);
  },

  async 'leverage: rolling volatility'() {
    const values = normals(500_000, 0.01);
    const model = { estimator: 'rolling', window: 125 };
    const running = await timed(() => annualVolatilities({ values, periodDays: 1 }, model));
    const afresh = await timed(() =>
      values.subarray(125).map((_, t) => standardDeviation(values.subarray(t, t + 125))),
    );
    report('running sums, against each window afresh', afresh.cpuSeconds / running.cpuSeconds, '×');
  },
};

export const optional = {
  'leverage: 5,000 unlisted banks over 20 years': () => atScale(syntheticBanks(5000, 80)),
  'leverage: 1,000 listed banks over 20 years': () => atScale(syntheticBanks(1000, 80, 5000)),
};
