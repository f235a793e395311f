import type { Row } from '../results/result.ts';
import type { Run } from '../results/run.ts';
import { USUAL_PROFILES, type BriefingPlan } from './briefing-plan.ts';

export function watchlistRun(runs: Run[]): Run | undefined {
  return runs.find(({ analysis }) => analysis === 'overview' || analysis === 'early-warning');
}

/** The rows of the banks in the watchlist's critical tier, worst first. */
export function criticalRows(runs: Run[]): Row[] {
  return watchlistRun(runs)?.result.tables[0].rows.filter(({ tier }) => tier === 'critical') ?? [];
}

export function largestFirst(rows: Row[]): Row[] {
  return [...rows].sort((a, b) => Number(b.total_assets) - Number(a.total_assets));
}

/** The critical banks that get a profile, worst first. Of more than are `wanted`, the largest: their failure would cost most. */
export function banksToProfile(runs: Run[], wanted: BriefingPlan['profiles']): string[] {
  const rows = criticalRows(runs);
  const usual = rows.length > USUAL_PROFILES.all ? USUAL_PROFILES.largest : rows.length;
  const largest = new Set(largestFirst(rows).slice(0, wanted === 'usual' ? usual : wanted));
  return rows.filter((row) => largest.has(row)).map(({ firm }) => String(firm));
}
