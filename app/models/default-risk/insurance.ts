import { countedInTotals } from '../../bank/banks.ts';
import { gap, type Gap, type OrGap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { contentKey, mapCached } from '../../compute/cached.ts';
import { plainPercent } from '../../display/format.ts';
import { sum } from '../../math/statistics.ts';
import { failed } from '../../outcome.ts';
import { noneMeasured, returnPanel } from '../return-panel/index.ts';
import { withDistance, type FirmDefault } from './firms.ts';
import type { DefaultRiskOptions } from './options.ts';
import type { Estimated, Premium } from './premium.ts';
import { premiumTask } from './tasks.ts';

export type ProbabilitySource = 'cds' | 'merton';

/** With a larger relative error, a few draws carry the whole estimate. */
const LARGEST_ERROR = 0.3;

const IN_PARENT = gap('in_parent', 'Its debt is counted within its parent’s.');
const NO_SPREAD = gap(
  'missing_item',
  'It has no recent CDS spread.',
  'import one, or price the insurance from Merton’s model',
);

export interface Insurance extends Omit<Premium, 'parts'> {
  source: ProbabilitySource;
  /** Of the firms that are insured. */
  debt: number;
  /** By key. */
  parts: Map<string, Estimated & { share: number }>;
  /** Why each of the other firms with a distance to default is not insured. */
  gaps: Map<string, Gap>;
}

export function probabilitySource(
  firms: readonly FirmDefault[],
  { probabilities }: DefaultRiskOptions,
): ProbabilitySource {
  if (probabilities !== 'auto') return probabilities;
  const balance = sum(withDistance(firms).map(({ cds, debt }) => (cds ? debt : -debt)));
  return balance >= 0 ? 'cds' : 'merton';
}

/** The price of insuring the firms' creditors against distress for a year. */
export async function insure(
  firms: readonly FirmDefault[],
  options: DefaultRiskOptions,
  context: Context,
): Promise<OrGap<Insurance>> {
  const { data } = context;
  const source = probabilitySource(firms, options);
  const measured = withDistance(firms);
  const unmeasured = firms.flatMap(({ bank, merton }) =>
    failed(merton) ? [[bank.key, merton] as const] : [],
  );
  if (measured.length === 0) return noneMeasured('No firm can be insured', new Map(unmeasured), data);
  const priced = measured.flatMap((firm) => {
    const probability = source === 'cds' ? firm.cds?.probability : firm.probability;
    return probability === undefined ? [] : [{ ...firm, probability }];
  });
  const byBank = new Map(priced.map((firm) => [firm.bank, firm]));
  const { firms: complete, gaps } = returnPanel([...byBank.keys()], options);
  // Only a parent that is itself insured can stand for its bank.
  const insured = countedInTotals(data, complete);
  for (const firm of complete) if (!insured.includes(firm)) gaps.set(firm.bank.key, IN_PARENT);
  for (const { bank } of measured) if (!byBank.has(bank)) gaps.set(bank.key, NO_SPREAD);
  if (insured.length === 0) return noneMeasured('No firm can be insured', gaps, data);

  const terms = insured.flatMap(({ bank }) => byBank.get(bank) ?? []);
  const { loss_given_default: lossGivenDefault, distress_threshold: threshold, draws, seed } = options;
  const settings = { lossGivenDefault, threshold, draws, seed };
  const series = insured.map(({ returns }) => returns);
  const debts = Float64Array.from(terms, ({ debt }) => debt);
  const probabilities = Float64Array.from(terms, ({ probability }) => probability);
  const key = `${contentKey(...series, debts, probabilities)} ${debts.length} ${Object.values(settings)}`;
  const [premium] = await mapCached(
    context,
    premiumTask,
    [{ key, input: { series, debts, probabilities, ...settings } }],
    {
      message: 'Pricing the insurance',
      bytes: () => 1000 + 50 * debts.length,
    },
  );
  if (!(premium.value > 0 && premium.standardError <= LARGEST_ERROR * premium.value))
    return gap(
      'no_fit',
      `A loss of ${plainPercent(threshold)} of all debt is too remote to be priced.`,
      'lower distress_threshold, or raise draws',
    );
  const parts = new Map(
    insured.map(({ bank }, i) => [
      bank.key,
      { ...premium.parts[i], share: premium.parts[i].value / premium.value },
    ]),
  );
  return { ...premium, source, debt: sum(debts), parts, gaps };
}
