import type { Dataset } from '../series/dataset.ts';
import { isoDate, type Day } from '../series/dates.ts';
import type { Entity } from '../series/entities.ts';
import type { Measure } from '../series/measures.ts';
import { indexAsOf, lastDay, typicalSpacing } from '../series/series.ts';
import { FRESHNESS } from './freshness.ts';
import { gap, type Gap } from './gap.ts';

/** How a firm came to leave, and the first day on which it had. */
export interface Departure extends Gap {
  how: 'market' | 'failed' | 'merged' | 'stopped filing';
  day: Day;
}

/** A filing has at least one of these. */
const MAIN_ITEMS: Measure[] = ['total_assets', 'total_liabilities', 'tier1_capital', 'cet1_capital'];

/** A file with this many filers is taken for a whole population, in which one missed filing is no mere delay. */
const POPULATION = { fewest: 30, goingOn: 0.8 };
/** Among fewer peers a filer may be late, and has left only once it has missed two quarters. */
const TWO_QUARTERS = 175;

const departure = (how: Departure['how'], day: Day, cause: string): Departure => ({
  ...gap('left', cause),
  how,
  day,
});

/** The one definition of "has left": the market, by failure or merger, or by no longer filing while its peers go on. */
export class Departures {
  readonly #data: Dataset;
  readonly #lag: number;
  /** As far as filings are known. */
  readonly #known: Dataset;
  readonly #filed = new Map<Entity, Int32Array | undefined>();
  readonly #peers = new Map<string, { count: number; later: [Day, number][] }>();
  #latest: Day | undefined;

  constructor(data: Dataset, lag: number) {
    this.#data = data;
    this.#lag = lag;
    this.#known = data.until(data.asOf - lag);
  }

  of(entity: Entity): Departure | undefined {
    const data = this.#data;
    const left = data.leftOn(entity);
    if (left !== undefined) return departure('market', left, `Left the market on ${isoDate(left)}.`);
    const quotes = data.quotes(entity.key);
    const ended = data.outcomesOf(entity).find(({ kind }) => kind !== 'rescued');
    // A firm that files or trades long after an outcome has lived through it.
    const livesOn = (day: Day): boolean =>
      this.#lastFiled(entity) > day || (!!quotes && lastDay(quotes) > day + FRESHNESS.marketCap.tooOld);
    if (ended && ended.kind !== 'rescued' && !livesOn(ended.day))
      return departure(ended.kind, ended.day, `It ${ended.kind} on ${isoDate(ended.day)}.`);
    return quotes && data.asOf - lastDay(quotes) <= FRESHNESS.market.tooOld
      ? undefined
      : this.#stopped(entity);
  }

  #lastFiled({ key }: Entity): Day {
    let last = -Infinity;
    for (const measure of MAIN_ITEMS) last = Math.max(last, this.#known.lastDay(key, measure) ?? last);
    return last;
  }

  /** The days of the main item that it filed last. */
  #daysFiled(entity: Entity): Int32Array | undefined {
    if (!this.#filed.has(entity)) {
      const last = this.#lastFiled(entity);
      const item = MAIN_ITEMS.find((measure) => this.#known.lastDay(entity.key, measure) === last);
      this.#filed.set(entity, item && this.#known.series(entity.key, item)?.days);
    }
    return this.#filed.get(entity);
  }

  #fileOf({ key }: Entity, day: Day): string | undefined {
    for (const measure of MAIN_ITEMS) {
      const found = this.#data.latest(key, measure, day);
      if (found?.day === day) return found.file;
    }
    return undefined;
  }

  /** Those that filed for a day, in one file or in any; and how many of them filed for each later day. */
  #peersOn(day: Day, file?: string): { count: number; later: [Day, number][] } {
    const key = `${day} ${file}`;
    let peers = this.#peers.get(key);
    if (!peers) {
      const later = new Map<Day, number>();
      let count = 0;
      for (const firm of this.#data.firms) {
        const days = this.#daysFiled(firm);
        const at = days ? indexAsOf(days, day) : -1;
        if (!days || days[at] !== day || (file !== undefined && this.#fileOf(firm, day) !== file)) continue;
        count++;
        for (let next = at + 1; next < days.length; next++)
          later.set(days[next], (later.get(days[next]) ?? 0) + 1);
      }
      peers = { count, later: [...later].sort((a, b) => a[0] - b[0]) };
      this.#peers.set(key, peers);
    }
    return peers;
  }

  #stopped(entity: Entity): Departure | undefined {
    this.#latest ??= this.#data.firms.reduce(
      (latest, firm) => Math.max(latest, this.#lastFiled(firm)),
      -Infinity,
    );
    const last = this.#lastFiled(entity);
    const days = last !== this.#latest && this.#daysFiled(entity);
    if (!days) return undefined;
    // Peers are those of its own file, since banks and holding companies arrive apart.
    const alike = this.#peersOn(last, this.#fileOf(entity, last));
    const { count, later } = alike.count > 1 ? alike : this.#peersOn(last);
    const due = days.length > 1 ? typicalSpacing(days) - 10 : 0;
    const missedByPopulation = (day: Day, filers: number): boolean =>
      day - last >= due && alike.count >= POPULATION.fewest && filers >= POPULATION.goingOn * count;
    const missedTwice = (day: Day, filers: number): boolean =>
      day - last >= Math.max(TWO_QUARTERS, 2 * due) && 2 * filers > count - 1;
    const missed = later.find(([day, filers]) => missedByPopulation(day, filers) || missedTwice(day, filers));
    return (
      missed &&
      departure(
        'stopped filing',
        missed[0] + this.#lag,
        `It has not filed since ${isoDate(last)}, while its peers have.`,
      )
    );
  }
}
