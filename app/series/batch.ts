import type { Day } from './dates.ts';
import type { Measure } from './measures.ts';
import type { Series } from './series.ts';

/** A `series` is neither a firm nor the market: an asset class, an exchange rate, a sector total. */
export type Role = 'firm' | 'index' | 'series';

/** What a file, or the user, says about an entity. A later statement wins, field by field. */
export interface EntityFacts {
  key: string;
  name?: string;
  group?: string;
  role?: Role;
  /** The first day on which the firm no longer traded. */
  leftOn?: Day;
  /** Identifiers by scheme, such as `{ rssd: '1039502' }`. */
  identifiers?: Record<string, string>;
  /** City and state, which tell namesakes apart. */
  place?: string;
  /** Set by US filings only: a Call Report comes from a bank, and an FR Y-9C from a holding company. */
  filer?: 'bank' | 'holding company';
  /** The key of the firm that owns this one. An edit removes it by making it empty. */
  parent?: string;
  /** The key of the entity that this one is another name for. Its own key undoes a link. */
  sameAs?: string;
}

export interface SeriesFacts {
  entity: string;
  measure: Measure;
  /** An ISO code; absent where the file does not say, or the measure has none. */
  currency?: string;
  /** For `var_99`: the holding period in trading days. Absent means one day. */
  horizonDays?: number;
  /** For a flow: the months that each value covers. Values of another length go in a series of their own. */
  months?: number;
  /** Worked out from other items, as the firm does not report it. */
  estimated?: boolean;
}

export interface FilingItem extends Pick<SeriesFacts, 'measure' | 'months' | 'estimated'> {
  /** In the order of the filing's firms; NaN where a firm has none. */
  values: Float64Array;
}

/** Many firms' reports for one day, by item. As series they would be half a million of one value each. */
export interface Filing {
  day: Day;
  /** Of the items that are amounts. */
  currency?: string;
  firms: string[];
  items: FilingItem[];
}

/** Days on which one file gives a series different values; `day` is the first. */
export interface Conflict {
  entity: string;
  measure: Measure;
  day: Day;
  count: number;
}

/** Named content that is not a dated series. Each kind's body has a schema beside the code that uses it. */
export interface StoredDocument {
  kind: string;
  name: string;
  body: unknown;
}

/** Everything that one file adds to a workspace, checked and in stored units. */
export interface BatchContent {
  fileName: string;
  sha256: string;
  /** What the file was recognised as, in words. */
  format: string;
  /** How it was read, as JSON: enough to show a year later where a number came from. */
  mapping: unknown;
  /** Invented data, which every screen and page must label. */
  synthetic?: boolean;
  entities: EntityFacts[];
  series: (SeriesFacts & Series)[];
  filings?: Filing[];
  documents: StoredDocument[];
}

export interface BatchSummary {
  id: number;
  fileName: string;
  sha256: string;
  format: string;
  mapping: unknown;
  synthetic: boolean;
  importedAt: string;
  observations: number;
  undone: boolean;
}

/** The state of a workspace at one moment: enough to run an analysis again with the same inputs. */
export interface Snapshot {
  batches: number[];
  entityEdits: EntityFacts[];
  documents: StoredDocument[];
}
