import type { PairedReturns } from '../../series/returns.ts';
import { failed, type Outcome } from '../result.ts';
import { defineTask } from '../task.ts';
import { fitDcc, type DccFit } from './dcc.ts';
import { fitGarch, garchResiduals, type GarchFit } from './garch.ts';

export interface PairFit {
  firm: GarchFit;
  market: GarchFit;
  dcc: DccFit;
  beta: number;
}

export const fitPair = defineTask('srisk', 'fitPair', (returns: PairedReturns): Outcome<PairFit> => {
  const firm = fitGarch(returns.firm);
  if (failed(firm)) return firm;
  const market = fitGarch(returns.market);
  if (failed(market)) return market;
  const dcc = fitDcc(garchResiduals(returns.firm, firm), garchResiduals(returns.market, market));
  if (failed(dcc)) return dcc;
  return { firm, market, dcc, beta: (dcc.nextCorrelation * firm.nextVolatility) / market.nextVolatility };
});
