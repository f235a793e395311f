import type { Row } from '../results/result.ts';
import type { Run } from '../results/run.ts';

/** The rows of the banks in the watchlist's critical tier, worst first. */
export function criticalRows(runs: Run[]): Row[] {
  const watchlist = runs.find(({ analysis }) => analysis === 'overview' || analysis === 'early-warning');
  return watchlist?.result.tables[0].rows.filter(({ tier }) => tier === 'critical') ?? [];
}

export function largestFirst(rows: Row[]): Row[] {
  return [...rows].sort((a, b) => Number(b.total_assets) - Number(a.total_assets));
}

/** The critical banks that get a profile, worst first. Of more than `most`, the largest: their failure would cost most. */
export function banksToProfile(runs: Run[], most: number): string[] {
  const rows = criticalRows(runs);
  const largest = new Set(largestFirst(rows).slice(0, most));
  return rows.filter((row) => largest.has(row)).map(({ firm }) => String(firm));
}
