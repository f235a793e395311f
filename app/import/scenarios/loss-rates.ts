import type { StoredDocument } from '../../series/batch.ts';
import { quarterNumber } from '../../series/dates.ts';
import {
  classNamed,
  INDUSTRY_HISTORY,
  PROJECTION_SCENARIO,
  type LossTable,
} from '../../series/documents-projection.ts';
import { readDate } from '../cells/dates.ts';
import { isMissing } from '../cells/numbers.ts';
import { cleanName, compact } from '../cells/text.ts';
import { textAt, type Cell } from '../files/sheet.ts';
import { grouped } from '../grouped.ts';
import { findHeadings, type Headings, type Source } from '../layout/layout.ts';
import type { List } from '../lists/list.ts';
import { shifted } from '../reader/scaling.ts';
import {
  countIn,
  datedColumns,
  endOfQuarter,
  firstSpellings,
  linesOf,
  nameOfSheet,
  periodLabel,
  periodOf,
  PERIODS,
  SCENARIOS,
  type Line,
  type Reading,
} from './cells.ts';

const CLASSES = [
  'class',
  'loanclass',
  'exposure',
  'exposureclass',
  'assetclass',
  'portfolio',
  'segment',
  'loantype',
];
const BANKS = ['leicode', 'lei', 'rssd', 'idrssd', 'firm', 'bank', 'entity', 'institution', 'bankname'];
const withUnits = (...names: string[]): string[] =>
  names.flatMap((name) => ['', 's', 'pct', 'percent', 'in'].map((unit) => name + unit));
const RATES = withUnits('lossrate', 'impairmentrate', 'chargeoffrate', 'loanlossrate');
const INDUSTRY_RATES = withUnits('industrylossrate');
const SAYS_LOSS_RATES = /(loss|impairment|charge.?off)[\W_]*rate/i;

/** Plain numbers up to this are fractions. Between it and 1 they could be either. */
const LARGEST_FRACTION = 0.3;

interface Entry extends Reading {
  line: Line;
  column: number;
  scenario: string;
  bank: string;
  loanClass: string;
  period: number;
}

/** Where a table keeps its rates: each column, with what its heading says about them. */
type RateColumn = { column: number; loanClass?: string; period?: number };

function periodHeaded(label: Cell): { period: number; isDated: boolean } | undefined {
  const count = countIn(String(label));
  if (count !== undefined) return { period: count, isDated: false };
  const day = readDate(label, { order: 'dmy', system: '1900' });
  return day === undefined ? undefined : { period: quarterNumber(day), isDated: true };
}

function entriesOf(source: Source, headings: Headings, rates: RateColumn[], dates: number[]): Entry[] {
  const [scenario, bank, loanClass, period] = [SCENARIOS, BANKS, CLASSES, PERIODS].map((names) =>
    headings.at(...names),
  );
  // The EBA gives each bank's rates by the borrowers' country, and in total.
  const country = headings.at('leicode') === undefined ? undefined : headings.at('country');
  if (country !== undefined) source.log.note('Only the totals over all countries were read.');
  const columns = rates.map(({ column }) => column);
  const spelt = firstSpellings();
  // A history may have gaps.
  const mayBeBlank = rates.length > 1 || headings.at(...INDUSTRY_RATES) !== undefined;
  return linesOf(source, headings, columns, dates).flatMap((line) => {
    const text = (column: number | undefined): string => cleanName(textAt(line.cells, column));
    if (country !== undefined && compact(text(country)) !== 'total') return [];
    const at = period === undefined ? 1 : periodOf(line, period, dates.length > 0);
    return rates.flatMap(({ column, ...headed }): Entry[] => {
      const reading = line.number(column);
      const name = headed.loanClass ?? classNamed(text(loanClass));
      if (reading && !name) line.bad(column, 'has no class of loans, named in the letters a to z');
      if (!mayBeBlank && isMissing(line.cells[column] ?? '')) line.bad(undefined, 'has no loss rate');
      if (!reading || !name || at === undefined) return [];
      const names = {
        scenario: spelt(text(scenario) || nameOfSheet(source)),
        bank: text(bank),
        loanClass: name,
      };
      return [{ ...reading, ...names, line, column, period: headed.period ?? at }];
    });
  });
}

function asFractions(entries: Entry[], { log, sheet }: Source, headings: Headings): Entry[] {
  const plain = entries.filter(({ isPercent }) => !isPercent);
  const largest = plain.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const titles = sheet.head.slice(0, headings.row + 1).join(' ');
  const isEba = headings.at('leicode') !== undefined && largest <= 1;
  const unit =
    plain.length &&
    log.settle('rateUnit', {
      stated: /%|per ?cent|pct/i.test(titles) ? 'percent' : isEba ? 'fraction' : undefined,
      guess: [
        largest > 1 ? 'percent' : largest <= LARGEST_FRACTION ? 'fraction' : undefined,
        `the largest loss rate is ${largest}`,
      ],
      ask: ['fraction', `has loss rates of up to ${largest}, which could be fractions or percent`],
    });
  return entries.flatMap((entry) => {
    const value = shifted(entry.value, entry.isPercent || unit === 'percent' ? -2 : 0);
    if (Math.abs(value) <= 1) return [{ ...entry, value }];
    entry.line.bad(entry.column, 'is a loss of more than 100%');
    return [];
  });
}

