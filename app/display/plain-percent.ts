import { formatPercent } from './format.ts';

/** For a figure that the user set, without trailing zeros: "40%", "5.125%". */
export function plainPercent(fraction: number): string {
  return formatPercent(fraction, 3).replace(/\.?0+%$/, '%');
}
