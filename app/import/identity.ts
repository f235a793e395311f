import { listed } from '../display/format.ts';
import type { BatchContent, EntityFacts } from '../series/batch.ts';
import type { Entity } from '../series/entities.ts';

/** Schemes whose codes are never given to another institution, as tickers are. */
const PERMANENT = ['lei', 'rssd', 'permno', 'gvkey', 'isin', 'fdic', 'cik'];
/** Schemes whose codes are plain numbers, so that one number can be two institutions. */
const NUMBERED = ['rssd', 'permno', 'gvkey', 'fdic', 'cik'];

export function renamed(content: BatchContent, keys: Map<string, string>): BatchContent {
  const keyOf = (key: string): string => keys.get(key) ?? key;
  return {
    ...content,
    series: content.series.map((series) => ({ ...series, entity: keyOf(series.entity) })),
    filings: content.filings?.map((filing) => ({ ...filing, firms: filing.firms.map(keyOf) })),
    entities: content.entities.map((facts) => ({
      ...facts,
      key: keyOf(facts.key),
      sameAs: facts.sameAs && keyOf(facts.sameAs),
    })),
  };
}

const numberedScheme = ({ key, identifiers }: EntityFacts): string | undefined =>
  NUMBERED.find((scheme) => identifiers?.[scheme] === key);

/** The entities that a workspace has, or will have once the files before this one are imported. */
export class Register {
  readonly #byKey = new Map<string, EntityFacts>();
  readonly #byLowerKey = new Map<string, string>();
  readonly #byCode = new Map<string, string>();

  constructor(known: EntityFacts[]) {
    for (const facts of known) this.#add(facts);
  }

  /** The key as it is spelt here. */
  find(key: string): string | undefined {
    return this.#byKey.has(key) ? key : this.#byLowerKey.get(key.toLowerCase());
  }

  #add(facts: EntityFacts): void {
    const { key, identifiers = {} } = facts;
    this.#byKey.set(key, { key, identifiers: { ...this.#byKey.get(key)?.identifiers, ...identifiers } });
    this.#byLowerKey.set(key.toLowerCase(), key);
    for (const scheme of PERMANENT)
      if (identifiers[scheme] && !this.#byCode.has(`${scheme} ${identifiers[scheme]}`))
        this.#byCode.set(`${scheme} ${identifiers[scheme]}`, key);
  }

  #keyFor(facts: EntityFacts, ownKeys: Set<string>): string {
    const known = this.find(facts.key);
    if (known === undefined || (known !== facts.key && ownKeys.has(known))) return facts.key;
    // Some of the FDIC's files are keyed by a bank's name, which dozens may share.
    const [certificate, other] = [facts.identifiers?.fdic, this.#byKey.get(known)?.identifiers?.fdic];
    if (certificate && other && certificate !== other && !/^\d+$/.test(known))
      return `${facts.key} (${certificate})`;
    const [scheme, theirs] = [numberedScheme(facts), numberedScheme(this.#byKey.get(known) ?? facts)];
    return scheme && theirs && scheme !== theirs ? `${scheme}-${facts.key}` : known;
  }

  /**
   * Fits a file's entities to those already known: by key in any case, and by permanent
   * identifier. Names are never compared.
   */
  admit(content: BatchContent): { content: BatchContent; notes: string[] } {
    const ownKeys = new Set(content.entities.map(({ key }) => key));
    const changes = content.entities
      .map((facts) => [facts.key, this.#keyFor(facts, ownKeys)] as const)
      .filter(([from, to]) => from !== to);
    const fitted = renamed(content, new Map(changes));
    const fittedKeys = new Set(fitted.entities.map(({ key }) => key));
    const links: string[] = [];
    fitted.entities = fitted.entities.map((facts) => {
      const scheme = PERMANENT.find((own) => this.#byCode.has(`${own} ${facts.identifiers?.[own]}`));
      const sameAs = scheme && this.#byCode.get(`${scheme} ${facts.identifiers?.[scheme]}`);
      if (!sameAs || facts.sameAs || this.#byKey.has(facts.key) || fittedKeys.has(sameAs)) return facts;
      // Some banks give their parent's LEI, and a certificate can pass to a new charter.
      const [rssd, theirs] = [facts.identifiers?.rssd, this.#byKey.get(sameAs)?.identifiers?.rssd];
      if (rssd && theirs && rssd !== theirs) return facts;
      links.push(`${facts.key} to ${sameAs} (${scheme.toUpperCase()})`);
      return { ...facts, sameAs };
    });
    for (const facts of fitted.entities) this.#add(facts);
    const notes = [
      changes.length
        ? `To agree with the workspace, ${listed(
            changes.map(([from, to]) => `${from} is stored as ${to}`),
            4,
          )}.`
        : '',
      links.length ? `Linked by a shared identifier: ${listed(links, 4)}.` : '',
    ];
    return { content: fitted, notes: notes.filter(Boolean) };
  }
}

/** Pairs of entities with one identifier between them, for the user to link or not. */
export function likelyLinks(entities: Entity[]): { first: Entity; second: Entity; code: string }[] {
  const holders = new Map<string, Entity>();
  return entities.flatMap((second) => {
    // A key that is no number may be a ticker.
    const identifiers = { ticker: /^\d+$/.test(second.key) ? undefined : second.key, ...second.identifiers };
    const codes = Object.entries(identifiers).filter(
      ([scheme, code]) => code && [...PERMANENT, 'ticker'].includes(scheme),
    );
    const shared = codes.find((code) => holders.has(code.join()));
    const first = shared && holders.get(shared.join());
    for (const code of codes) if (!holders.has(code.join())) holders.set(code.join(), second);
    const [rssd, theirs] = [first?.identifiers.rssd, second.identifiers.rssd];
    return first && !(rssd && theirs && rssd !== theirs) ? [{ first, second, code: shared[1] ?? '' }] : [];
  });
}
