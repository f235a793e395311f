import type { Gap, OrGap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { isoDate } from '../../series/dates.ts';
import { noneMeasured } from '../return-panel/index.ts';
import { firmDefaults, type FirmDefault } from './firms.ts';
import { insure, type Insurance } from './insurance.ts';
import type { DefaultRiskOptions } from './options.ts';

export interface DefaultRisk {
  /** The nearest to default first, then those with only a CDS spread. */
  firms: FirmDefault[];
  insurance: OrGap<Insurance>;
  gaps: Map<string, Gap>;
}

export async function defaultRiskOn(
  options: DefaultRiskOptions,
  context: Context,
): Promise<OrGap<DefaultRisk>> {
  const { data } = context;
  const { firms, gaps } = firmDefaults(data, options);
  if (firms.length === 0)
    return noneMeasured(`No firm has a distance to default on ${isoDate(data.asOf)}`, gaps, data);
  return { firms, gaps, insurance: await insure(firms, options, context) };
}
