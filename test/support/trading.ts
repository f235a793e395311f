import { RandomStream } from '../../app/math/random.ts';
import { tailOf } from '../../app/models/tail-risk/tail.ts';
import { monthEnd } from '../../app/series/dates.ts';
import { importedWorkspace } from './cli.ts';
import { shared } from './shared.ts';

/** The options of the audit in Alexander, Baptista and Yan (2012). */
export const PAPER_OPTIONS = { to: '2006-12-31', riskFree: 't_bills', maxReturn: 0.0216, bounds: 'variable' };

/** The nine assets and two events of that paper, through the command line's importer. */
export function paperWorkspace() {
  return importedWorkspace(
    shared('data/trading-book-monthly-1982-2009.csv'),
    shared('data/trading-book-stress-events.csv'),
    '--measure',
    'return',
  );
}

/** Synthetic returns by period and asset, with fat tails and a common factor. The first asset is riskless. */
export function syntheticReturns(seed, assets, periods, scale = 1) {
  const random = new RandomStream(seed, 'returns');
  const shock = () => random.normal() * (random.uniform() < 0.08 ? 2.2 : 1);
  return Array.from({ length: periods }, () => {
    const market = shock();
    return Array.from({ length: assets }, (_, j) =>
      j === 0 ? 0.003 * scale : scale * (0.004 + 0.001 * j + 0.006 * j * market + 0.02 * shock()),
    );
  });
}

export function universeFrom(returns, events, confidence, minWeight = -0.5, maxWeight = 1.5) {
  const losses = (row) => Float64Array.from(row, (each: number) => -each);
  const means = Float64Array.from(
    returns[0],
    (_, j) => returns.reduce((total, row) => total + row[j], 0) / returns.length,
  );
  return {
    states: returns.map(losses),
    events: events.map(losses),
    means,
    minWeight,
    maxWeight,
    tail: tailOf(returns.length, confidence),
  };
}

/** A batch of assets named a0, a1 and so on. Their returns end each month from January 1990, or each day. */
export function assetBatch(returns, events = {}, daily = false) {
  const keys = returns[0].map((_, j) => `a${j}`);
  const days = Int32Array.from(returns, (_, t) => (daily ? monthEnd(1990, 1) + t : monthEnd(1990, t + 1)));
  return {
    entities: keys.map((key) => ({ key, role: 'series' })),
    series: keys.map((entity, j) => ({
      entity,
      measure: 'return',
      days,
      values: Float64Array.from(returns, (row) => row[j]),
    })),
    documents: Object.entries(events).map(([name, row]: [string, number[]]) => ({
      kind: 'stress-event',
      name,
      body: { returns: Object.fromEntries(row.map((each, j) => [keys[j], each])) },
    })),
  };
}

/** Two synthetic events, in which the riskier assets lose more. */
export function syntheticEvents(assets) {
  const event = (slope, tilt) =>
    Array.from({ length: assets }, (_, j) => (j ? -slope * j + tilt * (j % 3) : 0.0005));
  return { Crash: event(0.02, 0.01), Slump: event(0.012, -0.015) };
}
