import { MEASURES, type MeasureInfo } from '../../series/measures.ts';
import type { Quantity } from '../cells/numbers.ts';
import type { Meaning } from '../layout/labels.ts';
import type { ValueColumn } from '../layout/layout.ts';
import { Points } from './points.ts';

/** The values of one column that share a meaning, still in the file's units. */
export interface Channel {
  meaning: Meaning;
  /** Whether the cells themselves carry the unit, which no choice can then change. */
  unitInCells: boolean;
  byEntity: Map<string, Points>;
}

/** Sorts one column's values by meaning, unit and currency. */
export class ColumnReader {
  readonly column: ValueColumn;
  readonly channels = new Map<string, Channel>();
  #last: { meaning: Meaning; unit?: string; currency?: string; channel: Channel } | undefined;

  #described: [Meaning, MeasureInfo] | undefined;

  constructor(column: ValueColumn) {
    this.column = column;
  }

  /** Kept, since it is wanted for every cell. */
  infoOf(meaning: Meaning): MeasureInfo {
    if (this.#described?.[0] !== meaning) this.#described = [meaning, MEASURES[meaning.measure]];
    return this.#described[1];
  }

  pointsOf(entity: string, meaning: Meaning, unit: Quantity['unit'], currency: string | undefined): Points {
    let last = this.#last;
    if (last?.meaning !== meaning || last.unit !== unit || last.currency !== currency) {
      const own = { ...meaning, unit: unit ?? meaning.unit, currency: currency ?? meaning.currency };
      const key = JSON.stringify([own, unit]);
      const channel = this.channels.get(key) ?? { meaning: own, unitInCells: !!unit, byEntity: new Map() };
      this.channels.set(key, channel);
      last = this.#last = { meaning, unit, currency, channel };
    }
    let points = last.channel.byEntity.get(entity);
    if (!points) last.channel.byEntity.set(entity, (points = new Points()));
    return points;
  }
}
