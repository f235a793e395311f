import type { Bank } from '../../bank/bank.ts';
import { inSentence, listed } from '../../display/format.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';
import { MEASURES } from '../../series/measures.ts';
import {
  BALANCE_SHEET,
  FUNDING,
  INCOME,
  loanClasses,
  statementOf,
  under,
  type Statement,
} from './statements.ts';

function statementTable(
  bank: Bank,
  { measures, days, entry }: Statement,
  about: Pick<Table, 'name' | 'title' | 'note'>,
): Table {
  const rows = [...days].reverse().map((day): Row => {
    const entries = measures.map((measure) => entry(measure, day));
    const sources = bank.sources(entries.flatMap((each) => each?.inputs ?? []));
    const estimated = sources
      .filter((source) => source.estimated)
      .map(({ measure }) => inSentence(MEASURES[measure].label));
    const remarks = [
      entries.some((each) => each?.averaged) && 'An average of a longer period.',
      estimated.length > 0 && `Estimated: ${listed(estimated)}.`,
    ];
    return {
      date: isoDate(day),
      ...Object.fromEntries(measures.map((measure, at) => [measure, entries[at]?.value ?? null])),
      remarks: remarks.filter(Boolean).join(' ') || null,
      source: [...new Set(sources.map(({ file }) => file))].join('; '),
    };
  });
  const column = (key: string, label: string, format: Column['format']): Column => ({
    key,
    label,
    format,
    detail: !rows.some((row) => row[key]),
  });
  return under<Table>('statements', {
    ...about,
    columns: [
      { key: 'date', label: 'Date', format: 'date' },
      ...measures.map((key) => column(key, MEASURES[key].label, 'amount')),
      column('remarks', 'Remarks', 'text'),
      column('source', 'From the file', 'text'),
    ],
    rows,
  });
}

/** The balance sheet always, and each other statement that the bank files. */
export function statementTables(bank: Bank): Table[] {
  const classes = loanClasses(bank);
  const others = [
    statementTable(bank, statementOf(bank, ['loans', ...classes, 'noncurrent_loans', 'loan_allowance']), {
      name: 'loans',
      title: 'Loans',
    }),
    statementTable(bank, statementOf(bank, INCOME), {
      name: 'income',
      title: 'Income',
      note: 'For each quarter alone: the report for the year so far, less that of the quarter before.',
    }),
    statementTable(bank, statementOf(bank, FUNDING, ['deposits', 'borrowings']), {
      name: 'funding',
      title: 'Funding',
      note: 'Uninsured and brokered deposits are parts of deposits.',
    }),
  ];
  return [
    statementTable(bank, statementOf(bank, BALANCE_SHEET), { name: 'balance-sheet', title: 'Balance sheet' }),
    ...others.filter(({ rows }) => rows.length),
  ];
}

/** Every filed value as it is stored, with its own file. */
export function filedValuesTable({ data, key, knownBy }: Bank): Table {
  const observations = data.measures
    .filter((measure) => MEASURES[measure].kind !== 'market')
    .flatMap((measure) =>
      Array.from(data.until(knownBy).series(key, measure)?.days ?? []).flatMap(
        (day) => data.latest(key, measure, day) ?? [],
      ),
    )
    .sort((a, b) => b.day - a.day);
  return under<Table>('sources', {
    name: 'filed',
    title: 'As filed',
    note: 'Amounts are in millions. A flow covers the months shown, up to its date.',
    columns: [
      { key: 'date', label: 'Date', format: 'date' },
      {
        key: 'measure',
        label: 'Item',
        format: 'text',
        labels: Object.fromEntries(data.measures.map((measure) => [measure, MEASURES[measure].label])),
      },
      { key: 'value', label: 'Value', format: 'number', digits: 3 },
      { key: 'months', label: 'Months', format: 'integer' },
      { key: 'estimated', label: 'Estimated', format: 'boolean' },
      { key: 'file', label: 'File', format: 'text' },
    ],
    rows: observations.map(({ day, measure, value, months, estimated, file }) => ({
      date: isoDate(day),
      measure,
      value,
      months: months ?? null,
      estimated: !!estimated,
      file,
    })),
  });
}

export function sourcesTable({ data, key: firm, day, knownBy }: Bank): Table {
  return under<Table>('sources', {
    name: 'sources',
    title: 'Source files',
    note: 'The last value of each measure on or before the as-of date, and the file that it came from.',
    columns: [
      { key: 'measure', label: 'Measure', format: 'text' },
      { key: 'latest', label: 'Latest value', format: 'text' },
      { key: 'date', label: 'Dated', format: 'date' },
      { key: 'first', label: 'Data from', format: 'date' },
      { key: 'file', label: 'File', format: 'text' },
    ],
    rows: data.measures.flatMap((measure) => {
      const [series, latest] = [
        data.series(firm, measure),
        data.latest(firm, measure, MEASURES[measure].kind === 'market' ? day : knownBy),
      ];
      if (!series || !latest) return [];
      const { label, value, date, source } = explainedInput(latest, data.currency);
      return [{ measure: label, latest: value, date, first: isoDate(series.days[0]), file: source }];
    }),
  });
}
