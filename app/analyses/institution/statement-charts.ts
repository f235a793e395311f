import { Bank } from '../../bank/bank.ts';
import { longDate } from '../../display/format.ts';
import type { Chart, Panel, Trace } from '../../results/chart.ts';
import { crisisSpans } from '../../results/crises.ts';
import type { Day } from '../../series/dates.ts';
import { MEASURES, type Measure } from '../../series/measures.ts';
import { valueOn } from '../../series/series.ts';
import { BALANCE_SHEET, FUNDING, INCOME, loanClasses, statementOf, type Statement } from './statements.ts';

/** With fewer filings than this, the latest is drawn as bars. */
const FEWEST_FOR_LINES = 3;

type Line = [name: string, valueOn: (day: Day) => number | undefined];

const item = ({ entry }: Statement, measure: Measure, name = MEASURES[measure].label): Line => [
  name,
  (day) => entry(measure, day)?.value,
];

function tracesOf(lines: Line[], x: Day[], style: Trace['style']): Trace[] {
  return lines
    .map(([name, valueOn]) => ({ name, style, x, y: x.map((day) => valueOn(day) ?? null) }))
    .filter(({ y }) => y.some(Boolean));
}

function overTime(bank: Bank, name: string, title: string, panels: Panel[]): Chart {
  return {
    kind: 'xy',
    name,
    title,
    x: { title: 'Date', format: 'date' },
    spans: crisisSpans(bank.data, panels[0].traces[0].x[0]),
    panels,
  };
}

function statementChart(
  bank: Bank,
  { days }: Statement,
  name: string,
  title: string,
  lines: Line[],
  style: Trace['style'],
): Chart[] {
  const traces = tracesOf(lines, days, style);
  if (traces.length === 0) return [];
  const value = { title, format: 'amount' } as const;
  if (days.length >= FEWEST_FOR_LINES) return [overTime(bank, name, title, [{ y: value, traces }])];
  const series = [{ name: title, values: traces.map(({ y }) => y[y.length - 1]) }];
  return [
    {
      kind: 'bars',
      name,
      title: `${title}, ${longDate(days[days.length - 1])}`,
      categories: traces.map((trace) => trace.name),
      value,
      series,
    },
  ];
}

/** Assets above, and equity at book and market value below. */
function balanceSheetChart(bank: Bank): Chart[] {
  const sheet = statementOf(bank, BALANCE_SHEET, ['total_assets']);
  const assets = tracesOf([item(sheet, 'total_assets')], sheet.days, 'line');
  if (sheet.days.length < FEWEST_FOR_LINES || assets.length === 0) return [];
  const caps = bank.filings.series('market_cap');
  const weekly = Array.from(caps?.days ?? []).filter(
    (_, index, all) => all.length < 400 || (all.length - 1 - index) % 5 === 0,
  );
  const equity = [
    ...tracesOf([item(sheet, 'book_equity')], sheet.days, 'line'),
    ...tracesOf([['Market capitalisation', (day) => caps && valueOn(caps, day)]], weekly, 'line'),
  ];
  const panels: Panel[] = [
    { y: { title: 'Assets', format: 'amount' }, traces: assets },
    { y: { title: 'Equity', format: 'amount' }, traces: equity },
  ];
  return [
    {
      ...overTime(
        bank,
        'balance-sheet',
        'Assets and equity',
        panels.filter(({ traces }) => traces.length),
      ),
      briefing: true,
    },
  ];
}

/** Parts that do not overlap, and so add up to total assets. */
function fundingLines(funding: Statement): Line[] {
  const at = (measure: Measure, day: Day): number | undefined => funding.entry(measure, day)?.value;
  const isSplit = funding.days.every((day) => at('uninsured_deposits', day) !== undefined);
  const less =
    (whole: Measure, parts: Measure[]): Line[1] =>
    (day) =>
      at(whole, day) && parts.reduce((rest, part) => rest - (at(part, day) ?? 0), at(whole, day) ?? 0);
  return [
    ...(isSplit
      ? ([
          ['Insured deposits', less('deposits', ['uninsured_deposits'])],
          item(funding, 'uninsured_deposits'),
        ] satisfies Line[])
      : [item(funding, 'deposits')]),
    item(funding, 'borrowings'),
    ['Other liabilities', less('total_liabilities', ['deposits', 'borrowings'])],
    item(funding, 'book_equity'),
  ];
}

export function statementCharts(bank: Bank): Chart[] {
  const [loans, income] = [statementOf(bank, loanClasses(bank)), statementOf(bank, INCOME)];
  const funding = statementOf(bank, FUNDING, ['deposits']);
  const earnings = (
    ['net_interest_income', 'noninterest_income', 'noninterest_expense', 'provisions', 'net_income'] as const
  ).map((measure) => item(income, measure));
  return [
    ...balanceSheetChart(bank),
    ...statementChart(
      bank,
      loans,
      'loans',
      'Loans by class',
      loans.measures.map((measure) => item(loans, measure)),
      'area',
    ),
    ...statementChart(bank, income, 'income', 'Income in a quarter', earnings, 'line'),
    ...statementChart(bank, funding, 'funding', 'Funding', fundingLines(funding), 'area'),
  ];
}
