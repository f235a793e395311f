import { longDate } from '../../display/format.ts';
import { firmChanges, type Assessment, type Movement } from '../../models/srisk/index.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Chart } from '../../results/chart.ts';
import type { Table } from '../../results/result.ts';

export function changesTable(earlier: Outcome<Assessment>, now: Assessment): Table {
  const changes = failed(earlier) ? [] : firmChanges(earlier, now);
  return {
    name: 'changes',
    title: 'What moved it',
    note: failed(earlier)
      ? `There is nothing to compare with. ${earlier.reason}`
      : `Since ${longDate(earlier.asOf)}. Debt, equity and risk add up to the change exactly. A dash marks a firm that is ranked on one date only.`,
    columns: [
      { key: 'firm', label: 'Firm', format: 'entity' },
      { key: 'srisk_before', label: 'SRISK before', format: 'amount' },
      { key: 'srisk', label: 'SRISK now', format: 'amount' },
      { key: 'change', label: 'Change', format: 'amount' },
      { key: 'from_debt', label: 'From debt', format: 'amount' },
      { key: 'from_equity', label: 'From equity', format: 'amount' },
      { key: 'from_risk', label: 'From risk', format: 'amount' },
    ],
    rows: changes.map(({ key, before, after, movement }) => ({
      firm: key,
      srisk_before: before,
      srisk: after,
      change: before === null || after === null ? null : after - before,
      from_debt: movement?.debt ?? null,
      from_equity: movement?.equity ?? null,
      from_risk: movement?.risk ?? null,
    })),
  };
}

export function changesChart(earlier: Assessment, now: Assessment): Chart {
  const largest = firmChanges(earlier, now)
    .filter(({ movement }) => movement)
    .slice(0, 12);
  const part = (name: string, key: keyof Movement): { name: string; values: (number | null)[] } => ({
    name,
    values: largest.map(({ movement }) => movement?.[key] ?? null),
  });
  const change = largest.length ? (largest[0].after ?? 0) - (largest[0].before ?? 0) : 0;
  const since = longDate(earlier.asOf);
  return {
    kind: 'bars',
    name: 'changes',
    title: change
      ? `SRISK ${change > 0 ? 'rose' : 'fell'} most at ${largest[0].name} since ${since}`
      : `What moved SRISK since ${since}`,
    note: 'The largest changes. A bar to the right adds to the shortfall: more debt, less equity value, or a larger loss in a crisis.',
    briefing: true,
    stacked: true,
    categories: largest.map(({ name }) => name),
    value: { title: 'Change in SRISK', format: 'amount' },
    series: [part('Debt', 'debt'), part('Equity value', 'equity'), part('Risk', 'risk')],
  };
}
