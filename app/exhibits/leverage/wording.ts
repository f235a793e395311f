import { counted, fixed, formatValue, plainPercent } from '../../display/format.ts';
import type { LeverageAssessment, LossRule } from '../../models/leverage/index.ts';

/** "12.5×". */
export const times = (leverage: number): string => formatValue(leverage, 'multiple');

/** "losing 10% of capital in a day". */
export function theLoss({ lossThreshold, horizon }: LossRule): string {
  const share = Number(lossThreshold.toPrecision(4));
  return `losing ${plainPercent(share)} of capital in ${horizon === 1 ? 'a day' : counted(horizon, 'trading day')}`;
}

/** "3 of the 19 banks are", "None of the 19 banks is", "The one bank is not". `kind` follows the noun. */
export function howManyAre(count: number, total: number, kind = ''): string {
  if (total === 1) return `The one bank${kind} is${count ? '' : ' not'}`;
  return `${count ? fixed(count, 0) : 'None'} of the ${counted(total, 'bank')}${kind} ${count > 1 ? 'are' : 'is'}`;
}

/** "1 bank is", "3 banks are". */
export const banksThat = (count: number, one: string, many: string): string =>
  `${counted(count, 'bank')} ${count === 1 ? one : many}`;

export function dissentInWords({ leverage, over }: NonNullable<LeverageAssessment['marketDissent']>): string {
  return `At market value its leverage is ${times(leverage)}, which is ${over ? 'over' : 'within'} the limit.`;
}
