import { RandomStream } from '../math/random.ts';
import { mean } from '../math/statistics.ts';
import type { BatchContent } from '../series/batch.ts';
import { periodEnd, type Day } from '../series/dates.ts';
import { BOOK, SCENARIO, STRESS_EVENT, type Scenario } from '../series/documents.ts';
import { SAMPLE_SEED, sampleMarket, shock, type SampleMarket } from './market.ts';

/** Monthly figures: the mean return, the response to the index and to interest rates, and the asset's own volatility. */
type AssetClass = [key: string, name: string, mean: number, market: number, rates: number, own: number];

const ASSET_CLASSES: AssetClass[] = [
  ['bills', 'Treasury bills', 0.002, 0, 0, 0.0003],
  ['govt', 'Government bonds', 0.0034, -0.06, 1, 0.003],
  ['credit', 'Corporate bonds', 0.0043, 0.12, 0.9, 0.006],
  ['high_yield', 'High-yield bonds', 0.0056, 0.45, 0.3, 0.012],
  ['large_caps', 'Large-company shares', 0.0072, 1, 0, 0.008],
  ['small_caps', 'Small-company shares', 0.0088, 1.2, 0, 0.024],
  ['emerging', 'Emerging-market shares', 0.008, 1.1, 0.1, 0.034],
  ['commodities', 'Commodities', 0.0042, 0.4, -0.5, 0.04],
];
const RATE_VOLATILITY = 0.013;

/** Returns and positions are in the order of the asset classes. */
const EVENTS = {
  'Share crash': [0.0001, 0.012, -0.008, -0.06, -0.17, -0.2, -0.22, -0.07],
  'Bond rout': [0.0002, -0.055, -0.065, -0.05, -0.04, -0.05, -0.08, 0.03],
};
const BOOKS = [
  {
    name: 'Aldermarsh trading book',
    basis: 'amounts',
    positions: [2400, 5200, 3600, 2800, 3400, 1500, 1700, -600],
  },
  { name: 'Ostrevane carry book', basis: 'weights', positions: [-0.3, -0.4, 0.6, 0.9, -0.2, 0.1, 0.3, 0] },
  { name: 'Winterholm liquidity book', basis: 'weights', positions: [0.45, 0.35, 0.15, 0, 0.05, 0, 0, 0] },
];
const SCENARIOS: Record<string, Scenario> = {
  'Housing slump': {
    assetLoss: 0.01,
    losses: { 'Mortgage lenders': 0.025, 'Regional banks': 0.03 },
    rwaGrowth: 0.1,
  },
  'Mild recession': { marketFall: 0.15, assetLoss: 0.005, rwaGrowth: 0.05 },
};

function byAsset(values: number[]): Record<string, number> {
  return Object.fromEntries(ASSET_CLASSES.map(([key], j) => [key, values[j]]));
}

/** The index's log return in each whole month. */
function monthlyReturns({ days, returns }: SampleMarket): Map<Day, number> {
  const months = new Map<Day, number>();
  for (let t = 1; t < days.length; t++) {
    const month = periodEnd(days[t], 'month');
    months.set(month, (months.get(month) ?? 0) + returns[t]);
  }
  return months;
}

/** The sample's asset classes, stress events, books and scenarios. */
export function tradingSample(): Pick<BatchContent, 'entities' | 'series' | 'documents'> {
  const months = monthlyReturns(sampleMarket());
  const index = [...months.values()];
  const rateStream = new RandomStream(SAMPLE_SEED, 'rates');
  const rates = index.map(() => RATE_VOLATILITY * shock(rateStream));
  return {
    entities: ASSET_CLASSES.map(([key, name]) => ({ key, name, role: 'series' })),
    series: ASSET_CLASSES.map(([key, , average, toMarket, toRates, own]) => {
      const random = new RandomStream(SAMPLE_SEED, key);
      const moves = index.map((move, t) =>
        Math.expm1(toMarket * move + toRates * rates[t] + own * shock(random)),
      );
      const drift = average - mean(moves);
      return {
        entity: key,
        measure: 'return',
        days: Int32Array.from(months.keys()),
        values: Float64Array.from(moves, (move) => Number((move + drift).toFixed(6))),
      };
    }),
    documents: [
      ...Object.entries(EVENTS).map(([name, returns]) => ({
        kind: STRESS_EVENT.kind,
        name,
        body: { returns: byAsset(returns) },
      })),
      ...BOOKS.map(({ name, basis, positions }) => ({
        kind: BOOK.kind,
        name,
        body: { basis, positions: byAsset(positions) },
      })),
      ...Object.entries(SCENARIOS).map(([name, body]) => ({ kind: SCENARIO.kind, name, body })),
    ],
  };
}
