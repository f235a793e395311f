import { counted } from '../../display/format.ts';
import { columnsOf } from '../../exhibits/srisk/columns.ts';
import { sum } from '../../math/statistics.ts';
import {
  aggregateShortfall,
  byGroup,
  type FirmPoint,
  type LrmesMethod,
  type Point,
} from '../../models/srisk/index.ts';
import type { Exclusion } from '../../outcome.ts';
import type { Column, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';

const DATE: Column = { key: 'date', label: 'Date', format: 'date' };
const TOTALS: Column[] = [
  ...columnsOf(['srisk']),
  { key: 'firms', label: 'Firms', format: 'integer' },
  { key: 'firms_short', label: 'Firms short', format: 'integer' },
  ...columnsOf(['leverage', 'market_cap', 'debt']),
];

function totalsOf(firms: FirmPoint[]): Record<string, number | null> {
  const [marketCap, debt] = [sum(firms.map((firm) => firm.marketCap)), sum(firms.map((firm) => firm.debt))];
  const known = (value: number): number | null => (firms.length ? value : null);
  return {
    srisk: known(aggregateShortfall(firms.map(({ srisk }) => srisk))),
    firms: firms.length,
    firms_short: known(firms.filter(({ srisk }) => srisk > 0).length),
    leverage: known((debt + marketCap) / marketCap),
    market_cap: known(marketCap),
    debt: known(debt),
  };
}

/** The latest date first, as a reader looks for it. */
export function historyTables(points: Point[], method: LrmesMethod): Table[] {
  const dated = points.map((point) => ({ ...point, date: isoDate(point.day) })).reverse();
  const [sriskKey, lrmesKey] = [`srisk_${method}`, `lrmes_${method}`] as const;
  return [
    {
      name: 'firms',
      title: 'By firm',
      columns: [
        DATE,
        ...columnsOf(
          ['rank', 'firm', 'srisk', 'srisk_share', 'lrmes', 'beta', 'leverage', 'market_cap', 'debt'],
          ['group', sriskKey, lrmesKey],
        ),
      ].map((column) => ({ ...column, headline: false })),
      rows: dated.flatMap(({ date, firms, aggregate }) =>
        firms.map(({ entity, srisk, lrmes, beta, debt, marketCap }, index) => ({
          date,
          rank: index + 1,
          firm: entity.key,
          group: entity.group ?? null,
          srisk,
          srisk_share: aggregate && srisk > 0 ? srisk / aggregate : 0,
          lrmes,
          beta,
          leverage: (debt + marketCap) / marketCap,
          market_cap: marketCap,
          debt,
          [sriskKey]: srisk,
          [lrmesKey]: lrmes,
        })),
      ),
    },
    {
      name: 'groups',
      title: 'By group',
      columns: [DATE, ...columnsOf(['group']), ...TOTALS],
      rows: dated.flatMap(({ date, firms }) =>
        [...byGroup(firms)].map(([group, members]) => ({ date, group, ...totalsOf(members) })),
      ),
    },
    {
      name: 'total',
      title: 'In total',
      columns: [
        DATE,
        ...TOTALS,
        { key: 'reason', label: 'Why blank', format: 'text', detail: points.every(({ reason }) => !reason) },
      ],
      rows: dated.map(({ date, firms, reason }) => ({ date, ...totalsOf(firms), reason: reason ?? null })),
    },
  ];
}

/** One line for each firm that is missing on some dates, with its reason on the last of them. */
export function historyExclusions(points: Point[]): Exclusion[] {
  const gaps = new Map<string, { first: number; last: number; count: number; reason: string }>();
  for (const { day, exclusions } of points) {
    for (const { entity, reason } of exclusions) {
      const gap = gaps.get(entity);
      gaps.set(entity, { first: gap?.first ?? day, last: day, count: (gap?.count ?? 0) + 1, reason });
    }
  }
  return [...gaps].map(([entity, { first, last, count, reason }]) => ({
    entity,
    reason:
      count === points.length
        ? reason
        : `Not ranked on ${counted(count, 'date')} from ${isoDate(first)} to ${isoDate(last)}. ${reason}`,
  }));
}
