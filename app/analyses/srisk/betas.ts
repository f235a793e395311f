import { pairedLogReturns } from '../../series/returns.ts';
import type { Context } from '../analysis.ts';
import { failed, type Outcome } from '../result.ts';
import { fitPair } from './tasks.ts';

/** Each listed firm's conditional beta for the day after the as-of date, as in the SRISK ranking. */
export async function estimateBetas({ data, map }: Context): Promise<Map<string, Outcome<{ beta: number }>>> {
  const market = data.market && data.quotes(data.market.key);
  const betas = new Map<string, Outcome<{ beta: number }>>();
  const listed = data.firms.flatMap(({ key }) => {
    const quotes = data.quotes(key);
    const returns = quotes && market && pairedLogReturns(quotes, market);
    if (returns && returns.days.length >= 252) return [{ key, returns }];
    if (quotes)
      betas.set(key, {
        reason: market ? 'It has fewer than 252 daily returns.' : 'The workspace has no market index.',
      });
    return [];
  });
  const fits = await map(
    fitPair,
    listed.map(({ returns }) => returns),
  );
  fits.forEach((fit, i) => betas.set(listed[i].key, failed(fit) ? fit : { beta: fit.beta }));
  return betas;
}
