import type { BatchContent, Filing } from './batch.ts';
import type { Day } from './dates.ts';
import { isAmount, type Measure } from './measures.ts';
import type { Series } from './series.ts';
import { supersede, type LayeredSeries, type LayerFacts } from './supersede.ts';

/** One stored item of one filing. */
export interface FilingColumn extends LayerFacts {
  day: Day;
  /** For each value, its firm's position in a list of keys. */
  firms: Int32Array;
  /** NaN where a firm has none. */
  values: Float64Array;
}

/** A row for each firm. A cell's source is its column's position plus one, or 0 where it is empty. */
function byFirmAndDay(
  columns: FilingColumn[],
  allDays: Int32Array,
  firmCount: number,
): { grid: Float64Array; sources: Uint16Array } {
  const width = allDays.length;
  const [grid, sources] = [new Float64Array(firmCount * width), new Uint16Array(firmCount * width)];
  for (let layer = 0; layer < columns.length; layer++) {
    const { day, firms, values } = columns[layer];
    const offset = allDays.indexOf(day);
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) continue;
      const cell = firms[at] * width + offset;
      grid[cell] = values[at];
      sources[cell] = layer + 1;
    }
  }
  return { grid, sources };
}

function startsAlike(short: Uint16Array, long: Uint16Array): boolean {
  for (let at = 0; at < short.length; at++) if (short[at] !== long[at]) return false;
  return true;
}

/**
 * Turns one measure's columns, oldest first, into a series for each firm. A later column wins.
 * The series are views of one shared array, since a decade of US banks has half a million of them.
 */
export function seriesByFirm(columns: FilingColumn[], keys: string[]): Map<string, LayeredSeries> {
  const series = new Map<string, LayeredSeries>();
  if (columns.length === 0) return series;
  const allDays = Int32Array.from(new Set(columns.map(({ day }) => day))).sort();
  const width = allDays.length;
  const { grid, sources } = byFirmAndDay(columns, allDays, keys.length);

  const layers = columns.map(({ day: _day, firms: _firms, values: _values, ...facts }): LayerFacts => facts);
  const [days, layerIndex] = [new Int32Array(width), new Uint16Array(width)];
  /** Most firms file without a break, and so share their days and layers with others. */
  const unbroken = new Map<number, { days: Int32Array; layerIndex: Uint16Array }>();
  for (let firm = 0, end = 0; firm < keys.length; firm++) {
    let [count, first] = [0, -1];
    for (let offset = 0, cell = firm * width; offset < width; offset++, cell++) {
      if (sources[cell] === 0) continue;
      if (first < 0) first = offset;
      days[count] = allDays[offset];
      layerIndex[count++] = sources[cell] - 1;
      grid[end++] = grid[cell];
    }
    if (count === 0) continue;
    const run = days[count - 1] === allDays[first + count - 1] ? first * width + count - 1 : -1;
    let own = unbroken.get(run);
    if (!own || !startsAlike(own.layerIndex, layerIndex)) {
      own = { days: own?.days ?? days.slice(0, count), layerIndex: layerIndex.slice(0, count) };
      if (run >= 0) unbroken.set(run, own);
    }
    series.set(keys[firm], {
      days: own.days,
      values: grid.subarray(end - count, end),
      layers,
      layerIndex: layers.length > 1 ? own.layerIndex : undefined,
    });
  }
  return series;
}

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
        .map(({ values }) => ({ batch: 0, day: own, firms: Int32Array.from(firms.map(positionOf)), values })),
    );
  const found: Map<string, Series> = seriesByFirm(columns, [...positions.keys()]);
  for (const own of series.filter((one) => one.measure === measure)) {
    const earlier = found.get(own.entity);
    found.set(own.entity, earlier ? supersede([earlier, own].map((one) => ({ ...one, batch: 0 }))) : own);
  }
  return found;
}
