import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import { formatPercent, inSentence, longDate } from '../../display/format.ts';
import type { Chart, Panel, Trace } from '../../results/chart.ts';
import { crisisSpans } from '../../results/crises.ts';
import { partsOf, type Day } from '../../series/dates.ts';
import { classLabel } from '../../series/documents-projection.ts';
import { MEASURES, type Measure } from '../../series/measures.ts';
import { valueOn } from '../../series/series.ts';
import { BALANCE_SHEET, FUNDING, loanClasses, statementOf, under, type Statement } from './statements.ts';

const FEWEST_FOR_LINES = 3;
/** In days, from one filing to the next on average: a little over a year. */
const WIDEST_SPACING = 400;

const EARNINGS: Measure[] = [
  'net_interest_income',
  'noninterest_income',
  'noninterest_expense',
  'provisions',
  'net_income',
];

/** A line between a few filings years apart would invent a path. Then the latest is drawn as bars. */
function isHistory(days: Day[]): boolean {
  return (
    days.length >= FEWEST_FOR_LINES && days[days.length - 1] - days[0] <= WIDEST_SPACING * (days.length - 1)
  );
}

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

interface Drawing {
  name: string;
  title: string;
  lines: Line[];
  style: Trace['style'];
  /** A caveat on the figures of these days. */
  noteOn?(days: Day[]): string | undefined;
}

function statementChart(
  bank: Bank,
  { days: all }: Statement,
  { name, title, lines, style, noteOn }: Drawing,
): Chart[] {
  const days = isHistory(all) ? all : all.slice(-1);
  const traces = tracesOf(lines, days, style);
  if (traces.length === 0) return [];
  const value = { title: 'Amount', format: 'amount' } as const;
  const note = noteOn?.(days);
  if (days.length > 1) return [{ ...overTime(bank, name, title, [{ y: value, traces }]), note }];
  return [
    {
      kind: 'bars',
      name,
      title: `${title}, ${longDate(days[0])}`,
      note,
      categories: traces.map((trace) => trace.name),
      value,
      series: [{ name: title, values: traces.map(({ y }) => y[0]) }],
    },
  ];
}

function growthInWords({ x, y }: Trace): string {
  const known = x.flatMap((day, at) => (y[at] === null ? [] : [{ day, assets: y[at] }]));
  const [first, last] = [known[0], known[known.length - 1]];
  const growth = last.assets / first.assets - 1;
  return growth && first.assets > 0 && last.assets > 0
    ? `Its assets have ${growth > 0 ? 'grown' : 'shrunk'} by ${formatPercent(Math.abs(growth), 0)} since ${partsOf(first.day).year}`
    : 'Assets and equity';
}

/** Assets above, and equity at book and market value below. */
function balanceSheetChart(bank: Bank): Chart[] {
  const sheet = statementOf(bank, BALANCE_SHEET, ['total_assets']);
  const assets = tracesOf([item(sheet, 'total_assets')], sheet.days, 'line');
  if (!isHistory(sheet.days) || assets.length === 0) return [];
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
        growthInWords(assets[0]),
        panels.filter(({ traces }) => traces.length),
      ),
      briefing: true,
    },
  ];
}

const isSplit = ({ days, entry }: Statement): boolean =>
  days.every((day) => entry('uninsured_deposits', day));

/** Parts that do not overlap, and so add up to total assets. */
function fundingLines(funding: Statement): Line[] {
  const at = (measure: Measure, day: Day): number | undefined => funding.entry(measure, day)?.value;
  const less =
    (whole: Measure, parts: Measure[]): Line[1] =>
    (day) =>
      at(whole, day) && parts.reduce((rest, part) => rest - (at(part, day) ?? 0), at(whole, day) ?? 0);
  return [
    ...(isSplit(funding)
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

/** The first of the classes, where no other, and no loans without a class, can be as large. */
function largestClass({ days, entry }: Statement, classes: Measure[]): Measure | undefined {
  const last = days[days.length - 1];
  const amounts = classes.flatMap((measure) => entry(measure, last)?.value ?? []);
  if (classes.length < 2 || amounts.length < classes.length) return undefined;
  const unclassed = amounts.reduce((rest, amount) => rest - amount, entry('loans', last)?.value ?? 0);
  return amounts[0] > Math.max(amounts[1], unclassed) ? classes[0] : undefined;
}

function loansChart(bank: Bank): Chart[] {
  const loans = statementOf(bank, loanClasses(bank));
  const latest = (measure: Measure): number =>
    loans.entry(measure, loans.days[loans.days.length - 1])?.value ?? 0;
  const classes = [...loans.measures].sort((a, b) => latest(b) - latest(a));
  const lines = classes.map((measure) => item(loans, measure));
  const largest = largestClass(loans, classes)?.slice('loans_'.length);
  return statementChart(bank, loans, { name: 'loans', title: 'Loans by class', lines, style: 'area' }).map(
    (chart) =>
      largest
        ? {
            ...chart,
            title: `Its largest class of loans is ${inSentence(classLabel(largest))}`,
            note: `${chart.title}.`,
          }
        : chart,
  );
}

function incomeChart(bank: Bank): Chart[] {
  const income = statementOf(bank, EARNINGS);
  return statementChart(bank, income, {
    name: 'income',
    title: 'Income in a quarter',
    lines: EARNINGS.map((measure) => item(income, measure)),
    style: 'line',
    noteOn: (days) =>
      days.some((day) => EARNINGS.some((measure) => income.entry(measure, day)?.averaged))
        ? 'Where the quarter before is not on file, this is the average quarter of a longer report.'
        : undefined,
  });
}

function fundingChart(bank: Bank): Chart[] {
  const funding = statementOf(bank, FUNDING, ['deposits']);
  const uninsured = (day: Day): Input[] => funding.entry('uninsured_deposits', day)?.inputs ?? [];
  return statementChart(bank, funding, {
    name: 'funding',
    title: 'Funding',
    lines: fundingLines(funding),
    style: 'area',
    noteOn: (days) =>
      isSplit(funding) && bank.sources(days.flatMap(uninsured)).some(({ estimated }) => estimated)
        ? 'The split into insured and uninsured deposits is estimated.'
        : undefined,
  });
}

export function statementCharts(bank: Bank): Chart[] {
  return [balanceSheetChart, loansChart, incomeChart, fundingChart]
    .flatMap((draw) => draw(bank))
    .map((chart) => under('statements', chart));
}
