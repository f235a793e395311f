import type { Conflict } from './batch.ts';
import type { Catalog, Named } from './catalog.ts';
import { exchangeRate, inOneCurrency } from './currency.ts';
import type { Day } from './dates.ts';
import type { DocumentKind } from './documents.ts';
import type { Entity } from './entities.ts';
import { isAmount, type Measure } from './measures.ts';
import { OUTCOME, worstOutcome, type FirmOutcome } from './outcomes.ts';
import type { Quotes } from './returns.ts';
import { between, lastDay, type Series } from './series.ts';
import type { MeasureValues } from './stored-measure.ts';

/** One value, with where it came from. */
export interface Observation {
  measure: Measure;
  value: number;
  day: Day;
  file: string;
  /** The holding period of a `var_99`, in trading days. */
  horizonDays?: number;
  /** For a flow: the months up to `day` that it covers. */
  months?: number;
  /** Worked out from other items, as the firm does not report it. */
  estimated?: boolean;
}

/**
 * What an analysis sees: the workspace as known on one day. Nothing dated later can be reached
 * through it, and every amount is in millions of the one currency.
 */
export class Dataset {
  readonly asOf: Day;
  readonly #catalog: Catalog;
  readonly #valuesOf: (measure: Measure) => MeasureValues;

  constructor(catalog: Catalog, asOf: Day) {
    this.#catalog = catalog;
    this.#valuesOf = inOneCurrency(catalog);
    this.asOf = asOf;
  }

  get currency(): string | undefined {
    return this.#catalog.currency;
  }

  get entities(): Entity[] {
    return this.#catalog.directory.entities;
  }

  /** The measures that the workspace holds on any day, with the user's own classes of loans. */
  get measures(): Measure[] {
    return this.#catalog.measures;
  }

  get market(): Entity | undefined {
    return this.#catalog.market;
  }

  get firms(): Entity[] {
    return this.entities.filter((entity) => entity.role === 'firm' && entity !== this.market);
  }

  /** The workspace as known on an earlier day. */
  until(day: Day): Dataset {
    return new Dataset(this.#catalog, Math.min(day, this.asOf));
  }

  /** The whole workspace, later days included. Only to replay a period or to score a forecast, saying so. */
  withHindsight(): Dataset {
    const outcomes = this.documents(OUTCOME).map(({ day }) => day);
    const last = outcomes.reduce((a, b) => Math.max(a, b), this.#catalog.span?.last ?? this.asOf);
    return new Dataset(this.#catalog, Math.max(this.asOf, last));
  }

  /** By key or alias, else by a key or name that differs only in case and fits one entity alone. */
  entity(keyOrName: string): Entity | undefined {
    const exact = this.#catalog.directory.byKey.get(keyOrName);
    if (exact) return exact;
    const wanted = keyOrName.toLowerCase();
    const matches = this.entities.filter(({ key, name }) =>
      [key, name].some((own) => own.toLowerCase() === wanted),
    );
    return matches.length === 1 ? matches[0] : undefined;
  }

  documents<Body>(kind: DocumentKind<Body>): Named<Body>[] {
    return this.#catalog.documents(kind);
  }

  /** Undefined, rather than empty, where there is nothing. It reads every filing, unlike `latest` and `valueOn`. */
  series(entity: string, measure: Measure): Series | undefined {
    const whole = this.#valuesOf(measure).series(entity);
    return whole && whole.days[0] <= this.asOf ? between(whole, -Infinity, this.asOf) : undefined;
  }

  /** The last value on or before `day`. */
  latest(entity: string, measure: Measure, day: Day = this.asOf): Observation | undefined {
    const values = this.#valuesOf(measure);
    const last = values.lastDay(entity, Math.min(day, this.asOf));
    if (last === undefined) return undefined;
    const { batch, horizonDays, months, estimated } = values.factsOn(entity, last);
    const file = this.#catalog.fileNames.get(batch) ?? '';
    const value = values.valueOn(entity, last) as number;
    return { measure, value, day: last, file, horizonDays, months, estimated };
  }

  /** The day of `latest`. */
  lastDay(entity: string, measure: Measure, day: Day = this.asOf): Day | undefined {
    return this.#valuesOf(measure).lastDay(entity, Math.min(day, this.asOf));
  }

  /** The value of exactly this day. */
  valueOn(entity: string, measure: Measure, day: Day): number | undefined {
    return day <= this.asOf ? this.#valuesOf(measure).valueOn(entity, day) : undefined;
  }

  /** Returns where they reach as far as prices do, since they allow for dividends and splits; else prices. */
  quotes(entity: string): Quotes | undefined {
    const returns = this.series(entity, 'return');
    const prices = this.series(entity, 'price');
    if (returns && (!prices || lastDay(returns) >= lastDay(prices))) return { ...returns, measure: 'return' };
    return prices && { ...prices, measure: 'price' };
  }

  /** The day on which the firm left the market, if it has, and has not traded since. */
  leftOn(entity: Entity): Day | undefined {
    if (entity.leftOn === undefined || entity.leftOn > this.asOf) return undefined;
    const quotes = this.quotes(entity.key);
    return quotes && lastDay(quotes) > entity.leftOn ? undefined : entity.leftOn;
  }

  /** The firm's failures, rescues and mergers so far, oldest first. */
  outcomesOf(entity: Entity | string): FirmOutcome[] {
    const key = typeof entity === 'string' ? entity : entity.key;
    return this.#catalog.outcomesOf(key).filter(({ day }) => day <= this.asOf);
  }

  /** The worst of them: a failure, else a rescue, else a merger. */
  outcomeOf(entity: Entity | string): FirmOutcome | undefined {
    return worstOutcome(this.outcomesOf(entity));
  }

  /** Set where the last stored amount cannot be brought into the workspace's currency. */
  unconverted(entity: string, measure: Measure): { currency?: string } | undefined {
    const stored = this.#catalog.stored(measure);
    const last = stored.lastDay(entity, this.asOf);
    if (last === undefined || !isAmount(measure)) return undefined;
    const { currency } = stored.factsOn(entity, last);
    return exchangeRate(this.#catalog, currency, last) === undefined ? { currency } : undefined;
  }

  /** The days on which one file gave an entity's series two values. */
  conflicts(entity: string): Conflict[] {
    return this.#catalog.conflicts.get(entity)?.filter(({ day }) => day <= this.asOf) ?? [];
  }
}
