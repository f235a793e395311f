import { counted, fixed, formatPercent } from '../../display/format.ts';
import {
  balanceSheetChanges,
  lineThrough,
  type PanelBank,
  type Point,
  type Study,
} from '../../models/procyclicality/index.ts';
import type { Chart } from '../../results/chart.ts';
import type { Column, Finding, KeyFigure, Row, Table } from '../../results/result.ts';
import type { Section } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { calmAndCrisis, lineTrace, pointsTrace, rowsByQuarter } from './scatter.ts';

const slope = (key: string, label: string, help: string): Column => ({ key, label, help, format: 'number' });

export const SLOPE_COLUMNS: Column[] = [
  slope('debt_slope', 'Debt slope', 'The change in debt for each unit change in assets.'),
  slope('equity_slope', 'Equity slope', 'The change in equity for each unit change in assets.'),
  slope(
    'book_leverage_slope',
    'Book leverage slope',
    'Asset growth on leverage growth; above zero is procyclical.',
  ),
  slope(
    'enterprise_leverage_slope',
    'Enterprise leverage slope',
    'The same for enterprise value and its leverage.',
  ),
  { key: 'changes', label: 'Changes observed', format: 'integer' },
];

/** The cells of `SLOPE_COLUMNS`. A slope needs three changes. */
export function slopeCells(banks: PanelBank[]): Row {
  const { funding, book, enterprise } = balanceSheetChanges(banks);
  return {
    debt_slope: lineThrough(funding, 1)?.slope ?? null,
    equity_slope: lineThrough(funding, 2)?.slope ?? null,
    book_leverage_slope: lineThrough(book)?.slope ?? null,
    enterprise_leverage_slope: lineThrough(enterprise)?.slope ?? null,
    changes: funding.length,
  };
}

function groupsTable({ members }: Study): Table {
  const names = [...new Set(members.flatMap(({ entity }) => entity.group ?? []))];
  const rowOf = (group: string, banks: PanelBank[]): Row => ({
    group,
    banks: banks.length,
    ...slopeCells(banks),
  });
  return {
    name: 'groups',
    title: 'Sector and groups',
    note: 'Changes are added up, and growth is weighted by lagged assets, over the banks that report at both ends.',
    briefing: true,
    columns: [
      { key: 'group', label: 'Group', format: 'text' },
      { key: 'banks', label: 'Banks', format: 'integer' },
      ...SLOPE_COLUMNS,
    ],
    rows: [
      rowOf('Sector', members),
      ...names.map((name) =>
        rowOf(
          name,
          members.filter(({ entity }) => entity.group === name),
        ),
      ),
    ],
  };
}

function fundingChart(points: Point[]): Chart[] {
  const [debt, equity] = [lineThrough(points, 1), lineThrough(points, 2)];
  if (!debt || !equity) return [];
  const traces = [
    pointsTrace('Debt', points, 1, 0),
    pointsTrace('Equity', points, 2, 1),
    lineTrace(`Debt slope ${fixed(debt.slope, 2)}`, points, debt, 0),
    lineTrace(`Equity slope ${fixed(equity.slope, 2)}`, points, equity, 1),
  ];
  return [
    {
      kind: 'xy',
      name: 'funding',
      title: `A change in assets is funded mainly by ${debt.slope >= equity.slope ? 'debt' : 'equity'}`,
      briefing: true,
      x: { title: 'Change in assets', format: 'amount' },
      panels: [{ y: { title: 'Change in debt or equity', format: 'amount' }, traces }],
    },
  ];
}

function growthChart(name: string, points: Point[], size: string, leverage: string, data: Dataset): Chart[] {
  const line = lineThrough(points);
  if (!line) return [];
  const traces = [
    ...calmAndCrisis(points, data),
    lineTrace(`Slope ${fixed(line.slope, 2)}`, points, line, 'muted'),
  ];
  return [
    {
      kind: 'xy',
      name,
      title: `Growth in ${size} against ${leverage}`,
      x: { title: `Growth in ${leverage}`, format: 'percent' },
      panels: [{ y: { title: `Growth in ${size}`, format: 'percent' }, traces }],
    },
  ];
}

/** A slope within two standard errors of zero points neither way. */
function cyclicality(points: Point[], what: string, size: string): string[] {
  const line = lineThrough(points);
  if (!line) return [];
  const clear = Math.abs(line.slope) > 2 * line.standardError;
  const reading =
    line.slope > 0
      ? `rises with ${size}, which is procyclical`
      : `falls with a rise in ${size}, which is countercyclical`;
  return [`${what} ${clear ? reading : `shows no clear link with ${size}`} (slope ${fixed(line.slope, 2)}).`];
}

/** Figures 2 and 3 of Adrian and Shin (2013). */
export function balanceSheetSection(study: Study, data: Dataset): Section & { figures: KeyFigure[] } {
  const { members } = study;
  const { funding, book, enterprise } = balanceSheetChanges(members);
  const debt = lineThrough(funding)?.slope;
  const who =
    members.length === 1 ? `For ${members[0].entity.name}` : `Across ${counted(members.length, 'bank')}`;
  const cycle = [
    ...cyclicality(book, 'Book leverage', 'assets'),
    ...cyclicality(enterprise, 'Leverage at market value', 'enterprise value'),
  ];
  const findings: Finding[] = [
    debt === undefined
      ? {
          tone: 'warning',
          text: 'There are too few balance sheets to see how leverage moves: a slope needs at least four in a row, with assets that change.',
        }
      : {
          tone: 'neutral',
          text: `${who}, debt has funded ${formatPercent(debt, 0)} of each change in assets, and equity ${formatPercent(1 - debt, 0)}.`,
        },
    ...(cycle.length ? [{ tone: 'neutral' as const, text: cycle.join(' ') }] : []),
  ];
  const changes: [Point[], Column[]][] = [
    [
      funding,
      ['assets', 'debt', 'equity'].map((item) => ({
        key: `${item}_change`,
        label: `Change in ${item}`,
        format: 'amount',
      })),
    ],
    [
      book,
      [
        { key: 'leverage_growth', label: 'Book leverage growth', format: 'percent' },
        { key: 'asset_growth', label: 'Asset growth', format: 'percent' },
      ],
    ],
    [
      enterprise,
      [
        { key: 'enterprise_leverage_growth', label: 'Enterprise leverage growth', format: 'percent' },
        { key: 'enterprise_value_growth', label: 'Enterprise value growth', format: 'percent' },
      ],
    ],
  ];
  return {
    topic: 'balance-sheets',
    figures:
      debt === undefined
        ? []
        : [{ label: 'Debt slope', value: fixed(debt, 2), note: `equity slope ${fixed(1 - debt, 2)}` }],
    findings,
    charts: [
      ...fundingChart(funding),
      ...growthChart('book_growth', book, 'assets', 'book leverage', data),
      ...growthChart('enterprise_growth', enterprise, 'enterprise value', 'its leverage', data),
    ],
    tables: [
      groupsTable(study),
      {
        name: 'changes',
        title: 'By quarter',
        note: 'For the sector. Growth is the log difference.',
        columns: [
          { key: 'date', label: 'Quarter', format: 'date' },
          ...changes.flatMap(([, columns]) => columns),
        ],
        rows: rowsByQuarter(changes.map(([points, columns]) => [points, columns.map(({ key }) => key)])),
      },
    ],
  };
}
