import { banksOn } from '../../bank/banks.ts';
import type { Bank } from '../../bank/bank.ts';
import { gap, type Gap, type OrGap } from '../../bank/gap.ts';
import { valuesByFirm } from '../../bank/names.ts';
import type { Context } from '../../compute/context.ts';
import { inSentence } from '../../display/format.ts';
import { Problem } from '../../errors.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Named } from '../../series/catalog.ts';
import { isoDate } from '../../series/dates.ts';
import type { Scenario } from '../../series/documents.ts';
import { estimateBetas } from '../srisk/index.ts';
import { stressedBank, type StressedBank } from './banks.ts';
import type { StressOptions } from './options.ts';
import { runScenario, type Setting, type StressOutcome } from './outcome.ts';
import { chosenScenario } from './scenario.ts';
import { assignBetas } from './shock.ts';

export interface StressTest {
  setting: Setting;
  outcome: StressOutcome;
  /** Why each of the other firms has no outcome, by key. */
  gaps: Map<string, Gap>;
}

/** Every bank under the scenario that the options choose. A caller that has read the banks passes them. */
export async function stressTest(
  options: StressOptions,
  context: Context,
  all: Bank[] = banksOn(context.data, options),
): Promise<OrGap<StressTest>> {
  const { data } = context;
  const ownRatios = valuesByFirm(data, 'k_for', options.k_for);
  const banks: StressedBank[] = [];
  const gaps = new Map<string, Gap>();
  for (const bank of all) {
    const found = stressedBank(bank, ownRatios.get(bank.key) ?? options.k, options.book_leverage_limit);
    if (failed(found)) gaps.set(bank.key, found);
    else banks.push(found);
  }
  if (banks.length === 0) {
    const [first] = gaps;
    const example = first ? `, as with ${data.entity(first[0])?.name}: ${inSentence(first[1].cause)}` : '.';
    return gap(
      'missing_item',
      `No bank has a usable balance sheet on ${isoDate(data.asOf)}${example}`,
      first?.[1].remedy ?? 'import assets and equity, or choose another date',
    );
  }
  const fitted = await estimateBetas(
    context,
    banks.map(({ bank }) => bank),
    options,
  );
  const setting = {
    data,
    betas: assignBetas(banks, fitted, options.assumed_beta),
    bookLimit: options.book_leverage_limit,
    passThrough: options.pass_through,
  };
  const outcome = attemptScenario(
    chosenScenario(options, data, 2 * fitted.size >= banks.length),
    setting,
    'data',
  );
  return failed(outcome)
    ? gap('missing_item', outcome.reason)
    : { setting, outcome, gaps: new Map([...gaps, ...outcome.gaps]) };
}

/** A scenario that cannot be run gives its reason: for any problem, or for one of this kind alone. */
export function attemptScenario(
  scenario: Named<Scenario>,
  setting: Setting,
  kind?: Problem['kind'],
): Outcome<StressOutcome> {
  try {
    return runScenario(scenario, setting);
  } catch (error) {
    if (error instanceof Problem && (kind ?? error.kind) === error.kind) return { reason: error.message };
    throw error;
  }
}
