import type { Dataset } from '../series/dataset.ts';
import type { Day } from '../series/dates.ts';
import { CRISIS } from '../series/documents.ts';
import type { Span } from './chart.ts';

/** The workspace's crises as shading for a chart that runs from `first` to the as-of date. */
export function crisisSpans(data: Dataset, first: Day): Span[] {
  return data
    .documents(CRISIS)
    .map(({ name, start, end }) => ({
      label: name,
      from: Math.max(start, first),
      to: Math.min(end, data.asOf),
    }))
    .filter(({ from, to }) => from < to);
}
