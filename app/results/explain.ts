import { formatAmount, formatValue } from '../display/format.ts';
import type { Observation } from '../series/dataset.ts';
import { isoDate } from '../series/dates.ts';
import { isAmount, MEASURES } from '../series/measures.ts';
import type { Explanation } from './result.ts';

/** An observation as a line of an explanation: what, how much, when, and from which file. */
export function explainedInput(observation: Observation, currency?: string): Explanation['inputs'][number] {
  const { measure, value, day, file } = observation;
  const { label, unit } = MEASURES[measure];
  const shown = isAmount(measure)
    ? formatAmount(value, currency, 'millions')
    : formatValue(value, unit === 'fraction' ? 'percent' : 'number');
  return { label, value: shown, date: isoDate(day), source: file };
}
