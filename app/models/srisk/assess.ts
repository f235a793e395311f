import { banksOn } from '../../bank/banks.ts';
import { Bank } from '../../bank/bank.ts';
import { gap, type Gap, type OrGap } from '../../bank/gap.ts';
import type { MarketPosition } from '../../bank/market-position.ts';
import { valuesByFirm } from '../../bank/names.ts';
import type { Context } from '../../compute/context.ts';
import { rewound, stages } from '../../compute/stages.ts';
import { inSentence } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { forTotals } from '../../series/ownership.ts';
import { fitFirms, type FittedFirm } from './betas.ts';
import { marketPool, simulateCrisis, type MarketPool, type SimulatedCrisis } from './crisis.ts';
import { FEWEST_TAIL_DAYS } from './fit.ts';
import { firmReturns, marketData } from './market-data.ts';
import { STANDARD_CRISIS, type LrmesMethod, type SriskOptions } from './options.ts';
import { ReturnsBook } from './returns-book.ts';
import { aggregateShortfall, capitalShortfall, lrmesFromBeta, lrmesFromMes } from './shortfall.ts';
import type { SimulatedLoss } from './simulation.ts';

/** One firm on one date. `lrmes` and `srisk` are by the ranking method. */
export interface FirmRisk extends FittedFirm, MarketPosition {
  entity: Entity;
  bank: Bank;
  k: number;
  byMethod: Record<LrmesMethod, Outcome<{ lrmes: number }>>;
  simulated?: SimulatedLoss;
  lrmes: number;
  srisk: number;
}

export interface Assessment {
  asOf: Day;
  index: Entity;
  market: Outcome<MarketPool>;
  crisis: Outcome<SimulatedCrisis>;
  /** The largest SRISK first. */
  firms: FirmRisk[];
  aggregate: number;
  /** Why each of the other firms is not ranked, by key, in the workspace's order. */
  gaps: Map<string, Gap>;
}

export interface Scope {
  /** By default, only when the ranking method needs it. */
  simulate?: boolean;
  /** One firm, in place of all. */
  only?: Entity;
}

const SAME_HOURS = 'assumes that firms and index close together';
const NOT_SIMULATED = { reason: 'The simulation was not asked for.' };

function mesObstacle({ d, horizon, asynchronous }: SriskOptions): string | undefined {
  if (asynchronous) return `The MES method ${SAME_HOURS}.`;
  return d === STANDARD_CRISIS.d && horizon === STANDARD_CRISIS.horizon
    ? undefined
    : 'The MES method holds only for a fall of 40% over 126 days.';
}

function lrmesByMes({ fit }: FittedFirm, options: SriskOptions): Outcome<{ lrmes: number }> {
  const obstacle = mesObstacle(options);
  if (obstacle) return { reason: obstacle };
  if (fit.mes !== null) return { lrmes: lrmesFromMes(fit.mes) };
  return {
    reason: `The MES method needs ${FEWEST_TAIL_DAYS} past days that would be a 2% fall at today’s volatility, and there ${fit.tailDays === 1 ? 'is 1' : `are ${fit.tailDays}`}.`,
  };
}

function nobodyRanked(data: Dataset, all: Map<string, Gap>, remedy?: string): Gap {
  // Among many unlisted banks, what the listed ones lack is what stands in the way.
  const listed = [...all].filter(([key]) => data.quotes(key));
  const gaps = listed.length ? listed : [...all];
  const none = `No firm can be ranked on ${isoDate(data.asOf)}`;
  if (gaps.length === 0) return gap('missing_item', `${none}: the workspace has no firms.`, 'import some');
  const counts = new Map<string, number>();
  for (const [, { cause }] of gaps) counts.set(cause, (counts.get(cause) ?? 0) + 1);
  const count = ([, { cause }]: [string, Gap]): number => counts.get(cause) ?? 0;
  const [key, commonest] = gaps.reduce((most, each) => (count(each) > count(most) ? each : most));
  return gap(
    commonest.code,
    `${none}, as with ${data.entity(key)?.name}: ${inSentence(commonest.cause)}`,
    remedy ?? commonest.remedy,
  );
}

