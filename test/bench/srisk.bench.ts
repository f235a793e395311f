import { RandomStream } from '../../app/math/random.ts';
import { mean } from '../../app/math/statistics.ts';
import { Dataset } from '../../app/series/dataset.ts';
import { parseIsoDate } from '../../app/series/dates.ts';
import { pairedLogReturns } from '../../app/series/returns.ts';
import { runAnalysis } from '../../app/service/runner.ts';
import { plainCrisisPaths, plainDccFit, plainFirmLoss, plainGarchFit } from '../app/models/srisk/plain.ts';
import { succeed, workbookWorkspace } from '../support/cli.ts';
import { analyse, engineOn, sampleWorkspace, workspaceWith } from '../support/engine.ts';
import { hasShared } from '../support/shared.ts';
import { simulatedUniverse } from '../support/simulated-market.ts';
import { peakMegabytes, report, timed } from './measure.ts';

const [DATA, AS_OF] = hasShared ? ['workbook', '2008-08-29'] : ['sample', '2018-09-28'];
const realEngine = () => engineOn(hasShared ? workbookWorkspace() : sampleWorkspace());

/** The plain twin on one thread: simplex fits, and 2,000 crisis paths by plain sampling. */
async function plainSeconds(engine, asOf, firms, simulate) {
  const data = new Dataset(engine.workspace.view().catalog, parseIsoDate(asOf));
  const index = data.quotes(data.market.key);
  const shared = await timed(() => {
    const market = plainGarchFit(pairedLogReturns(index, index).market);
    return {
      market,
      paths: simulate
        ? plainCrisisPaths(market, { fall: 0.4, horizon: 126, wanted: 2000 }, new RandomStream(1)).paths
        : [],
    };
  });
  const { market, paths } = shared.value;
  const sampled = data.firms.slice(0, 4);
  const each = await timed(() =>
    sampled.map(({ key }) => {
      const firm = plainGarchFit(pairedLogReturns(data.quotes(key), index).firm);
      const dcc = plainDccFit(firm.residuals, market.residuals);
      return mean(paths.map((days) => plainFirmLoss({ market, firm, dcc }, days)));
    }),
  );
  return shared.seconds + (each.seconds * firms) / sampled.length;
}

export const cases = {
  async 'srisk ranking'() {
    const engine = realEngine();
    const command = await timed(() =>
      succeed('run', 'srisk', '-w', engine.workspace.path, '--as-of', AS_OF, '--format', 'csv'),
    );
    report(`the whole command, on the ${DATA}`, command.seconds, 's');
    // As in a window, whose threads have already worked on another date.
    await analyse(engine, 'srisk', {}, hasShared ? '2004-06-30' : '2014-06-30');
    const ranking = await timed(() => analyse(engine, 'srisk', {}, AS_OF));
    report('three methods on a new date, in a running engine', ranking.seconds, 's', 'budget 1 s');
    report(
      'again with another k',
      (await timed(() => analyse(engine, 'srisk', { k: 0.055 }, AS_OF))).seconds,
      's',
    );
    if (hasShared)
      report(
        'a calm date, 2006-12-29',
        (await timed(() => analyse(engine, 'srisk', {}, '2006-12-29'))).seconds,
        's',
      );
    report('peak memory', peakMegabytes(), 'MB');
    report(
      'speed against the plain twin, scaled from 4 firms',
      (await plainSeconds(engine, AS_OF, ranking.value.rows.length, true)) / ranking.seconds,
      '×',
    );
  },

  async 'srisk history'() {
    const engine = realEngine();
    const { seconds, value } = await timed(() => analyse(engine, 'srisk-history'));
    const dates = value.table('total');
    report(`${DATA}, ${dates.length} month ends`, seconds, 's', 'budget 20 s');
    report('peak memory', peakMegabytes(), 'MB');
    const middle = dates[dates.length >> 1];
    report(
      'speed against the plain twin, scaled from the middle date',
      ((await plainSeconds(engine, middle.date, middle.firms, false)) * dates.length) / seconds,
      '×',
    );

    const controller = new AbortController();
    const running = runAnalysis(
      engine,
      { analysis: 'srisk-history', options: { frequency: 'week' } },
      { signal: controller.signal, progress: () => undefined },
    );
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const stopped = await timed(() => {
      controller.abort();
      return running.catch(() => undefined);
    });
    report('time to cancel', stopped.seconds, 's', 'budget 1 s');
  },

  async 'srisk universe'() {
    const engine = engineOn(workspaceWith(simulatedUniverse(1200, 5000).batch));
    const { seconds, value } = await timed(() => analyse(engine, 'srisk'));
    report(`${value.rows.length} firms × 5,000 days, three methods`, seconds, 's', 'budget 30 s');
    report('peak memory, with making the data', peakMegabytes(), 'MB', 'budget 1,500 MB');
    report('again with another k', (await timed(() => analyse(engine, 'srisk', { k: 0.055 }))).seconds, 's');
    report(
      'speed against the plain twin, scaled from 4 firms',
      (await plainSeconds(engine, value.run.asOf, 1200, true)) / seconds,
      '×',
    );
  },
};
