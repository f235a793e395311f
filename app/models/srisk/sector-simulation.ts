import { gap, required, type Gap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { cached, contentKey, mapCached } from '../../compute/cached.ts';
import { stages } from '../../compute/stages.ts';
import { dataProblem } from '../../errors.ts';
import { garchResiduals } from '../../math/garch.ts';
import { failed } from '../../outcome.ts';
import type { Series } from '../../series/series.ts';
import { assess, type FirmRisk } from './assess.ts';
import { STANDARD_CRISIS, type SriskOptions } from './options.ts';
import { pathsFor } from './paths.ts';
import { sectorCrisis, sectorReturns, steeringFall, type SectorCrisis } from './sector.ts';
import { gainsTask, garchTask, KEPT, mixedPathsTask } from './tasks.ts';

type SectorOptions = Omit<SriskOptions, 'd' | 'method' | 'asynchronous'>;

/** The crisis among the firms that can be simulated; and for each of the others, why not. */
async function simulateFirms(
  options: SectorOptions,
  context: Context,
  firms: FirmRisk[],
  pool: Series,
): Promise<{ crisis: SectorCrisis; reasons: (string | undefined)[] }> {
  const [fitting, drawing, simulating] = stages(context, 0, 0.1, 0.55);
  // Any steering is unbiased. One by the sector's own returns also finds the days on which it fell alone.
  const returns = sectorReturns(firms, pool.days);
  const poolKey = contentKey(pool.values, returns);
  const [garch] = await mapCached(fitting, garchTask, [{ key: poolKey, input: returns }], {
    message: 'Fitting the sector',
  });
  if (failed(garch)) throw dataProblem(`The sector cannot be modelled. ${garch.reason}`);
  const request = {
    model: { garch, residuals: garchResiduals(returns, garch), horizon: options.horizon },
    fall: steeringFall(firms),
    seed: options.seed,
    effectivePaths: pathsFor(0.35, options.target_error),
  };
  const key = [poolKey, request.fall, options.horizon, options.seed, request.effectivePaths].join(' ');
  drawing.progress(0, 'Drawing paths');
  const [paths] = await mapCached(drawing, mixedPathsTask, [{ key, input: request }], {
    message: 'Drawing paths',
    bytes: ({ days }) => days.byteLength,
  });
  const daysKey = contentKey(pool.days);
  const work = firms.map((firm) => ({
    key: `${key} ${daysKey} ${firm.key}`,
    input: { returns: firm.returns, fit: firm.fit, pool, paths },
  }));
  const gains = await mapCached(simulating, gainsTask, work, {
    message: 'Simulating firms',
    bytes: () => 4 * paths.weights.length,
  });

  const reasons = gains.map((own) => (failed(own) ? own.reason : undefined));
  const members = firms.filter((_, index) => !reasons[index]);
  if (members.length === 0) throw dataProblem(`No firm can be simulated. ${reasons[0]}`);
  const simulated = gains.filter((own) => own instanceof Float32Array);
  return { crisis: sectorCrisis(members, simulated, paths.weights), reasons };
}

export async function simulateSector(
  options: SectorOptions,
  context: Context,
): Promise<{ members: FirmRisk[]; crisis: SectorCrisis; gaps: Map<string, Gap> }> {
  const [assessing, simulating] = stages(context, 0.35, 0.65);
  const assessment = required(
    await assess({ ...options, d: STANDARD_CRISIS.d, method: 'beta', asynchronous: false }, assessing),
  );
  const { market } = assessment;
  if (failed(market)) throw dataProblem(`The index cannot be modelled. ${market.reason}`);
  const firms = [...assessment.firms].sort((a, b) => (a.entity.key < b.entity.key ? -1 : 1));
  const key = [
    [market.key, options.horizon, options.seed, options.target_error],
    firms.map((firm) => [firm.key, firm.debt, firm.marketCap, firm.k]),
  ].join();
  const { crisis, reasons } = await cached(
    simulating,
    { ...KEPT, group: 'srisk', name: 'sector', key, message: 'Simulating firms', bytes: 300 * firms.length },
    () => simulateFirms(options, simulating, firms, market.pool),
  );
  const exploded = reasons.flatMap((reason, index) =>
    reason ? [[firms[index].entity.key, gap('no_fit', reason)] as const] : [],
  );
  return {
    members: firms.filter((_, index) => !reasons[index]),
    crisis,
    gaps: new Map([...assessment.gaps, ...exploded]),
  };
}
