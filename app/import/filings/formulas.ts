import { isFlow, isMeasure, MEASURES, type Measure } from '../../series/measures.ts';
import { CAPITAL_RULES, OTHER_RULES, type ItemRule, type RuleTerms } from './us-items.ts';

export type UsReport = 'call' | 'y9c';

export interface Term {
  factor: number;
  optional: boolean;
  /** Item codes, the preferred first; or one measure. */
  sources: string[];
  /** A domestic item that is the whole bank's, unless the bank files form 031. */
  domestic?: string;
}

export interface Formula extends RuleTerms {
  measure: Measure;
  /** The first complete one stands. */
  sums: Term[][];
  /** Whether a zero stands for no value. */
  skipsZero: boolean;
}

/** The standardised approach before the advanced one, and Basel III's items before Basel I's. */
const CAPITAL_PREFIXES = {
  call: ['RCFA', 'RCOA', 'RCFD', 'RCON', 'RCFW', 'RCOW'],
  y9c: ['BHCA', 'BHCK', 'BHCW'],
};

function sourcesOf(
  name: string,
  report: UsReport,
  kind: 'capital' | 'flow' | 'other',
): Pick<Term, 'sources' | 'domestic'> {
  if (isMeasure(name) || name.length === 8) return { sources: [name] };
  if (kind === 'capital') return { sources: CAPITAL_PREFIXES[report].map((prefix) => prefix + name) };
  if (report === 'y9c') return { sources: [`BHCK${name}`] };
  return kind === 'flow'
    ? { sources: [`RIAD${name}`] }
    : { sources: [`RCFD${name}`], domestic: `RCON${name}` };
}

function parsed([measure, call, y9c, terms]: ItemRule, report: UsReport, isCapital: boolean): Formula {
  const kind = isCapital ? 'capital' : isFlow(measure) ? 'flow' : 'other';
  const sums = { call, y9c }[report]
    .split('|')
    .filter(Boolean)
    .map((sum) =>
      [...sum.matchAll(/(- )?(?:(\d+)\*)?(\w+)(\?)?/g)].map(([, minus, times = 1, name, optional]): Term => ({
        factor: (minus ? -1 : 1) * Number(times),
        optional: !!optional,
        ...sourcesOf(name, report, kind),
      })),
    );
  return { measure, sums, skipsZero: isCapital && MEASURES[measure].kind !== 'flag', ...terms };
}

export function formulasOf(report: UsReport): Formula[] {
  return [
    ...CAPITAL_RULES.map((rule) => parsed(rule, report, true)),
    ...OTHER_RULES.map((rule) => parsed(rule, report, false)),
  ];
}

/** The item codes that these formulas read. */
export function codesIn(formulas: Formula[]): Set<string> {
  const terms = formulas.flatMap(({ sums }) => sums.flat());
  return new Set(terms.flatMap(({ sources, domestic }) => [...sources, domestic ?? []].flat()));
}

/** Each firm's value of an item or a measure; NaN where it is blank. Firms that came later are past the end. */
export type Columns = ReadonlyMap<string, Float64Array>;

/** A function from a firm's position to the formula's value, which is NaN where there is none. */
export function evaluator(
  { sums, skipsZero }: Formula,
  columns: Columns,
  filesForm031: (firm: number) => boolean,
): (firm: number) => number {
  const bound = sums.map((sum) =>
    sum.map(({ factor, optional, sources, domestic = '' }) => ({
      factor,
      optional,
      sources: sources.map((code) => columns.get(code)).filter((column) => column !== undefined),
      domestic: columns.get(domestic),
    })),
  );
  const valueOf = ({ sources, domestic, optional }: (typeof bound)[number][number], firm: number): number => {
    for (const column of sources) {
      const value = column[firm] ?? NaN;
      if (!Number.isNaN(value) && !(skipsZero && value === 0)) return value;
    }
    const value = domestic && !filesForm031(firm) ? (domestic[firm] ?? NaN) : NaN;
    return optional && Number.isNaN(value) ? 0 : value;
  };
  return (firm) => {
    for (const sum of bound) {
      let total = 0;
      for (const term of sum) total += term.factor * valueOf(term, firm);
      if (!Number.isNaN(total)) return total;
    }
    return NaN;
  };
}
