import { DOUBTS, doubtsCell } from '../../exhibits/bank/data-notes.ts';
import { capitalCells, capitalColumns } from '../../exhibits/bank/verdict.ts';
import {
  ASSETS,
  CHANGE,
  FIRM,
  HISTORY_COLUMNS,
  RANK,
  REASONS,
  SIGNAL_COLUMNS,
  TIER,
  warningCells,
} from '../../exhibits/early-warning/columns.ts';
import { joined } from '../../exhibits/early-warning/reasons.ts';
import { inputsOf, type Comparison } from '../../models/early-warning/index.ts';
import { hidingEmpty, withColumns } from '../../results/columns.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import type { Attention, Monitor } from './attention.ts';

const detail = (column: Column): Column => ({ ...column, detail: true });

/** Scripts rely on these coming first, in this order. */
const FIRST_COLUMNS: Column[] = [
  FIRM,
  REASONS,
  { key: 'srisk', label: 'SRISK', format: 'amount' },
  { key: 'leverage', label: 'Leverage', format: 'multiple', detail: true },
  { key: 'max_leverage', label: 'Risk-based limit', format: 'multiple', detail: true },
  { key: 'cet1_ratio', label: 'CET1 ratio', format: 'percent', detail: true },
  ASSETS,
  { key: 'group', label: 'Group', format: 'text', detail: true },
];

export function watchlistTable({ entries }: Attention, comparison: Comparison, monitor: Monitor): Table {
  const rows = entries.map(({ warning, reasons }): Row => {
    const { bank, signals } = warning;
    return {
      ...warningCells(warning, comparison),
      reasons: joined(reasons),
      leverage: monitor.get(bank.key)?.leverage ?? null,
      max_leverage: monitor.get(bank.key)?.maxLeverage ?? null,
      ...capitalCells(bank),
      doubts: doubtsCell({ bank, inputs: inputsOf(signals) }),
    };
  });
  const warnings = entries.map(({ warning }) => warning);
  const columns = withColumns(FIRST_COLUMNS, [
    { ...TIER, early: true },
    { ...CHANGE, early: true },
    detail(RANK),
    ...SIGNAL_COLUMNS.map(detail),
    ...HISTORY_COLUMNS,
    ...capitalColumns(warnings.map(({ bank }) => bank)).map(detail),
    DOUBTS,
  ]);
  return {
    name: 'watchlist',
    title: 'Watchlist',
    note: 'The most vulnerable first. A firm without a tier is listed only for its data.',
    briefing: true,
    columns: hidingEmpty(columns, rows),
    rows,
  };
}
