import type { BatchContent } from '../series/batch.ts';
import type { Catalog } from '../series/catalog.ts';
import type { Day } from '../series/dates.ts';
import { seriesIn, valueCount } from '../series/filings.ts';
import type { Measure } from '../series/measures.ts';
import { valueOn, type Series } from '../series/series.ts';

export interface Revision {
  entity: string;
  measure: Measure;
  day: Day;
  from: number;
  to: number;
}

export interface ValueChanges {
  added: number;
  revised: number;
  unchanged: number;
  /** The first few. */
  revisions: Revision[];
  /** The first value that replaces one of an earlier file in the same import. */
  overwrites?: Revision & { file: string };
}

/** One measure's series by entity, in the workspace or in a file that is waiting. */
interface Earlier {
  file?: string;
  series: ReadonlyMap<string, Series>;
}

const MOST_REVISIONS = 200;

/** Compares each file of an import with the workspace, and with the files before it. */
export class Comparison {
  readonly #catalog: Catalog | undefined;
  readonly #waiting: { content: BatchContent; byMeasure: Map<string, Earlier> }[] = [];

  constructor(catalog: Catalog | undefined) {
    this.#catalog = catalog;
  }

  #principal(key: string): string {
    return this.#catalog?.directory.byKey.get(key)?.key ?? key;
  }

  /** The latest first. With `day`, other quarters stay on disk, so a long history costs an import nothing. */
  #earlier(measure: Measure, day?: Day): Earlier[] {
    const waiting = this.#waiting.map(({ content, byMeasure }): Earlier => {
      let own = byMeasure.get(`${measure} ${day}`);
      if (!own) {
        const series = [...seriesIn(content, measure, day)].map(
          ([key, one]) => [this.#principal(key), one] as const,
        );
        byMeasure.set(`${measure} ${day}`, (own = { file: content.fileName, series: new Map(series) }));
      }
      return own;
    });
    const stored = day === undefined ? this.#catalog?.measure(measure) : this.#catalog?.load(measure, day);
    return [...waiting.reverse(), { series: stored ?? new Map() }].filter(({ series }) => series.size > 0);
  }

  add(content: BatchContent): ValueChanges {
    const changes: ValueChanges = { added: 0, revised: 0, unchanged: 0, revisions: [] };
    const compare = (
      all: Earlier[],
      entity: string,
      measure: Measure,
      days: ArrayLike<Day>,
      values: ArrayLike<number>,
    ): void => {
      const key = this.#principal(entity);
      const layers = all.flatMap(({ file, series }) =>
        series.has(key) ? [{ file, own: series.get(key) as Series }] : [],
      );
      if (layers.length === 0) return void (changes.added += days.length);
      for (let at = 0; at < days.length; at++) {
        const [day, to] = [days[at], values[at]];
        const layer = layers.find(({ own }) => valueOn(own, day) !== undefined);
        const from = layer && valueOn(layer.own, day);
        if (from === undefined) changes.added++;
        else if (from === to) changes.unchanged++;
        else {
          if (changes.revised++ < MOST_REVISIONS) changes.revisions.push({ entity, measure, day, from, to });
          if (layer?.file) changes.overwrites ??= { entity, measure, day, from, to, file: layer.file };
        }
      }
    };
    const byMeasure = new Map<Measure, Earlier[]>();
    for (const { entity, measure, days, values } of content.series) {
      if (!byMeasure.has(measure)) byMeasure.set(measure, this.#earlier(measure));
      compare(byMeasure.get(measure) ?? [], entity, measure, days, values);
    }
    for (const { day, firms, items } of content.filings ?? [])
      for (const { measure, values } of items) {
        const earlier = this.#earlier(measure, day);
        if (earlier.length === 0) changes.added += valueCount(values);
        else
          values.forEach(
            (value, at) => Number.isNaN(value) || compare(earlier, firms[at], measure, [day], [value]),
          );
      }
    this.#waiting.push({ content, byMeasure: new Map() });
    return changes;
  }
}
