import { Bank } from '../../bank/bank.ts';
import type { Chart, Trace } from '../../results/chart.ts';
import { crisisSpans } from '../../results/crises.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Row, Table } from '../../results/result.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { MEASURES, type Measure } from '../../series/measures.ts';
import { valueOn } from '../../series/series.ts';

const FILED: Measure[] = [
  'total_assets',
  'total_liabilities',
  'book_equity',
  'separate_accounts',
  'cet1_capital',
  'tier1_capital',
  'rwa',
  'leverage_exposure',
  'var_99',
  'total_capital',
  'average_assets',
];

function filedOn({ filings }: Bank, measure: Measure, day: Day): number | null {
  return filings.on(measure, day)?.value ?? null;
}

function filingDays({ filings, knownBy }: Bank): Day[] {
  const days = new Set(FILED.flatMap((measure) => Array.from(filings.series(measure)?.days ?? [])));
  return [...days].filter((day) => day <= knownBy).sort((a, b) => a - b);
}

export function balanceSheetTable(bank: Bank): Table {
  const rows = filingDays(bank)
    .reverse()
    .map((day): Row => ({
      date: isoDate(day),
      ...Object.fromEntries(FILED.map((measure) => [measure, filedOn(bank, measure, day)])),
    }));
  return {
    name: 'balance-sheet',
    title: 'Balance sheet',
    columns: [
      { key: 'date', label: 'Date', format: 'date' },
      ...FILED.map((key) => ({
        key,
        label: MEASURES[key].label,
        format: 'amount' as const,
        detail: !rows.some((row) => row[key]),
      })),
    ],
    rows,
  };
}

/** Assets above, and equity at book and market value below. Nothing for fewer than three filings. */
export function balanceSheetChart(bank: Bank): Chart[] {
  const x = filingDays(bank).filter((day) => filedOn(bank, 'total_assets', day) !== null);
  if (x.length < 3) return [];
  const filed = (name: string, measure: Measure): Trace => ({
    name,
    style: 'line',
    x,
    y: x.map((day) => filedOn(bank, measure, day)),
  });
  const caps = bank.filings.series('market_cap');
  const weekly = Array.from(caps?.days ?? []).filter(
    (_, index, all) => all.length < 400 || (all.length - 1 - index) % 5 === 0,
  );
  const market: Trace[] = caps
    ? [
        {
          name: 'Market capitalisation',
          style: 'line',
          x: weekly,
          y: weekly.map((day) => valueOn(caps, day) ?? null),
        },
      ]
    : [];
  return [
    {
      kind: 'xy',
      name: 'balance-sheet',
      title: 'Assets and equity',
      briefing: true,
      x: { title: 'Date', format: 'date' },
      spans: crisisSpans(bank.data, x[0]),
      panels: [
        { y: { title: 'Assets', format: 'amount' }, traces: [filed('Total assets', 'total_assets')] },
        {
          y: { title: 'Equity', format: 'amount' },
          traces: [filed('Book equity', 'book_equity'), ...market],
        },
      ],
    },
  ];
}

export function sourcesTable({ data, key: firm, day, knownBy }: Bank): Table {
  return {
    name: 'sources',
    title: 'Source files',
    note: 'The last value of each measure on or before the as-of date, and the file that it came from.',
    briefing: true,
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
  };
}
