import { listed } from '../../display/format.ts';
import type { StoredDocument } from '../../series/batch.ts';
import {
  ECONOMIC_HISTORY,
  isPriceIndex,
  PROJECTION_SCENARIO,
  variableNamed,
  VARIABLES,
  type EconomicPaths,
} from '../../series/documents-projection.ts';
import { cleanName } from '../cells/text.ts';
import { textAt } from '../files/sheet.ts';
import { grouped } from '../grouped.ts';
import { columnKinds } from '../layout/header.ts';
import { meaningOf } from '../layout/labels.ts';
import { findHeadings, type Headings, type Source } from '../layout/layout.ts';
import { columnHeaded, SCHEMES } from '../layout/vocabulary.ts';
import type { List } from '../lists/list.ts';
import { shifted } from '../reader/scaling.ts';
import {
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
} from './cells.ts';

const KNOWN: string[] = Object.values(VARIABLES);
const HISTORY = /^(actuals?|histor(y|ic|ical))\W*$/i;
const SAYS_SCENARIO = /scenario|baseline|adverse|histor/i;

/** With no column to name it, a table longer than this is a history. */
const LONGEST_SCENARIO = 40;

/** A rate that never reaches this is written as a fraction: 0.059 for 5.9%. */
const LARGEST_FRACTION = 0.35;

/** A table of quarters that names its scenario, or has a variable of the equations, and no bank. */
function headingsOf({ sheet, alone }: Source): Headings | undefined {
  const headings = findHeadings(sheet, PERIODS);
  if (!headings || columnHeaded(headings.labels, 'entity', ...SCHEMES) !== undefined) return undefined;
  const labels = headings.labels.map(String);
  const named = labels.map(variableNamed);
  const known = named.filter((name) => KNOWN.includes(name));
  const scenario = headings.at(...SCENARIOS);
  if (scenario === undefined)
    return (alone || SAYS_SCENARIO.test(sheet.name)) &&
      known.includes(VARIABLES.unemployment) &&
      known.length > 1 &&
      !labels.some(meaningOf)
      ? headings
      : undefined;
  // A list of stress events has one row for each.
  const [first, second] = sheet.head.slice(headings.row + 1).filter((row) => textAt(row, scenario));
  const repeats = !!second && first[scenario] === second[scenario] && headings.at('asset') === undefined;
  return known.length || (repeats && !labels.some(meaningOf)) ? headings : undefined;
}

/** The Fed gives every year's scenarios, at home and abroad, the same names. */
function fullName(name: string, first: string, variables: string[]): string {
  const abroad = variables.some((variable) => /^euro area/i.test(variable));
  const dated = /^supervisory\b\D*$/i.test(name) ? `${name} ${first.replace(' Q1', '')}` : name;
  return abroad && !variables.includes(VARIABLES.unemployment) ? `${dated}, international` : dated;
}

const YEARLY = /^\s*(years?|jahr|ann[eé]e|a[nñ]n?o)\s*$/i;

/** A rate above this must be in basis points. */
const LARGEST_PERCENT = 100;

function valuesOf(lines: Line[], column: number, variable: string, { log }: Source): (number | null)[] {
  const values = lines.map((line) => {
    const value = line.number(column)?.value ?? null;
    if (value === null || value > 0 || !isPriceIndex(variable)) return value;
    line.bad(column, 'is not the level of a price index, which is above zero');
    return null;
  });
  const isRate = KNOWN.includes(variable) && !isPriceIndex(variable);
  const largest = Math.max(...values.map((value) => value ?? 0));
  if (isRate && largest > LARGEST_PERCENT)
    log.refuse(`has ${largest} for "${variable}": give it in percent, so that 450 basis points is 4.5.`);
  const most = variable === VARIABLES.unemployment ? LARGEST_FRACTION : LARGEST_FRACTION / 2;
  if (!isRate || !values.some(Boolean) || values.some((value) => value !== null && value > most))
    return values;
  log.note(`${variable} is read as fractions, since it is never above ${most}: 0.05 is 5%.`);
  return values.map((value) => value && shifted(value, 2));
}

