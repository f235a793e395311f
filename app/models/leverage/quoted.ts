import { contentKey, mapCached } from '../../compute/cached.ts';
import type { Context } from '../../compute/context.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Entity } from '../../series/entities.ts';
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

/** Those of the entities that have returns, by key. Only GARCH is slow enough for threads and the cache. */
export async function quotedAll(
  context: Context,
  { estimator, window, decay }: VolatilityModel,
  entities: readonly Entity[] = context.data.entities,
): Promise<Map<string, Quoted>> {
  const model = { estimator, window, decay };
  const found = entities.flatMap(({ key }) => {
    const returns = returnsOf(context.data, key);
    return returns ? [{ key, returns }] : [];
  });
  const volatilities =
    estimator === 'garch'
      ? await mapCached(
          context,
          estimateVolatility,
          found.map(({ returns: { values, periodDays } }) => ({
            key: `${periodDays} ${contentKey(values)}`,
            input: { returns: { values, periodDays }, model },
          })),
          { message: 'Fitting GARCH models', bytes: ({ byteLength }) => byteLength },
        )
      : found.map(({ returns }) => annualVolatilities(returns, model));
  return new Map(found.map(({ key, returns }, at) => [key, { ...returns, volatilities: volatilities[at] }]));
}
