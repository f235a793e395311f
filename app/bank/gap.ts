import { dataProblem } from '../errors.ts';
import { failed, type Exclusion } from '../outcome.ts';
import type { Dataset } from '../series/dataset.ts';
import { isoDate } from '../series/dates.ts';
import { MEASURES, type Measure } from '../series/measures.ts';

export type GapCode =
  | 'missing_item'
  | 'no_exchange_rate'
  | 'no_currency'
  | 'no_common_date'
  | 'too_old'
  | 'not_positive'
  | 'left'
  | 'doubtful_data'
  | 'not_listed'
  | 'too_few_observations'
  | 'in_parent'
  | 'no_fit';

/** Why a figure is not available. Logic reads `code`; the sentences are for people. */
export interface Gap {
  code: GapCode;
  /** A sentence for any reader, a board included. */
  cause: string;
  /** What the analyst can do about it, to follow a colon: "import newer prices". */
  remedy?: string;
  /** Cause and remedy as one sentence, which makes a gap an `Outcome`. */
  reason: string;
}

export function gap(code: GapCode, cause: string, remedy?: string): Gap {
  return { code, cause, remedy, reason: remedy ? `${cause.replace(/\.$/, '')}: ${remedy}.` : cause };
}

/** The result for one bank, or the gap in its data. */
export type OrGap<Value> = Value | Gap;

/** Why the dataset gave nothing for a measure. */
export function missing(data: Dataset, entity: string, measure: Measure): Gap {
  const { label } = MEASURES[measure];
  const stored = data.unconverted(entity, measure);
  if (!stored) return gap('missing_item', `${label} is missing on or before ${isoDate(data.asOf)}.`);
  return stored.currency
    ? gap(
        'no_exchange_rate',
        `${label} is in ${stored.currency}.`,
        `import the exchange rate ${stored.currency}${data.currency} to convert it`,
      )
    : gap(
        'no_currency',
        `${label} has no stated currency, and the workspace has several.`,
        'import it again with its currency',
      );
}

export function exclusionsFrom(gaps: Iterable<readonly [entity: string, Gap]>): Exclusion[] {
  return Array.from(gaps, ([entity, { reason }]) => ({ entity, reason }));
}

/** For what an analysis cannot do without. */
export function required<Value extends object>(outcome: OrGap<Value>): Value {
  if (failed(outcome)) throw dataProblem(outcome.reason);
  return outcome;
}