/** The Fed's files of scenarios and of history, and any table like them: a row a quarter, a column a variable. */
export function economicPaths(source: Source): List | undefined {
  const headings = headingsOf(source);
  if (!headings) return undefined;
  const { sheet, log } = source;
  const { labels } = headings;
  const [scenario, period = 0] = [headings.at(...SCENARIOS), headings.at(...PERIODS)];
  const kinds = columnKinds(sheet, { labels, firstRow: headings.row + 1 });
  const nameAt = (column: number): string => variableNamed(cleanName(labels[column]));
  const columns = labels.flatMap((label, column) =>
    label === '' ||
    column === scenario ||
    column === period ||
    (kinds[column] === 'text' && !KNOWN.includes(nameAt(column)))
      ? []
      : [column],
  );
  const twice = columns.map(nameAt).filter((name, at, all) => all.indexOf(name) < at);
  if (twice.length) log.refuse(`has two columns for ${listed(twice)}: keep one.`);
  const dates = datedColumns(source, headings, period);
  const isDated = dates.length > 0;
  if (!isDated && YEARLY.test(cleanName(labels[period])))
    log.refuse('has a row for each year: give one row for each quarter.');
  const spelt = firstSpellings();
  let above = '';
  const rows = linesOf(source, headings, columns, dates).flatMap((line) => {
    const at = periodOf(line, period, isDated);
    above = cleanName(textAt(line.cells, scenario)) || above || nameOfSheet(source);
    return at === undefined ? [] : [{ line, at, name: spelt(above) }];
  });

  const documents = [...grouped(rows, ({ name }) => name)].map(([name, own]): StoredDocument => {
    own.sort((a, b) => a.at - b.at);
    const label = (index: number): string => periodLabel(own[index].at, isDated);
    const broken = own.findIndex(({ at }, index) => index > 0 && at !== own[index - 1].at + 1);
    if (broken > 0)
      log.refuse(
        own[broken].at === own[broken - 1].at
          ? `has two rows for ${label(broken)} of "${name}": give one row for each quarter.`
          : `goes from ${label(broken - 1)} to ${label(broken)} in "${name}": give one row for each quarter.`,
      );
    const lines = own.map(({ line }) => line);
    const paths = columns
      .map((column) => [nameAt(column), valuesOf(lines, column, nameAt(column), source)] as const)
      .filter(([, values]) => values.some((value) => value !== null));
    if (paths.length === 0) log.refuse(`has no values for "${name}": fill in at least one variable.`);
    const names = paths.map(([variable]) => variable);
    const start = isDated ? endOfQuarter(own[0].at) : undefined;
    const isUnnamedPast = scenario === undefined && (/histor/i.test(name) || own.length > LONGEST_SCENARIO);
    if (isDated && (HISTORY.test(name) || isUnnamedPast))
      return {
        kind: ECONOMIC_HISTORY.kind,
        name: fullName(`${name} to ${label(own.length - 1)}`, '', names),
        body: { start, variables: Object.fromEntries(paths) },
      };
    const hasOrigin = !isDated && own[0].at === 0;
    const body: EconomicPaths = {
      type: 'economy',
      ...(isDated && { start }),
      variables: Object.fromEntries(paths.map(([variable, values]) => [variable, values.slice(+hasOrigin)])),
      ...(hasOrigin && {
        origin: Object.fromEntries(
          paths.flatMap(([variable, [first]]) => (first === null ? [] : [[variable, first]])),
        ),
      }),
    };
    const full = isDated ? fullName(name, label(0), names) : name;
    log.note(
      `"${full}" runs from ${label(+hasOrigin && Math.min(1, own.length - 1))} to ${label(own.length - 1)}.`,
    );
    return { kind: PROJECTION_SCENARIO.kind, name: full, body };
  });
  const isHistory = documents.length > 0 && documents.every(({ kind }) => kind === ECONOMIC_HISTORY.kind);
  return { format: isHistory ? 'History of the economy' : 'Economic scenario', documents };
}
