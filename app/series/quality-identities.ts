import type { Measure } from './measures.ts';
import { casesOf, type Case } from './quality-case.ts';
import { valueOn, type Series } from './series.ts';

/** Minority interests are in neither liabilities nor the parent's equity, and are rarely more than this share of assets. */
const BALANCE_TOLERANCE = 0.01;

function balance(assets: Series, liabilities: Series | undefined, equity: Series | undefined): Case[] {
  if (!liabilities || !equity) return [];
  const { days, values } = assets;
  const sum = (at: number): number =>
    (valueOn(liabilities, days[at]) ?? NaN) + (valueOn(equity, days[at]) ?? NaN);
  const differs = (at: number): boolean => Math.abs(sum(at) - values[at]) > BALANCE_TOLERANCE * values[at];
  return casesOf(
    'balance',
    assets,
    differs,
    (at) => `Liabilities plus equity are ${((100 * sum(at)) / values[at]).toFixed(1)}% of assets.`,
    0,
  );
}

/** The accounting identities that are reported under `measure`. `other` gives the same firm's other series. */
export function identityCases(
  measure: Measure,
  series: Series,
  other: (measure: Measure) => Series | undefined,
): Case[] {
  return measure === 'total_assets' ? balance(series, other('total_liabilities'), other('book_equity')) : [];
}