/** A single run and each date of a history both come from here. */
async function assessWith(
  book: ReturnsBook,
  options: SriskOptions,
  context: Context,
  { simulate = options.method === 'simulation', only }: Scope = {},
): Promise<OrGap<Assessment>> {
  const { data } = context;
  const obstacle =
    options.method === 'mes'
      ? mesObstacle(options)
      : options.method === 'simulation' && options.asynchronous && `The simulation ${SAME_HOURS}.`;
  if (obstacle) throw usageProblem(`${obstacle.slice(0, -1)}: rank by the beta method instead.`);
  const index = marketData(data, options, book);
  if (failed(index)) return index;
  const ownRatios = valuesByFirm(data, 'k_for', options.k_for);

  const found = new Map<string, Gap>();
  const gaps = (): Map<string, Gap> =>
    new Map(
      data.firms.flatMap(({ key }) => {
        const own = found.get(key);
        return own ? [[key, own]] : [];
      }),
    );
  const banks = banksOn(
    data,
    options,
    (only ? [only] : data.firms).filter((entity) => entity !== index.entity),
  );
  const candidates = banks.flatMap((bank) => {
    const position = bank.market;
    if (!failed(position)) return [{ bank, position }];
    // That a firm has left, or was never listed, says more than that its figures are old.
    const returns = firmReturns(bank, index);
    found.set(bank.key, failed(returns) ? returns : position);
    return [];
  });
  const [fitting, pooling, simulating] = stages(context, 0.6, 0, simulate ? 0.4 : 0);
  const fits = await fitFirms(
    fitting,
    candidates.map(({ bank }) => bank),
    index,
    options.asynchronous,
  );
  const withFits = candidates.flatMap(({ bank, position }) => {
    const outcome = fits.get(bank.key) as OrGap<FittedFirm>;
    if (failed(outcome)) {
      found.set(bank.key, outcome);
      return [];
    }
    const inputs = [...position.inputs, ...bank.quotesInput(index.windowStart)];
    return [
      {
        ...position,
        ...outcome,
        bank,
        entity: bank.entity,
        inputs,
        flags: [...outcome.flags, ...position.flags],
      },
    ];
  });
  const { subsidiaries } = forTotals(
    data,
    withFits.map(({ entity }) => entity),
  );
  for (const { key } of subsidiaries)
    found.set(key, gap('in_parent', 'Its parent is ranked, and its shortfall is within the parent’s.'));
  const fitted = withFits.filter(({ entity }) => !subsidiaries.includes(entity));

  if (fitted.length === 0) return nobodyRanked(data, gaps());
  const market = await marketPool(pooling, index, fitted);
  let crisis: Outcome<SimulatedCrisis> = options.asynchronous
    ? { reason: `The simulation ${SAME_HOURS}.` }
    : NOT_SIMULATED;
  if (simulate && !options.asynchronous)
    crisis = failed(market) ? market : await simulateCrisis(simulating, market, fitted, options);

  const firms = fitted.flatMap((firm, position): FirmRisk[] => {
    const simulation = failed(crisis) ? crisis : crisis.losses[position];
    const byMethod = {
      beta: { lrmes: lrmesFromBeta(firm.fit.beta, options.d) },
      simulation,
      mes: lrmesByMes(firm, options),
    };
    const chosen = byMethod[options.method];
    if (failed(chosen)) {
      found.set(firm.entity.key, gap('no_fit', chosen.reason));
      return [];
    }
    const k = ownRatios.get(firm.entity.key) ?? options.k;
    return [
      {
        ...firm,
        k,
        byMethod,
        simulated: failed(simulation) ? undefined : simulation,
        lrmes: chosen.lrmes,
        srisk: capitalShortfall(firm.debt, firm.marketCap, chosen.lrmes, k),
      },
    ];
  });
  if (firms.length === 0) return nobodyRanked(data, gaps(), 'rank by the beta method instead');
  firms.sort((a, b) => b.srisk - a.srisk || (a.entity.key < b.entity.key ? -1 : 1));
  return {
    asOf: data.asOf,
    index: index.entity,
    market,
    crisis,
    firms,
    aggregate: aggregateShortfall(firms.map(({ srisk }) => srisk)),
    gaps: gaps(),
  };
}

/** Every firm's SRISK on the context's date. */
export function assess(options: SriskOptions, context: Context, scope?: Scope): Promise<OrGap<Assessment>> {
  return assessOn(context.data.asOf, options, context, scope);
}

/** As `assess` on an earlier day. */
export function assessOn(
  day: Day,
  options: SriskOptions,
  context: Context,
  scope?: Scope,
): Promise<OrGap<Assessment>> {
  return assessWith(ReturnsBook.of(context.data), options, rewound(context, day), scope);
}
