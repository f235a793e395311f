import type { Context } from '../../compute/context.ts';
import { cached, mapCached } from '../../compute/cached.ts';
import { stages } from '../../compute/stages.ts';
import { counted, plainPercent } from '../../display/format.ts';
import { garchResiduals, type GarchFit } from '../../math/garch.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Series } from '../../series/series.ts';
import type { Day } from '../../series/dates.ts';
import type { FittedFirm } from './betas.ts';
import { returnsBeside, type MarketData } from './market-data.ts';
import type { SriskOptions } from './options.ts';
import { FIRST_BATCHES, joinBatches, MOST_STORED_STEPS, pathsFor, type CrisisPaths } from './paths.ts';
import type { SimulatedLoss } from './simulation.ts';
import type { KeyedReturns } from './returns-book.ts';
import { crisisPathsTask, garchTask, KEPT, lossTask, steeringTask } from './tasks.ts';

/** With fewer effective crisis paths than this, neither a mean nor its standard error can be trusted. */
export const FEWEST_CRISIS_PATHS = 100;
/** Paths hold their days in 16 bits. */
const LARGEST_POOL = 65_535;

/** The market's model over the span that the firms cover: the days that paths are drawn from. */
export interface MarketPool {
  garch: GarchFit;
  /** Standardised residuals. */
  pool: Series;
  key: string;
}

export async function marketPool(
  context: Context,
  market: MarketData,
  firms: FittedFirm[],
): Promise<Outcome<MarketPool>> {
  const first = firms.reduce((earliest, { returns }) => Math.min(earliest, returns.days[0]), Infinity);
  const from = (day: Day): KeyedReturns => returnsBeside(market, market.entity.key, market.quotes, day);
  const whole = from(first);
  const latest = whole.returns.days.at(-LARGEST_POOL);
  const {
    marketKey: key,
    returns: { days, market: returns },
  } = latest === undefined ? whole : from(latest);
  const [garch] = await mapCached(context, garchTask, [{ key, input: returns }], {
    message: 'Fitting the market',
  });
  return failed(garch) ? garch : { garch, key, pool: { days, values: garchResiduals(returns, garch) } };
}

export interface SimulatedCrisis extends Pick<
  CrisisPaths,
  'probability' | 'probabilityError' | 'draws' | 'effectivePaths'
> {
  /** In the order of the firms. */
  losses: Outcome<SimulatedLoss>[];
}

/** The spread of losses over crisis paths, for most firms and for the wildest. Capped losses lie within ±1. */
const USUAL_SPREAD = 0.46;
const WIDER_SPREADS = [0.65, 1.1];

/** Draws the market's crisis paths once, and runs every firm along them. */
async function simulateAfresh(
  context: Context,
  { garch, pool, key: poolKey }: MarketPool,
  firms: FittedFirm[],
  { d, horizon, seed, target_error: targetError }: SriskOptions,
): Promise<Outcome<SimulatedCrisis>> {
  const message = 'Drawing crisis paths';
  const [steeringStage, first, later] = stages(context, 0, 0.9, 0.1);
  const request = { model: { garch, residuals: pool.values, horizon }, fall: d, seed };
  const steeringKey = [poolKey, d, horizon, seed].join(' ');
  steeringStage.progress(0, message);
  const [steering] = await mapCached(steeringStage, steeringTask, [{ key: steeringKey, input: request }], {
    message,
  });
  const batchSize = Math.ceil(pathsFor(USUAL_SPREAD, targetError) / FIRST_BATCHES);
  let mostBatches = FIRST_BATCHES;

  const round = async (own: Context, members: FittedFirm[], spread: number): Promise<SimulatedCrisis> => {
    const [drawing, simulating] = stages(own, 0.1, 0.9);
    const count = Math.min(mostBatches, Math.ceil(pathsFor(spread, targetError) / batchSize));
    const batches = await mapCached(
      drawing,
      crisisPathsTask,
      Array.from({ length: count }, (_, batch) => ({
        key: `${steeringKey} ${batchSize} ${batch}`,
        input: { ...request, steering, batch, effectivePaths: batchSize },
      })),
      { message, bytes: ({ days }) => days.byteLength },
    );
    mostBatches = Math.max(FIRST_BATCHES, Math.floor(MOST_STORED_STEPS / batches[0].days.length));
    const paths = joinBatches(batches);
    const key = `${steeringKey} ${targetError} ${count}`;
    const work = members.map(({ returns, fit, key: firmKey }) => ({
      key: `${key} ${firmKey}`,
      input: { returns, fit, pool, paths, targetError },
    }));
    const losses =
      paths.effectivePaths < FEWEST_CRISIS_PATHS
        ? []
        : await mapCached(simulating, lossTask, work, { message: 'Simulating firms' });
    const { probability, probabilityError, draws, effectivePaths } = paths;
    return { probability, probabilityError, draws, effectivePaths, losses };
  };

  const crisis = await round(first, firms, USUAL_SPREAD);
  if (crisis.effectivePaths < FEWEST_CRISIS_PATHS)
    return {
      reason: `A fall of ${plainPercent(d)} in ${counted(horizon, 'day')} is too remote to simulate from this index’s past: choose a smaller fall or a longer crisis.`,
    };
  // More batches come after the same first ones, so a firm's result does not depend on which round reached its target.
  for (const spread of WIDER_SPREADS) {
    const imprecise = crisis.losses.flatMap((loss, index) =>
      !failed(loss) && loss.standardError > targetError ? [index] : [],
    );
    if (imprecise.length === 0) break;
    const { losses } = await round(
      later,
      imprecise.map((index) => firms[index]),
      spread,
    );
    losses.forEach((loss, place) => (crisis.losses[imprecise[place]] = loss));
  }
  return crisis;
}

/** The paths are too large to keep between runs, so what comes of them is kept as a whole. */
export function simulateCrisis(
  context: Context,
  market: MarketPool,
  firms: FittedFirm[],
  options: SriskOptions,
): Promise<Outcome<SimulatedCrisis>> {
  const { d, horizon, seed, target_error: targetError } = options;
  const key = [market.key, d, horizon, seed, targetError, ...firms.map((firm) => firm.key)].join(' ');
  return cached(
    context,
    { ...KEPT, group: 'srisk', name: 'crisis', key, message: 'Simulating firms', bytes: 300 * firms.length },
    () => simulateAfresh(context, market, firms, options),
  );
}
