/** Basel III's capital conservation buffer, as in Table 2 of Lo and Brennan (2012). Ratios are fractions. */

export const CET1_MINIMUM = 0.045;
export const BUFFER_WIDTH = 0.025;
/** A bank whose CET1 ratio is this or lower must retain some of its earnings. */
export const BUFFER_TOP = 0.07;

/** The share of earnings retained in each quarter of the buffer, the lowest first. */
export const RETAINED_BY_QUARTER = [1, 0.8, 0.6, 0.4] as const;

/** A ratio this near to a boundary is on it, whatever binary arithmetic made of the division. */
export const RATIO_TOLERANCE = 1e-12;

/** The highest CET1 ratio in a quarter of the buffer, counted from 0. */
export function quarterTop(quarter: number, minimum = CET1_MINIMUM): number {
  return minimum + ((quarter + 1) * BUFFER_WIDTH) / RETAINED_BY_QUARTER.length;
}

/** The share of its earnings that a bank must retain. Each boundary belongs to the band below it. */
export function retainedShare(cet1Ratio: number, minimum = CET1_MINIMUM): number {
  return (
    RETAINED_BY_QUARTER.find((_, quarter) => cet1Ratio <= quarterTop(quarter, minimum) + RATIO_TOLERANCE) ?? 0
  );
}
