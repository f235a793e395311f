import type { BatchSummary, Conflict, EntityFacts, StoredDocument } from './batch.ts';
import type { Day } from './dates.ts';
import { SETTINGS, SETTINGS_NAME, type DocumentKind } from './documents.ts';
import { buildDirectory, type Directory, type Entity } from './entities.ts';
import { FiledMeasure } from './filed-measure.ts';
import { inOrder, isAmount, type Measure } from './measures.ts';
import { matchOutcomes, OUTCOME, type FirmOutcome } from './outcomes.ts';
import { StoredMeasure, type Filed } from './stored-measure.ts';
import { supersede, type Layer, type LayeredSeries, type LayerFacts } from './supersede.ts';

/** What is stored of one measure in one currency, without the values. */
export interface Extent {
  measure: Measure;
  currency?: string;
  firstDay: Day;
  lastDay: Day;
  /** Each firm counts once for each batch. */
  seriesCount: number;
}

/** What a catalog is built from. Lists are oldest first. With `day`, only what may hold that day is loaded. */
export interface CatalogSource {
  batches: BatchSummary[];
  entities: EntityFacts[];
  extents: Extent[];
  documents: StoredDocument[];
  /** The keys that have prices or returns. */
  quotedKeys(): string[];
  loadLayers(measure: Measure, day?: Day): (Layer & { entity: string })[];
  listColumns(measure: Measure, day?: Day): { id: number; filing: number; day: Day; facts: LayerFacts }[];
  loadColumn(id: number): Float64Array;
  loadFirms(filing: number): string[];
}

export type Named<Body> = Body & { name: string };

/** The content of a workspace at one snapshot, as stored. Values are loaded when they are asked for. */
export class Catalog {
  static readonly EMPTY = new Catalog({
    batches: [],
    entities: [],
    extents: [],
    documents: [],
    quotedKeys: () => [],
    loadLayers: () => [],
    listColumns: () => [],
    loadColumn: () => new Float64Array(0),
    loadFirms: () => [],
  });

  readonly batches: BatchSummary[];
  /** By batch. */
  readonly fileNames: Map<number, string>;
  /** The measures that have any value, with the user's own classes of loans. */
  readonly measures: Measure[];
  /** The first and last day of any data. */
  readonly span: { first: Day; last: Day } | undefined;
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
  readonly #stored = new Map<Measure, StoredMeasure>();
  /** Filings' firms as positions in the directory, by filing. */
  readonly #firms = new Map<number, Int32Array>();
  #positions: Map<string, number> | undefined;
  #outcomes: Map<string, FirmOutcome[]> | undefined;

  constructor(source: CatalogSource) {
    this.#source = source;
    this.batches = source.batches;
    this.fileNames = new Map(source.batches.map(({ id, fileName }) => [id, fileName]));
    this.measures = inOrder(source.extents.map(({ measure }) => measure));
    this.span = spanOf(source.extents);
    this.directory = buildDirectory(source.entities);
    for (const { mapping } of source.batches)
      for (const conflict of (mapping as { conflicts?: Conflict[] } | null)?.conflicts ?? []) {
        const entity = this.directory.byKey.get(conflict.entity)?.key ?? conflict.entity;
        this.conflicts.set(entity, [...(this.conflicts.get(entity) ?? []), { ...conflict, entity }]);
      }
    this.currencies = currenciesByUse(source.extents);
    const settings = this.documents(SETTINGS).find(({ name }) => name === SETTINGS_NAME);
    this.currency = settings?.currency ?? this.currencies[0];
    this.market =
      this.directory.byKey.get(settings?.market ?? '') ??
      this.directory.entities.find(({ role }) => role === 'index');
  }

