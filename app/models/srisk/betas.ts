import { Bank } from '../../bank/bank.ts';
import { gap, type OrGap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { contentKey, mapCached, stages } from '../../compute/stages.ts';
import { failed } from '../../outcome.ts';
import type { PairedReturns } from '../../series/returns.ts';
import type { FirmFit } from './fit.ts';
import { firmReturns, marketData, type FirmReturns, type MarketData } from './market-data.ts';
import type { FitOptions } from './options.ts';
import { firmTask, garchTask } from './tasks.ts';

export interface FittedFirm extends FirmReturns {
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
  const usable: (FirmReturns & { firm: string; marketKey: string })[] = [];
  let last: { returns: PairedReturns; marketKey: string } | undefined;
  for (const firm of firms) {
    const own = firmReturns(firm, market);
    if (failed(own)) outcomes.set(firm.key, own);
    else {
      // Most firms trade on the same days as the one before, and can share its copy of the market.
      if (
        last &&
        sameNumbers(last.returns.days, own.returns.days) &&
        sameNumbers(last.returns.market, own.returns.market)
      )
        own.returns = { ...last.returns, firm: own.returns.firm };
      else last = { returns: own.returns, marketKey: contentKey(own.returns.days, own.returns.market) };
      usable.push({ ...own, firm: firm.key, marketKey: last.marketKey });
    }
  }

  const [onMarket, onFirms] = stages(context, 0.05, 0.95);
  const marketFits = await mapCached(
    onMarket,
    garchTask,
    usable.map(({ marketKey, returns }) => ({ key: marketKey, input: returns.market })),
    { message: 'Fitting the market' },
  );
  const work = usable.flatMap(({ firm, marketKey, returns, flags }, index) => {
    const marketFit = marketFits[index];
    if (!failed(marketFit))
      return [
        {
          firm,
          flags,
          key: `${contentKey(returns.firm)} ${marketKey} ${asynchronous}`,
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

function sameNumbers(a: Int32Array | Float64Array, b: Int32Array | Float64Array): boolean {
  const bytes = (array: typeof a): Buffer => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
  return bytes(a).equals(bytes(b));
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
