import { gap, required, type Gap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { contentKey, mapCached, stages } from '../../compute/stages.ts';
import { dataProblem } from '../../errors.ts';
import { garchResiduals } from '../../math/garch.ts';
import { failed } from '../../outcome.ts';
import { assess, type FirmRisk } from './assess.ts';
import { STANDARD_CRISIS, type SriskOptions } from './options.ts';
import { pathsFor } from './paths.ts';
import { sectorCrisis, sectorReturns, steeringFall, type SectorCrisis } from './sector.ts';
import { gainsTask, garchTask, mixedPathsTask } from './tasks.ts';

export async function simulateSector(
  options: Omit<SriskOptions, 'd' | 'method' | 'asynchronous'>,
  context: Context,
): Promise<{ members: FirmRisk[]; crisis: SectorCrisis; gaps: Map<string, Gap> }> {
  const [assessing, fitting, drawing, simulating] = stages(context, 0.35, 0, 0.1, 0.55);
  const assessment = required(
    await assess({ ...options, d: STANDARD_CRISIS.d, method: 'beta', asynchronous: false }, assessing),
  );
  if (failed(assessment.market))
    throw dataProblem(`The index cannot be modelled. ${assessment.market.reason}`);
  const { pool } = assessment.market;
  // Any steering is unbiased. One by the sector's own returns also finds the days on which it fell alone.
  const firms = [...assessment.firms].sort((a, b) => (a.entity.key < b.entity.key ? -1 : 1));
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
  const work = firms.map((firm) => ({
    key: `${key} ${firm.key}`,
    input: { returns: firm.returns, fit: firm.fit, pool, paths },
  }));
  const gains = await mapCached(simulating, gainsTask, work, {
    message: 'Simulating firms',
    bytes: () => 4 * paths.weights.length,
  });

  const members = firms.filter((_, index) => !failed(gains[index]));
  const exploded = gains.flatMap((own, index) =>
    failed(own) ? [[firms[index].entity.key, gap('no_fit', own.reason)] as const] : [],
  );
  if (members.length === 0) throw dataProblem(`No firm can be simulated. ${exploded[0][1].reason}`);
  return {
    members,
    crisis: sectorCrisis(
      members,
      gains.filter((own) => own instanceof Float32Array),
      paths.weights,
    ),
    gaps: new Map([...assessment.gaps, ...exploded]),
  };
}
