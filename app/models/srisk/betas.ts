import { Bank } from '../../bank/bank.ts';
import { gap, type OrGap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { mapCached } from '../../compute/cached.ts';
import { stages } from '../../compute/stages.ts';
import { failed } from '../../outcome.ts';
import type { FirmFit } from './fit.ts';
import { firmReturns, marketData, type FirmReturns, type MarketData } from './market-data.ts';
import type { FitOptions } from './options.ts';
import { firmTask, garchTask } from './tasks.ts';

export interface FittedFirm extends Pick<FirmReturns, 'returns' | 'flags'> {
  fit: FirmFit;
  /** Stands for the returns and the fit, in the keys of what is computed from them. */
  key: string;
}

/**
 * Fits each firm against the market. Fits are cached by the returns alone, so no change of a ratio
 * or a balance sheet refits anything; firms that share their trading days share the market's fit.
 */
export async function fitFirms(
  context: Context,
  firms: Bank[],
  market: MarketData,
  asynchronous: boolean,
): Promise<Map<string, OrGap<FittedFirm>>> {
  const outcomes = new Map<string, OrGap<FittedFirm>>();
  const usable: (FirmReturns & { firm: string })[] = [];
  for (const firm of firms) {
    const own = firmReturns(firm, market);
    if (failed(own)) outcomes.set(firm.key, own);
    else usable.push({ ...own, firm: firm.key });
  }

  const [onMarket, onFirms] = stages(context, 0.05, 0.95);
  const marketFits = await mapCached(
    onMarket,
    garchTask,
    usable.map(({ marketKey, returns }) => ({ key: marketKey, input: returns.market })),
    { message: 'Fitting the market' },
  );
  const work = usable.flatMap(({ firm, marketKey, firmKey, returns, flags }, index) => {
    const marketFit = marketFits[index];
    if (!failed(marketFit))
      return [
        {
          firm,
          flags,
          key: `${firmKey()} ${marketKey} ${asynchronous}`,
          input: { returns, market: marketFit, asynchronous },
        },
      ];
    outcomes.set(
      firm,
      gap('no_fit', `The index cannot be modelled on this firm’s days. ${marketFit.reason}`),
    );
    return [];
  });
  const fits = await mapCached(onFirms, firmTask, work, {
    message: 'Fitting volatility and correlation',
  });
  work.forEach(({ firm, flags, key, input }, index) => {
    const fit = fits[index];
    outcomes.set(firm, failed(fit) ? gap('no_fit', fit.reason) : { fit, flags, key, returns: input.returns });
  });
  return outcomes;
}

/** The conditional beta for the day after the as-of date, as in the SRISK ranking, of each firm that can be fitted. */
export async function estimateBetas(
  context: Context,
  banks: Bank[],
  options: FitOptions,
): Promise<Map<string, number>> {
  const market = marketData(context.data, options);
  if (failed(market)) return new Map();
  const listed = banks.filter(({ key }) => context.data.quotes(key));
  const fits = await fitFirms(context, listed, market, options.asynchronous);
  return new Map([...fits].flatMap(([key, fitted]) => (failed(fitted) ? [] : [[key, fitted.fit.beta]])));
}
