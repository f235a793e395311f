import { createHash } from 'node:crypto';
import type { Context } from '../../compute/context.ts';
import type { Dataset } from '../../series/dataset.ts';
import { simpleReturns, type SimpleReturns } from './returns.ts';
import { estimateVolatility } from './tasks.ts';
import { annualVolatilities, type VolatilityModel } from './volatility.ts';

/** A share or other series: its returns, and the annual volatility as known after each. */
export interface Quoted extends SimpleReturns {
  volatilities: Float64Array;
}

function returnsOf(data: Dataset, key: string): SimpleReturns | undefined {
  const quotes = data.quotes(key);
  const returns = quotes && simpleReturns(quotes);
  return returns?.days.length ? returns : undefined;
}

export function quotedOne(data: Dataset, key: string, model: VolatilityModel): Quoted | undefined {
  const returns = returnsOf(data, key);
  return returns && { ...returns, volatilities: annualVolatilities(returns, model) };
}

/** Every entity that has returns, by key. Only GARCH is slow enough for threads and the cache. */
export async function quotedAll(
  { data, cache, map, progress }: Context,
  { estimator, window, decay }: VolatilityModel,
): Promise<Map<string, Quoted>> {
  const model = { estimator, window, decay };
  const quoted = new Map<string, Quoted>();
  const pending: { key: string; returns: SimpleReturns; cacheKey: string }[] = [];
  for (const { key } of data.entities) {
    const returns = returnsOf(data, key);
    if (!returns) continue;
    if (estimator !== 'garch') {
      quoted.set(key, { ...returns, volatilities: annualVolatilities(returns, model) });
      continue;
    }
    const digest = createHash('sha256').update(returns.values).digest('hex');
    const cacheKey = `leverage garch ${returns.periodDays} ${digest}`;
    const volatilities = cache.get<Float64Array>(cacheKey);
    if (volatilities) quoted.set(key, { ...returns, volatilities });
    else pending.push({ key, returns, cacheKey });
  }
  let done = 0;
  await map(
    estimateVolatility,
    pending.map(({ returns: { values, periodDays } }) => ({ returns: { values, periodDays }, model })),
    (volatilities, index) => {
      const { key, returns, cacheKey } = pending[index];
      cache.set(cacheKey, volatilities, volatilities.byteLength);
      quoted.set(key, { ...returns, volatilities });
      progress(++done / pending.length, 'Fitting GARCH models');
    },
  );
  return quoted;
}
