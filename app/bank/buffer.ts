// The capital conservation buffer, as in Table 2 of Lo and Brennan (2012). Ratios are fractions.
import { RATIO_TOLERANCE, ratioOf, type Ratios } from './ratios.ts';
import { minimumsOf, type Rules } from './rules.ts';

/** The share of earnings retained in each quarter of the buffer, the lowest first. */
export const RETAINED_BY_QUARTER = [1, 0.8, 0.6, 0.4] as const;

/** A range of CET1 ratios. */
export interface ConservationBuffer {
  start: number;
  width: number;
}

/**
 * CET1 first fills whatever the Tier 1 and total minimums lack, and only the rest counts towards the
 * buffer: a bank with no other capital has its buffer from 8% to 10.5%. Undefined without a CET1 test.
 */
export function bufferOf(ratios: Ratios, rules: Rules): ConservationBuffer | undefined {
  const minimums = minimumsOf(rules);
  const cet1 = ratioOf(ratios.cet1);
  if (cet1 === null || minimums.cet1 === undefined) return undefined;
  let start = minimums.cet1;
  for (const wider of ['tier1_ratio', 'total_capital'] as const) {
    const [ratio, minimum] = [ratioOf(ratios[wider]), minimums[wider]];
    if (ratio !== null && minimum !== undefined) start = Math.max(start, minimum - Math.max(0, ratio - cet1));
  }
  return { start, width: rules.buffer };
}

/** The share of its earnings that a bank must retain. Each boundary belongs to the band below it. */
export function retainedShare(cet1Ratio: number, { start, width }: ConservationBuffer): number {
  if (width === 0) return cet1Ratio < start - RATIO_TOLERANCE ? 1 : 0;
  const top = (quarter: number): number => start + ((quarter + 1) * width) / RETAINED_BY_QUARTER.length;
  return RETAINED_BY_QUARTER.find((_, quarter) => cet1Ratio <= top(quarter) + RATIO_TOLERANCE) ?? 0;
}