function tableOf(
  entries: Entry[],
  isDated: boolean,
  countedIn: number | undefined,
  { log }: Source,
): LossTable {
  const { scenario } = entries[0];
  const periods = [...new Set(entries.map(({ period }) => period))].sort((a, b) => a - b);
  const label = (period: number): string => periodLabel(period, isDated);
  const step = isDated && periods.length > 1 ? Math.min(4, periods[1] - periods[0]) : 1;
  const broken = periods.findIndex((period, at) => at > 0 && period !== periods[at - 1] + step);
  if (broken > 0)
    log.refuse(
      `goes from ${label(periods[broken - 1])} to ${label(periods[broken])} in "${scenario}": give every period.`,
    );
  const rows = [...grouped(entries, ({ bank, loanClass }) => `${bank}\n${loanClass}`).values()].map((own) => {
    const { bank, loanClass } = own[0];
    const whose = `${loanClass}${bank && ` at ${bank}`}`;
    const rates = periods.map((period) => {
      const [first, ...others] = own.filter((entry) => entry.period === period);
      for (const { line, column } of others) line.bad(column, `is a second rate for ${whose}`);
      return (
        first?.value ??
        log.refuse(`has no rate for ${whose} in ${label(period)} of "${scenario}": give one, or 0.`)
      );
    });
    return { ...(bank && { bank }), loanClass, rates };
  });
  const quartersEach = isDated && periods.length > 1 ? step : countedIn;
  const start = isDated && quartersEach ? endOfQuarter(periods[0] - quartersEach + 1) : undefined;
  return {
    type: 'losses',
    ...(start !== undefined && { start }),
    ...(quartersEach && { quartersEach }),
    rows,
  };
}

/** A column of rates; or, in a file that says what it holds, a column for each period or for each class. */
function shapeOf(source: Source): { headings: Headings; rates: RateColumn[]; isDated?: boolean } | undefined {
  const { sheet, fileStem } = source;
  const long = findHeadings(sheet, CLASSES, RATES);
  if (long) return { headings: long, rates: [{ column: long.at(...RATES) ?? 0 }] };
  const headings = findHeadings(sheet, CLASSES) ?? findHeadings(sheet, PERIODS);
  if (
    !headings ||
    !SAYS_LOSS_RATES.test([fileStem, sheet.name, ...sheet.head.slice(0, headings.row)].join(' '))
  )
    return undefined;
  const keys = [...SCENARIOS, ...BANKS, ...CLASSES, ...PERIODS, 'note', 'notes', 'source'];
  const others = headings.labels.flatMap((label, column) =>
    label === '' || keys.includes(compact(label)) ? [] : [{ label, column }],
  );
  if (headings.at(...CLASSES) === undefined) {
    const rates = others.map(({ label, column }) => ({ column, loanClass: classNamed(String(label)) }));
    // A series of past loss rates, by date, is no scenario.
    return headings.at('year', ...SCENARIOS) === undefined ? undefined : { headings, rates };
  }
  const dated = others.flatMap(({ label, column }) => {
    const headed = periodHeaded(label);
    return headed ? [{ column, ...headed }] : [];
  });
  if (dated.length) return { headings, rates: dated, isDated: dated[0].isDated };
  return others.length === 1 ? { headings, rates: others } : undefined;
}

/** Loss rates by class, and if wanted by period, bank and scenario: a typed sheet, or the EBA's impairment rates. */
export function lossRates(source: Source): List | undefined {
  const shape = shapeOf(source);
  if (!shape) return undefined;
  const { headings, rates } = shape;
  const period = headings.at(...PERIODS);
  const dates = datedColumns(source, headings, period);
  const entries = asFractions(entriesOf(source, headings, rates, dates), source, headings);
  const periodText = rates[0].period === undefined ? period : rates[0].column;
  const words = `${textAt(headings.labels, periodText)} ${textAt(entries[0]?.line.cells, period)}`;
  const countedIn = periodText === undefined ? undefined : /q/i.test(words) ? 1 : 4;
  const documents = [...grouped(entries, ({ scenario }) => scenario)].map(([name, own]): StoredDocument => {
    const body = tableOf(own, shape.isDated ?? dates.length > 0, countedIn, source);
    const { quartersEach } = body;
    const span =
      quartersEach === 4 ? 'a year' : quartersEach === 1 ? 'a quarter' : `${quartersEach} quarters`;
    source.log.note(
      `Each rate of "${name}" is the loss over ${quartersEach ? span : 'the whole projection'}.`,
    );
    return { kind: PROJECTION_SCENARIO.kind, name, body };
  });
  return { format: 'Loss rates', documents };
}

/** Past rates of all banks together, by quarter and class, to estimate the equations on. */
export function industryLosses(source: Source): List | undefined {
  const headings = findHeadings(source.sheet, PERIODS, CLASSES, INDUSTRY_RATES);
  if (!headings) return undefined;
  const [column = 0, period = 0] = [headings.at(...INDUSTRY_RATES), headings.at(...PERIODS)];
  const entries = asFractions(entriesOf(source, headings, [{ column }], [period]), source, headings);
  const format = 'Industry loss rates';
  if (entries.length === 0) return { format };
  const first = entries.reduce((least, entry) => Math.min(least, entry.period), Infinity);
  const variables = [...grouped(entries, ({ loanClass }) => loanClass)].map(([loanClass, own]) => {
    const rates: number[] = [];
    for (const entry of own) {
      if (entry.period - first in rates) entry.line.bad(column, `is a second rate for ${loanClass}`);
      rates[entry.period - first] = entry.value;
    }
    return [loanClass, Array.from(rates, (rate) => rate ?? null)];
  });
  const body = { start: endOfQuarter(first), variables: Object.fromEntries(variables) };
  return { format, documents: [{ kind: INDUSTRY_HISTORY.kind, name: nameOfSheet(source), body }] };
}
