import { partsOf, type Day } from '../../series/dates.ts';
import { isAmount, isFlow, isMeasure } from '../../series/measures.ts';
import { readDate } from '../cells/dates.ts';
import { bareNumber, isMissing } from '../cells/numbers.ts';
import { unitOfPower } from '../cells/units.ts';
import { textAt, type Row } from '../files/sheet.ts';
import { meaningOf, type Meaning } from './labels.ts';
import { present, type ValueColumn } from './layout.ts';
import { doubtsAmong, isShareCapital, notRead } from './lookalikes.ts';
import { monthsOfPeriod } from './period-words.ts';
import { onlyQualifiers, qualifiersIn, type Qualifiers } from './qualifiers.ts';
import type { Table } from './table.ts';

type ByRow = (row: Row) => Meaning | undefined;

const MOST_NAMED = 50;
const DAYS_IN_MONTH = 365.25 / 12;

/** A cell of a column of units. `isPower` is whether a small number is a power of ten, as in SDMX's `UNIT_MULT`. */
export function unitInCell(text: string, isPower: boolean): Qualifiers {
  if (isMissing(text)) return {};
  const power = /^(\d\d?)(\.0)?(:|$)/.exec(text)?.[1];
  const unit = text === '1' ? 'ones' : power && isPower ? unitOfPower(Number(power)) : undefined;
  const found = unit ? { unit } : (onlyQualifiers(text) ?? qualifiersIn(text));
  return found.unit || found.currency ? found : { unreadLine: `Unit: ${text}` };
}

/** A column called "Scale" or "Multiplier" may also hold ratings or sizes. */
function multiplierColumn({ find, labels, base }: Table): number | undefined {
  const column = find('multiplier');
  if (column === undefined || /^unit/i.test(textAt(labels, column))) return column;
  const isUnit = (text: string): boolean =>
    isMissing(text) || (/^\d\d?$/.test(text) ? /^(0|1|3|6|9|12)$/.test(text) : !!unitInCell(text, true).unit);
  return base.sheet.head.slice(base.firstRow).every((row) => isUnit(textAt(row, column)))
    ? column
    : undefined;
}

function dayIn(row: Row, column: number | undefined): Day | undefined {
  const read = (order: 'dmy' | 'mdy'): Day | undefined =>
    readDate(textAt(row, column), { order, system: '1900' });
  const readings = present(read('dmy'), read('mdy'));
  // 01/04/2024 starts a period on the first of April, not on the fourth of January.
  return readings.find((day) => partsOf(day).dayOfMonth === 1) ?? readings.at(0);
}

/** The columns that give the length of a row's period, and how to read it from them. */
function periodReader({ find, labels, base }: Table): {
  columns: number[];
  monthsOf(row: Row): Meaning['months'];
} {
  const [count, start] = [find('months'), find('start')];
  const end = 'column' in base.date && start !== undefined ? base.date.column : undefined;
  const kind = labels.findIndex(
    (label, column) =>
      /^(period|freq(uency)?)$/i.test(String(label)) &&
      !('column' in base.date && column === base.date.column),
  );
  const monthsInOne = /^qtrs$/i.test(textAt(labels, count)) ? 3 : 1;
  return {
    columns: present(count, start, end, kind < 0 ? undefined : kind),
    monthsOf(row) {
      const [first, last] = [dayIn(row, start), dayIn(row, end)];
      const counted =
        first !== undefined && last !== undefined
          ? Math.round((last - first) / DAYS_IN_MONTH)
          : monthsInOne * Number(textAt(row, count));
      if (Number.isInteger(counted) && counted > 0 && counted <= 24) return counted;
      return monthsOfPeriod(textAt(row, count)) ?? monthsOfPeriod(textAt(row, kind));
    },
  };
}

/**
 * Lets a row's own cells, such as its unit, add to a column's meaning. `keyColumns` are those that `base` reads.
 * Undefined where no column bears on it.
 */
export function byRow(
  table: Table,
  base: ByRow,
  keyColumns: number[],
  mayBeFlow: boolean,
): ByRow | undefined {
  const [unit, horizon, confidence, filed] = (['unit', 'horizon', 'confidence', 'filed'] as const).map(
    table.find,
  );
  const multiplier = multiplierColumn(table);
  const period = periodReader(table);
  const columns = present(
    ...keyColumns,
    unit,
    multiplier,
    horizon,
    confidence,
    keyColumns.length || table.find('value') !== undefined ? filed : undefined,
    ...(mayBeFlow ? period.columns : []),
  );
  if (columns.length === 0) return undefined;
  const known = new Map<string, Meaning | undefined>();
  const build: ByRow = (row) => {
    const meaning = base(row);
    if (!meaning) return undefined;
    const level = bareNumber(textAt(row, confidence).replace(',', '.'), 'point');
    const days = parseInt(textAt(row, horizon));
    const months = isFlow(meaning.measure) ? period.monthsOf(row) : undefined;
    const published = filed !== undefined && columns.includes(filed) ? dayIn(row, filed) : undefined;
    const [units, scale] = [unitInCell(textAt(row, unit), false), unitInCell(textAt(row, multiplier), true)];
    if (units.unit === 'percent' && isAmount(meaning.measure))
      return void table.source.log.note(
        `Rows of ${meaning.measure} in percent were left out, as they are no amounts.`,
      );
    return {
      ...meaning,
      ...units,
      ...scale,
      ...(days > 0 && { horizon: days }),
      ...(level > 0.5 && { confidence: level > 1 ? level / 100 : level }),
      ...(months && { months }),
      // A later filing restates an earlier one. The fraction keeps it within its name's rank.
      ...(published && { rank: (meaning.rank ?? 0) + 1 - published / 1e5 }),
    };
  };
  return (row) => {
    const key =
      columns.length === 1 ? textAt(row, columns[0]) : columns.map((column) => row[column]).join('\n');
    if (!known.has(key)) known.set(key, build(row));
    return known.get(key);
  };
}

/** One column names the measure, and another holds the value. */
export function itemised(table: Table, item: number, value: number): ValueColumn {
  const { log, sheet } = table.source;
  const own = { ...qualifiersIn(textAt(table.labels, value)), ...table.qualifiersOf(value) };
  const labels = [...new Set(sheet.head.slice(table.base.firstRow).map((row) => textAt(row, item)))];
  const doubtOf = doubtsAmong(labels);
  const known = new Map<string, Meaning | undefined>();
  let unknown = 0;
  const meaningOfItem = (label: string): Meaning | undefined => {
    const use = log.useOf('columns', label);
    if (use) return isMeasure(use) ? { ...own, measure: use } : undefined;
    // The `series` command prints the user's own classes of loans under this heading.
    const named =
      meaningOf(label) ??
      (table.labels[item] === 'measure' && isMeasure(label) ? { measure: label } : undefined);
    const doubt =
      named && (isShareCapital(label, labels) ? 'may leave out the reserves' : doubtOf(label, named.measure));
    if (doubt) log.note(notRead(label, named.measure, doubt));
    else if (!named && label && label !== table.labels[item] && unknown++ < MOST_NAMED)
      log.note(`Rows of "${label}" were left out, as it is not one of Plimsoll's measures.`);
    return named && !doubt ? { ...own, ...named } : undefined;
  };
  const meaning: ByRow = (row) => {
    const label = textAt(row, item);
    if (!known.has(label)) known.set(label, meaningOfItem(label));
    return known.get(label);
  };
  return { column: value, meaning: byRow(table, meaning, [item], true) ?? meaning };
}
