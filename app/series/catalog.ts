import type { BatchSummary, Conflict, EntityFacts, SeriesFacts, StoredDocument } from './batch.ts';
import type { Day } from './dates.ts';
import { SETTINGS, SETTINGS_NAME, type DocumentKind } from './documents.ts';
import { buildDirectory, type Directory, type Entity } from './entities.ts';
import { isAmount, type Measure } from './measures.ts';
import { supersede, type Layer, type LayeredSeries } from './supersede.ts';

/** A stored series without its values. */
export interface SeriesHeader extends SeriesFacts {
  batch: number;
  firstDay: Day;
  lastDay: Day;
  count: number;
}

/** What a catalog is built from. Lists are oldest first. */
export interface CatalogSource {
  batches: BatchSummary[];
  entities: EntityFacts[];
  headers: SeriesHeader[];
  documents: StoredDocument[];
  loadLayers(measure: Measure): (Layer & { entity: string })[];
}

export type Named<Body> = Body & { name: string };

/** The content of a workspace at one snapshot, as stored. Values are loaded a measure at a time. */
export class Catalog {
  readonly batches: BatchSummary[];
  readonly headers: SeriesHeader[];
  readonly directory: Directory;
  /** The index that analyses use unless told otherwise. */
  readonly market: Entity | undefined;
  /** The currencies that amounts are stated in, the most used first. */
  readonly currencies: string[];
  /** The currency of every result; undefined if no file names one. */
  readonly currency: string | undefined;
  /** By entity key. */
  readonly conflicts = new Map<string, Conflict[]>();
  readonly #source: CatalogSource;
  readonly #loaded = new Map<Measure, Map<string, LayeredSeries>>();

  constructor(source: CatalogSource) {
    this.#source = source;
    this.batches = source.batches;
    this.headers = source.headers;
    this.directory = buildDirectory(source.entities);
    for (const { mapping } of source.batches)
      for (const conflict of (mapping as { conflicts?: Conflict[] } | null)?.conflicts ?? []) {
        const entity = this.directory.byKey.get(conflict.entity)?.key ?? conflict.entity;
        this.conflicts.set(entity, [...(this.conflicts.get(entity) ?? []), { ...conflict, entity }]);
      }
    this.currencies = currenciesByUse(source.headers);
    const settings = this.documents(SETTINGS).find(({ name }) => name === SETTINGS_NAME);
    this.currency = settings?.currency ?? this.currencies[0];
    this.market =
      this.directory.byKey.get(settings?.market ?? '') ??
      this.directory.entities.find(({ role }) => role === 'index');
  }

  /** The first and last day of any data. */
  get span(): { first: Day; last: Day } | undefined {
    if (this.headers.length === 0) return undefined;
    return {
      first: this.headers.reduce((first, header) => Math.min(first, header.firstDay), Infinity),
      last: this.headers.reduce((last, header) => Math.max(last, header.lastDay), -Infinity),
    };
  }

  /** The last day with a market capitalisation, so that filings dated later do not make prices stale. */
  get defaultAsOf(): Day | undefined {
    const caps = this.headers.filter(({ measure }) => measure === 'market_cap');
    return caps.length
      ? caps.reduce((last, header) => Math.max(last, header.lastDay), -Infinity)
      : this.span?.last;
  }

  /** Every series of one measure, by entity key, in the currency of its files. */
  measure(measure: Measure): Map<string, LayeredSeries> {
    let loaded = this.#loaded.get(measure);
    if (!loaded) {
      const layers = new Map<string, Layer[]>();
      for (const layer of this.#source.loadLayers(measure)) {
        const key = this.directory.byKey.get(layer.entity)?.key ?? layer.entity;
        if (layers.get(key)?.push(layer) === undefined) layers.set(key, [layer]);
      }
      loaded = new Map([...layers].map(([key, own]) => [key, supersede(own)]));
      this.#loaded.set(measure, loaded);
    }
    return loaded;
  }

  /** Imported and user-made documents of one kind. Of two with one name, the later stands. */
  documents<Body>({ kind, schema }: DocumentKind<Body>): Named<Body>[] {
    return this.rawDocuments(kind).map(({ name, body }) => ({ ...schema.parse(body), name }));
  }

  rawDocuments(kind: string): StoredDocument[] {
    const ofKind = this.#source.documents.filter((document) => document.kind === kind);
    return [...new Map(ofKind.map((document) => [document.name, document])).values()];
  }
}

/** Market capitalisations count first, since they decide which firms can be ranked at all. */
function currenciesByUse(headers: SeriesHeader[]): string[] {
  const uses = new Map<string, number>();
  for (const { currency, measure } of headers) {
    if (!currency || !isAmount(measure)) continue;
    uses.set(currency, (uses.get(currency) ?? 0) + (measure === 'market_cap' ? headers.length : 1));
  }
  return [...uses].sort((a, b) => b[1] - a[1]).map(([currency]) => currency);
}
