import type { Table } from '../results/result.ts';
import type { Run } from '../results/run.ts';

export function exclusionsTable({ result }: Run): Table {
  return {
    name: 'exclusions',
    title: 'Left out, and why',
    columns: [
      { key: 'firm', label: 'Institution', format: 'entity' },
      { key: 'reason', label: 'Reason', format: 'text' },
    ],
    rows: result.exclusions.map(({ entity, reason }) => ({ firm: entity, reason })),
  };
}

/** The keys of the excluded entities, under each distinct reason. */
export function exclusionsByReason({ result }: Run): Map<string, string[]> {
  const byReason = new Map<string, string[]>();
  for (const { entity, reason } of result.exclusions) {
    if (!byReason.has(reason)) byReason.set(reason, []);
    byReason.get(reason)?.push(entity);
  }
  return byReason;
}
