import type { Catalog } from './catalog.ts';
import type { Day } from './dates.ts';
import type { Measure } from './measures.ts';
import { indexAsOf } from './series.ts';
import { MeasureValues } from './stored-measure.ts';
import { layerAt, type LayeredSeries } from './supersede.ts';

/** A rate older than this many days converts nothing. */
const OLDEST_RATE = 35;

/** The `fx_rate` of entity `EURUSD` is the price of one euro in dollars; either direction serves. */
function quotedRate(catalog: Catalog, pair: string, day: Day): number | undefined {
  const rates = catalog.measure('fx_rate').get(pair);
  const index = rates ? indexAsOf(rates.days, day) : -1;
  if (!rates || index < 0 || day - rates.days[index] > OLDEST_RATE) return undefined;
  return rates.values[index] > 0 ? rates.values[index] : undefined;
}

function pairRate(catalog: Catalog, from: string, to: string, day: Day): number | undefined {
  const inverse = quotedRate(catalog, to + from, day);
  return quotedRate(catalog, from + to, day) ?? (inverse && 1 / inverse);
}

/**
 * What one unit of `currency` is worth in the workspace's currency. An amount whose file names no
 * currency can be used only while the workspace has no second currency to mistake it for.
 */
export function exchangeRate(catalog: Catalog, currency: string | undefined, day: Day): number | undefined {
  if (currency === catalog.currency) return 1;
  if (!currency) return catalog.currencies.every((stated) => stated === catalog.currency) ? 1 : undefined;
  const target = catalog.currency ?? currency;
  const through = (middle: string): number | undefined => {
    const [first, second] = [
      pairRate(catalog, currency, middle, day),
      pairRate(catalog, middle, target, day),
    ];
    return first && second && first * second;
  };
  // A central bank quotes every rate against its own currency.
  return pairRate(catalog, currency, target, day) ?? through('EUR') ?? through('USD');
}

/** The series in the workspace's currency, each value at its own day's rate, on the days that have one. */
function converted(catalog: Catalog, series: LayeredSeries): LayeredSeries {
  if (series.layers.every((layer) => layer.currency === catalog.currency)) return series;
  const kept: { index: number; rate: number }[] = [];
  series.days.forEach((day, index) => {
    const rate = exchangeRate(catalog, layerAt(series, index).currency, day);
    if (rate !== undefined) kept.push({ index, rate });
  });
  return {
    days: Int32Array.from(kept, ({ index }) => series.days[index]),
    values: Float64Array.from(kept, ({ index, rate }) => series.values[index] * rate),
    layerIndex: Uint16Array.from(kept, ({ index }) => series.layerIndex?.[index] ?? 0),
    layers: series.layers,
  };
}

/** Converts each series when it is first asked for. */
class ConvertedMeasure extends MeasureValues {
  readonly #catalog: Catalog;
  readonly #stored: MeasureValues;
  readonly #made = new Map<string, LayeredSeries | undefined>();

  constructor(catalog: Catalog, stored: MeasureValues) {
    super();
    this.#catalog = catalog;
    this.#stored = stored;
  }

  override series(key: string): LayeredSeries | undefined {
    if (!this.#made.has(key)) {
      const own = this.#stored.series(key);
      this.#made.set(key, own && converted(this.#catalog, own));
    }
    return this.#made.get(key);
  }
}

const conversions = new WeakMap<Catalog, (measure: Measure) => MeasureValues>();

/** Each measure's values, with amounts in the workspace's currency. */
export function inOneCurrency(catalog: Catalog): (measure: Measure) => MeasureValues {
  let valuesOf = conversions.get(catalog);
  if (!valuesOf) {
    const made = new Map<Measure, MeasureValues>();
    valuesOf = (measure) => {
      let values = made.get(measure);
      if (!values) {
        const stored = catalog.stored(measure);
        made.set(
          measure,
          (values = catalog.needsConverting(measure) ? new ConvertedMeasure(catalog, stored) : stored),
        );
      }
      return values;
    };
    conversions.set(catalog, valuesOf);
  }
  return valuesOf;
}
