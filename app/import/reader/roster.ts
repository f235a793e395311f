import type { EntityFacts } from '../../series/batch.ts';
import type { Day } from '../../series/dates.ts';
import { isMissing, wholeNumber } from '../cells/numbers.ts';
import { cleanName } from '../cells/text.ts';
import type { Cell, Row } from '../files/sheet.ts';
import type { Layout } from '../layout/layout.ts';

/**
 * Spreadsheets drop leading zeros and exports add them, so each scheme has one spelling. Empty for
 * a cell that holds no such code; but not for NA, which is a bank's ticker.
 */
export function identifierIn(scheme: string | undefined, cell: Cell): string {
  const text = cleanName(cell);
  if (/^(#.*|[-`]*|n\/a|nan|null)$/i.test(text)) return '';
  if (scheme === 'gvkey') return wholeNumber(text)?.padStart(6, '0') ?? '';
  if (scheme === 'rssd' || scheme === 'permno' || scheme === 'fdic' || scheme === 'cik')
    return wholeNumber(text)?.replace(/^0$/, '') ?? '';
  return scheme === 'lei' || scheme === 'isin' ? text.toUpperCase().replace(/^0$/, '') : text;
}

/** The entities that a table's rows name, each with the facts of its latest row. */
export class Roster {
  readonly #layout: Layout;
  readonly #schemes: [scheme: string, column: number][];
  readonly #keys = new Map<Cell, string>();
  readonly #latest = new Map<string, { day: Day; cells: Cell[]; more?: Partial<EntityFacts> }>();
  readonly #factColumns: number[];

  constructor(layout: Layout) {
    this.#layout = layout;
    this.#schemes = Object.entries(layout.identifierColumns ?? {}).flatMap(([scheme, column]) =>
      column === undefined ? [] : [[scheme, column] as [string, number]],
    );
    this.#factColumns = [
      layout.nameColumn ?? -1,
      layout.groupColumn ?? -1,
      ...this.#schemes.map(([, column]) => column),
    ];
  }

  keyOf(row: Row): string | undefined {
    if (this.#layout.entityOf) return this.#layout.entityOf(row) || undefined;
    for (const column of this.#layout.entityColumns ?? []) {
      const cell = row[column] ?? '';
      let key = this.#keys.get(cell);
      if (key === undefined) {
        // The copy frees the text that the cell was cut from.
        key = structuredClone(identifierIn(this.#schemes.find((scheme) => scheme[1] === column)?.[0], cell));
        this.#keys.set(structuredClone(cell), key);
      }
      if (key) return key;
    }
    return undefined;
  }

  see(key: string, day: Day, row: Row): void {
    let latest = this.#latest.get(key);
    if (!latest) this.#latest.set(key, (latest = { day, cells: [] }));
    for (let at = 0; at < this.#factColumns.length; at++) {
      const cell = this.#factColumns[at] < 0 ? '' : row[this.#factColumns[at]];
      if (cell && cell !== latest.cells[at] && (day >= latest.day || !latest.cells[at]))
        latest.cells[at] = structuredClone(cell);
    }
    if (this.#layout.factsOf && day >= latest.day) latest.more = structuredClone(this.#layout.factsOf(row));
    latest.day = Math.max(latest.day, day);
  }

  facts(): EntityFacts[] {
    return [...this.#latest].map(([key, { cells, more }]) => {
      const [name, group, ...codes] = Array.from(this.#factColumns, (_, at) =>
        isMissing(cells[at] ?? '') ? '' : cells[at],
      );
      const identifiers = this.#schemes
        .map(([scheme], at) => [scheme, identifierIn(scheme, codes[at])])
        .filter(([, code]) => code);
      return {
        ...more,
        key,
        name: cleanName(name) || undefined,
        group: cleanName(group) || undefined,
        identifiers: identifiers.length
          ? { ...more?.identifiers, ...Object.fromEntries(identifiers) }
          : more?.identifiers,
      };
    });
  }
}
