import { counted, formatPercent, listed } from '../../display/format.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import { mean, standardDeviation } from '../../math/statistics.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, parseIsoDate } from '../../series/dates.ts';
import { commonHorizon, returnTable, type Asset, type Horizon, type ReturnTable } from './asset-returns.ts';
import { assetNamed, defaultAssets, inOrder } from './assets.ts';
import { cutEvents, statedEvents, type StressEvent } from './events.ts';
import type { Universe } from './frontier.ts';
import type { MarketOptions } from './market-options.ts';
import { tailOf } from './tail.ts';

const FEWEST_STATES = 10;

/** The assets, their history and the stress events, as the options choose them. */
export interface Market extends ReturnTable {
  assets: Asset[];
  horizon: Horizon;
  means: Float64Array;
  /** The position of the risk-free asset, or −1. */
  riskFree: number;
  events: StressEvent[];
}

/** Bills may lose a rounding error when rates are near zero; nothing else is taken to be free of risk. */
function steadiestIfRiskless(columns: number[][]): number {
  const spreads = columns.map(standardDeviation);
  const steadiest = spreads.indexOf(Math.min(...spreads));
  const returns = columns[steadiest];
  return returns.every((each) => each >= -0.1 * Math.abs(mean(returns))) ? steadiest : -1;
}

/** `held` are names that must be among the assets. */
export function readMarket(data: Dataset, options: MarketOptions, held: readonly string[] = []): Market {
  const stated = statedEvents(data, options);
  const noRiskFree = options.risk_free?.toLowerCase() === 'none' && !data.entity(options.risk_free);
  const namedRiskFree = options.risk_free && !noRiskFree ? assetNamed(data, options.risk_free) : undefined;
  const assets = inOrder(data, [
    ...(options.assets.length
      ? []
      : defaultAssets(data, [...held, ...stated.flatMap(({ returns }) => [...returns.keys()])])),
    ...[...options.assets, ...held].map((name) => assetNamed(data, name)),
    ...(namedRiskFree ? [namedRiskFree] : []),
  ]);
  if (assets.length === 0)
    throw dataProblem(
      'The workspace has no returns of assets other than banks: import some, or choose the assets yourself.',
    );

  const from = parseIsoDate(options.from ?? '') ?? -Infinity;
  const to = Math.min(data.asOf, parseIsoDate(options.to ?? '') ?? Infinity);
  if (from > to)
    throw usageProblem(
      `The returns cannot start on ${options.from} and end on ${isoDate(to)}: set an earlier from.`,
    );
  const horizon = commonHorizon(assets, options.frequency);
  const table = returnTable(assets, horizon, [from, to]);
  if (table.days.length < FEWEST_STATES)
    throw dataProblem(
      `There are too few observations: ${counted(table.days.length, horizon)} with a return for every asset, and at least ${FEWEST_STATES} are needed. Widen the dates${table.missing.length ? `, or leave out ${listed(table.missing[0].assets, 4)}` : ''}.`,
    );

  const columns = assets.map((_, j) => table.returns.map((returns) => returns[j]));
  let riskFree = assets.findIndex(({ key }) => key === namedRiskFree?.key);
  if (!options.risk_free) riskFree = steadiestIfRiskless(columns);
  const events = [...stated, ...cutEvents(assets, options)];
  return { ...table, assets, horizon, means: Float64Array.from(columns, mean), riskFree, events };
}

/** Each asset's loss in each period. The risk-free asset earns its mean in all of them. */
export function statesOf({ means, riskFree }: Market, returns: readonly Float64Array[]): Float64Array[] {
  return returns.map((period) => period.map((each, j) => 0 - (j === riskFree ? means[j] : each)));
}

/** With only the events that have a return for every asset. */
export function universeOf(
  market: Market,
  options: Pick<MarketOptions, 'min_weight' | 'max_weight' | 'confidence'>,
): Universe {
  const { assets, events, means, returns } = market;
  const { min_weight: minWeight, max_weight: maxWeight } = options;
  if (assets.length * minWeight > 1 + 1e-12 || assets.length * maxWeight < 1 - 1e-12)
    throw usageProblem(
      `Weights from ${formatPercent(minWeight)} to ${formatPercent(maxWeight)} cannot add up to 100% over ${counted(assets.length, 'asset')}: widen min_weight or max_weight.`,
    );
  return {
    states: statesOf(market, returns),
    events: events
      .filter((event) => assets.every(({ key }) => event.returns.has(key)))
      .map((event) => Float64Array.from(assets, ({ key }) => 0 - (event.returns.get(key) as number))),
    means,
    minWeight,
    maxWeight,
    tail: tailOf(returns.length, options.confidence),
  };
}
