import { counted, fixed, formatPercent, formatValue } from '../../display/format.ts';
import { asPercentage } from '../../display/options.ts';
import type { LossRule } from '../../models/leverage/index.ts';

/** "12.5×". */
export const times = (leverage: number): string => formatValue(leverage, 'multiple');

/** A rate that the user typed, with the digits that they gave. */
export const stated = (fraction: number): string => `${asPercentage(fraction)}%`;

/** A probability for a sentence, where 3e-12% would mean nothing to the reader. */
export function chance(probability: number): string {
  return probability < 1e-5 ? 'under 0.001%' : formatPercent(probability, probability < 0.01 ? 2 : 1);
}

/** "losing 10% of capital in a day". */
export function theLoss({ lossThreshold, horizon }: LossRule): string {
  const share = Number(lossThreshold.toPrecision(4));
  return `losing ${stated(share)} of capital in ${horizon === 1 ? 'a day' : counted(horizon, 'trading day')}`;
}

/** "3 of the 19 banks are", "None of the 19 banks is", "The one bank is not". `kind` follows the noun. */
export function howManyAre(count: number, total: number, kind = ''): string {
  if (total === 1) return `The one bank${kind} is${count ? '' : ' not'}`;
  return `${count ? fixed(count, 0) : 'None'} of the ${counted(total, 'bank')}${kind} ${count > 1 ? 'are' : 'is'}`;
}

/** "1 bank is", "3 banks are". */
export const banksThat = (count: number, one: string, many: string): string =>
  `${counted(count, 'bank')} ${count === 1 ? one : many}`;
