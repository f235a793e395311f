import type { BatchContent, Filing } from './batch.ts';
import type { Day } from './dates.ts';
import { FiledMeasure, type FilingColumn } from './filed-measure.ts';
import { isAmount, type Measure } from './measures.ts';
import type { Series } from './series.ts';
import { StoredMeasure } from './stored-measure.ts';
import { supersede } from './supersede.ts';

export function valueCount(values: Float64Array): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (!Number.isNaN(values[at])) count++;
  return count;
}

/** How many values a batch holds. */
export function observationCount({ series, filings = [] }: BatchContent): number {
  const items = filings.flatMap((filing) => filing.items);
  return (
    series.reduce((total, { days }) => total + days.length, 0) +
    items.reduce((total, { values }) => total + valueCount(values), 0)
  );
}

function unpacked({ day, currency, firms, items }: Filing, firm: number): BatchContent['series'] {
  return items
    .filter(({ values }) => !Number.isNaN(values[firm]))
    .map(({ values, ...facts }) => ({
      ...facts,
      entity: firms[firm],
      currency: isAmount(facts.measure) ? currency : undefined,
      days: Int32Array.of(day),
      values: Float64Array.of(values[firm]),
    }));
}

/** A batch's values as series, with one for each value of a filing. That is costly: pick a few entities. */
export function allSeries(
  { series, filings = [] }: Pick<BatchContent, 'series' | 'filings'>,
  picks: (entity: string) => boolean = () => true,
): BatchContent['series'] {
  return [
    ...series.filter(({ entity }) => picks(entity)),
    ...filings.flatMap((filing) =>
      filing.firms.flatMap((key, at) => (picks(key) ? unpacked(filing, at) : [])),
    ),
  ];
}

/** The entities that have values in a batch, in its order. */
export function keysWithValues({ series, filings = [] }: BatchContent): string[] {
  return [...new Set([...series.map(({ entity }) => entity), ...filings.flatMap(({ firms }) => firms)])];
}

/** One measure's series in a batch, by entity. With `day`, the filings of other days are passed over. */
export function seriesIn(
  { series, filings = [] }: BatchContent,
  measure: Measure,
  day?: Day,
): Map<string, Series> {
  const positions = new Map<string, number>();
  const positionOf = (key: string): number =>
    positions.get(key) ?? positions.set(key, positions.size).size - 1;
  const columns = filings
    .filter((filing) => filing.day === (day ?? filing.day))
    .flatMap(({ day: own, firms, items }) =>
      items
        .filter((item) => item.measure === measure)
        .map(({ values }): FilingColumn => {
          const column = { firms: Int32Array.from(firms.map(positionOf)), values };
          return { day: own, facts: { batch: 0 }, read: () => column };
        }),
    );
  const filed = { columns: new FiledMeasure(columns, positions.size), positions };
  const found: Map<string, Series> = new StoredMeasure(new Map(), filed).all();
  for (const own of series.filter((one) => one.measure === measure)) {
    const earlier = found.get(own.entity);
    found.set(own.entity, earlier ? supersede([earlier, own].map((one) => ({ ...one, batch: 0 }))) : own);
  }
  return found;
}
