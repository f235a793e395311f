import type { Context } from '../../compute/context.ts';
import { rewound, stages, unlessDataIsLacking } from '../../compute/stages.ts';
import { dataProblem, usageProblem, type Problem } from '../../errors.ts';
import { failed, type Exclusion, type Outcome } from '../../outcome.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { fitFirms, type FittedFirm } from './betas.ts';
import { marketPool, simulateCrisis, type MarketPool, type SimulatedCrisis } from './crisis.ts';
import { FEWEST_TAIL_DAYS } from './fit.ts';
import { firmReturns, marketData } from './market-data.ts';
import { STANDARD_CRISIS, type LrmesMethod, type SriskOptions } from './options.ts';
import { capitalRatios, positionOf, type Position } from './position.ts';
import { aggregateShortfall, capitalShortfall, lrmesFromBeta, lrmesFromMes } from './shortfall.ts';
import type { SimulatedLoss } from './simulation.ts';

/** One firm on one date. `lrmes` and `srisk` are by the ranking method. */
export interface FirmRisk extends FittedFirm, Position {
  entity: Entity;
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
  exclusions: Exclusion[];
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

function nobodyRanked(data: Dataset, all: Exclusion[], cure = ''): Problem {
  // Among many unlisted banks, what the listed ones lack is what stands in the way.
  const listed = all.filter(({ entity }) => data.quotes(entity));
  const exclusions = listed.length ? listed : all;
  const counts = new Map<string, number>();
  for (const { reason } of exclusions) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const [commonest] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [
    'The workspace has no firms: import some.',
  ];
  const example = exclusions.find(({ reason }) => reason === commonest)?.entity;
  return dataProblem(
    `No firm can be ranked on ${isoDate(data.asOf)}${example ? `, as with ${data.entity(example)?.name}` : ''}: ${commonest[0].toLowerCase()}${commonest.slice(1)}${cure}`,
  );
}

/** Every firm's SRISK on the context's date. A single run and each date of a history both come from here. */
export async function assess(
  options: SriskOptions,
  context: Context,
  { simulate = options.method === 'simulation', only }: Scope = {},
): Promise<Assessment> {
  const { data } = context;
  const obstacle =
    options.method === 'mes'
      ? mesObstacle(options)
      : options.method === 'simulation' && options.asynchronous && `The simulation ${SAME_HOURS}.`;
  if (obstacle) throw usageProblem(`${obstacle.slice(0, -1)}: rank by the beta method instead.`);
  const index = marketData(data, options);
  const ratioOf = capitalRatios(data, options);

  const reasons = new Map<string, string>();
  const candidates = (only ? [only] : data.firms)
    .filter((entity) => entity !== index.entity)
    .flatMap((entity) => {
      const position = positionOf(data, entity.key, options.lag);
      if (!failed(position)) return [{ entity, position }];
      // That a firm has left, or was never listed, says more than that its figures are old.
      const returns = firmReturns(data, entity, index);
      reasons.set(entity.key, (failed(returns) ? returns : position).reason);
      return [];
    });
  const [fitting, pooling, simulating] = stages(context, 0.6, 0, simulate ? 0.4 : 0);
  const fits = await fitFirms(
    fitting,
    candidates.map(({ entity }) => entity),
    index,
    options.asynchronous,
  );
  const fitted = candidates.flatMap(({ entity, position }) => {
    const outcome = fits.get(entity.key) as Outcome<FittedFirm>;
    if (!failed(outcome))
      return [{ ...position, ...outcome, entity, flags: [...outcome.flags, ...position.flags] }];
    reasons.set(entity.key, outcome.reason);
    return [];
  });

  const exclusions = (): Exclusion[] =>
    data.firms.flatMap(({ key }) =>
      reasons.has(key) ? [{ entity: key, reason: reasons.get(key) ?? '' }] : [],
    );
  if (fitted.length === 0) throw nobodyRanked(data, exclusions());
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
      reasons.set(firm.entity.key, chosen.reason);
      return [];
    }
    const k = ratioOf(firm.entity);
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
  if (firms.length === 0) throw nobodyRanked(data, exclusions(), ' Rank by the beta method instead.');
  firms.sort((a, b) => b.srisk - a.srisk || (a.entity.key < b.entity.key ? -1 : 1));
  return {
    asOf: data.asOf,
    index: index.entity,
    market,
    crisis,
    firms,
    aggregate: aggregateShortfall(firms.map(({ srisk }) => srisk)),
    exclusions: exclusions(),
  };
}

/** As `assess` on an earlier day, where a lack of data is an answer and no failure. */
export function assessOn(
  day: Day,
  options: SriskOptions,
  context: Context,
  scope?: Scope,
): Promise<Outcome<Assessment>> {
  return unlessDataIsLacking(assess(options, rewound(context, day), scope));
}
