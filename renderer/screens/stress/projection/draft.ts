// A scenario as it is being edited: what last ran, with the edits made since.
import type { Range } from '../../../../app/results/options.ts';
import type { Row } from '../../../../app/results/result.ts';
import { parseIsoDate, quarterLabel } from '../../../../app/series/dates.ts';
import {
  ALL_LOANS,
  classLabel,
  isPriceIndex,
  type Effect,
  type ProjectionScenario,
} from '../../../../app/series/documents-projection.ts';

export type Numbers = Record<string, number>;

/** A variable's level in each quarter from today, or a class's loss rate in each period. */
export interface Path {
  name: string;
  label: string;
  values: number[];
  range: Range;
  /** Whether it moves the result. */
  used: boolean;
}

export interface Draft {
  name: string;
  isEconomy: boolean;
  /** Each one's number in an edit, and its heading. */
  periods: { number: number; label: string }[];
  paths: Path[];
}

const LEVEL: Range = { min: -1e9, max: 1e9 };
const PRICE: Range = { min: 0, max: 1e9, exclusive: true };
const RATE: Range = { min: -1, max: 1, unit: 'fraction' };

export const editKey = (name: string, period: number): string => `${name}.${period}`;
export const effectKey = ({ variable, loanClass }: Omit<Effect, 'size'>): string =>
  `${variable}/${loanClass}`;

/** From the run's table `scenario`. Rates of single banks are not edited here. */
export function draftOf(rows: Row[], edits: Numbers): Draft {
  const isEconomy = rows[0].period === 0;
  const own = rows.filter(({ variable, bank }) => variable === rows[0].variable && bank === rows[0].bank);
  const periods = own.map(({ period, date }) => {
    const quarter = quarterLabel(parseIsoDate(String(date)) ?? 0);
    return { number: Number(period), label: period === 0 ? 'Today' : isEconomy ? quarter : `To ${quarter}` };
  });
  const general = rows.filter(({ bank }) => bank === null);
  const edited = Object.keys(edits).map((key) => key.slice(0, key.lastIndexOf('.')));
  const names = new Set([...general.map(({ variable }) => String(variable)), ...edited]);
  const paths = [...names].map((name): Path => {
    const cells = general.filter(({ variable }) => variable === name);
    return {
      name,
      label: isEconomy ? name : name === ALL_LOANS ? 'All other loans' : classLabel(name),
      values: periods.map(
        ({ number }, at) => edits[editKey(name, number)] ?? Number(cells.at(at)?.value ?? 0),
      ),
      range: isEconomy ? (isPriceIndex(name) ? PRICE : LEVEL) : RATE,
      used: cells.at(0)?.used === true || edited.includes(name),
    };
  });
  return { name: String(rows[0].scenario), isEconomy, periods, paths };
}

/** The saved scenario's effects, and then the edited ones. */
export function effectsOf(stored: ProjectionScenario | undefined, edited: Numbers): Effect[] {
  const saved = stored?.type === 'economy' ? (stored.effects ?? []) : [];
  const all = { ...Object.fromEntries(saved.map((own) => [effectKey(own), own.size])), ...edited };
  return Object.entries(all).map(([key, size]) => {
    const cut = key.lastIndexOf('/');
    return { variable: key.slice(0, cut), loanClass: key.slice(cut + 1), size };
  });
}

/** A document that gives the same results as the draft. */
export function bodyOf(
  { isEconomy, paths }: Draft,
  stored: ProjectionScenario | undefined,
  effects: Effect[],
): ProjectionScenario {
  const dates = stored?.start === undefined ? {} : { start: stored.start };
  if (isEconomy)
    return {
      type: 'economy',
      isDraft: true,
      ...dates,
      origin: Object.fromEntries(paths.map(({ name, values }) => [name, values[0]])),
      variables: Object.fromEntries(paths.map(({ name, values }) => [name, values.slice(1)])),
      effects: effects.filter(({ size }) => size !== 0),
    };
  const table = stored?.type === 'losses' ? stored : undefined;
  const general = paths.map(({ name, values }) => ({ loanClass: name, rates: values }));
  return {
    ...table,
    type: 'losses',
    isDraft: true,
    rows: [...general, ...(table?.rows.filter(({ bank }) => bank) ?? [])],
  };
}
