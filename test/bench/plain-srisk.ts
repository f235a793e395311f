import { RandomStream } from '../../app/math/random.ts';
import { mean } from '../../app/math/statistics.ts';
import { Dataset } from '../../app/series/dataset.ts';
import { parseIsoDate } from '../../app/series/dates.ts';
import { pairedLogReturns } from '../../app/series/returns.ts';
import { plainCrisisPaths, plainDccFit, plainFirmLoss, plainGarchFit } from '../app/models/srisk/plain.ts';
import { workbookWorkspace } from '../support/cli.ts';
import { sampleWorkspace } from '../support/engine.ts';
import { hasShared } from '../support/shared.ts';
import { timed } from './measure.ts';

export const [DATA, AS_OF, realWorkspace] = hasShared
  ? ['workbook', '2008-08-29', workbookWorkspace]
  : ['sample', '2018-09-28', sampleWorkspace];

/** The plain twin on one thread: simplex fits, and 2,000 crisis paths by plain sampling. Scaled from four firms. */
export async function plainSeconds(engine, asOf, firms, simulate) {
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

/** The plain twin of a history, from the rows of its table `total`. Scaled from the middle date. */
export async function plainHistorySeconds(engine, dates) {
  const middle = dates[dates.length >> 1];
  return dates.length * (await plainSeconds(engine, middle.date, middle.firms, false));
}