  /** The last day with a market capitalisation, so that filings dated later do not make prices stale. */
  get defaultAsOf(): Day | undefined {
    return (spanOf(this.#source.extents.filter(({ measure }) => measure === 'market_cap')) ?? this.span)
      ?.last;
  }

  /** The entities that have prices or returns. */
  get quoted(): Entity[] {
    const quoted = new Set(this.#source.quotedKeys().map((key) => this.directory.byKey.get(key)));
    return this.directory.entities.filter((entity) => quoted.has(entity));
  }

  get hasUnstatedCurrency(): boolean {
    return this.#source.extents.some(({ measure, currency }) => isAmount(measure) && !currency);
  }

  /** Whether any of a measure's amounts is not stated in the workspace's currency, while it has a second. */
  needsConverting(measure: Measure): boolean {
    const isOther = (currency: string | undefined): boolean => currency !== this.currency;
    return (
      isAmount(measure) &&
      this.currencies.some(isOther) &&
      this.#source.extents.some((own) => own.measure === measure && isOther(own.currency))
    );
  }

  /** One measure's values, in the currency of its files. */
  stored(measure: Measure): StoredMeasure {
    let stored = this.#stored.get(measure);
    if (!stored) this.#stored.set(measure, (stored = this.#open(measure)));
    return stored;
  }

  /** Every series of one measure, by entity key. */
  measure(measure: Measure): Map<string, LayeredSeries> {
    return this.stored(measure).all();
  }

  /** As `measure`, but nothing is kept in memory. With `day`, the series are right on that day alone. */
  load(measure: Measure, day?: Day): Map<string, LayeredSeries> {
    return this.#open(measure, day).all();
  }

  #open(measure: Measure, day?: Day): StoredMeasure {
    const holds = (own: Extent): boolean =>
      own.measure === measure && (day === undefined || (day >= own.firstDay && day <= own.lastDay));
    if (!this.#source.extents.some(holds)) return new StoredMeasure(new Map());
    const layers = new Map<string, Layer[]>();
    for (const layer of this.#source.loadLayers(measure, day)) {
      const key = this.directory.byKey.get(layer.entity)?.key ?? layer.entity;
      if (layers.get(key)?.push(layer) === undefined) layers.set(key, [layer]);
    }
    const series = new Map([...layers].map(([key, own]) => [key, supersede(own)]));
    return new StoredMeasure(series, this.#filed(measure, day));
  }

  #filed(measure: Measure, wanted?: Day): Filed | undefined {
    const listed = this.#source.listColumns(measure, wanted);
    if (listed.length === 0) return undefined;
    const positions = (this.#positions ??= new Map(this.directory.entities.map(({ key }, at) => [key, at])));
    const columns = listed.map(({ id, filing, day, facts }) => ({
      day,
      facts,
      read: () => ({ firms: this.#firmsOf(filing, positions), values: this.#source.loadColumn(id) }),
    }));
    return { columns: new FiledMeasure(columns, positions.size), positions };
  }

  #firmsOf(filing: number, positions: ReadonlyMap<string, number>): Int32Array {
    const positionOf = (key: string): number =>
      positions.get(key) ?? positions.get(this.directory.byKey.get(key)?.key ?? key) ?? -1;
    const firms = this.#firms.get(filing) ?? new Int32Array(this.#source.loadFirms(filing).map(positionOf));
    this.#firms.set(filing, firms);
    return firms;
  }

  /** What became of an entity, oldest first. */
  outcomesOf(key: string): FirmOutcome[] {
    if (!this.#outcomes) {
      this.#outcomes = new Map();
      for (const { outcome, entities } of matchOutcomes(this.documents(OUTCOME), this.directory))
        for (const { key: own } of entities)
          this.#outcomes.set(own, [...(this.#outcomes.get(own) ?? []), outcome]);
    }
    return this.#outcomes.get(key) ?? [];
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

function spanOf(extents: Extent[]): Catalog['span'] {
  if (extents.length === 0) return undefined;
  return {
    first: Math.min(...extents.map(({ firstDay }) => firstDay)),
    last: Math.max(...extents.map(({ lastDay }) => lastDay)),
  };
}

/** Market capitalisations count first, since they decide which firms can be ranked at all. */
function currenciesByUse(extents: Extent[]): string[] {
  const all = extents.reduce((total, { seriesCount }) => total + seriesCount, 0);
  const uses = new Map<string, number>();
  for (const { currency, measure, seriesCount } of extents) {
    if (!currency || !isAmount(measure)) continue;
    uses.set(currency, (uses.get(currency) ?? 0) + seriesCount * (measure === 'market_cap' ? all : 1));
  }
  return [...uses].sort((a, b) => b[1] - a[1]).map(([currency]) => currency);
}
