import type { Context } from '../../compute/context.ts';
import { LEVERAGE_OPTIONS, noBanks, survey, termsFrom } from '../../models/leverage/index.ts';
import type { Outcome } from '../../outcome.ts';
import { readOptions, type OptionValues } from '../../results/options.ts';
import type { Table } from '../../results/result.ts';
import { monitorTable } from './monitor-table.ts';

/** The monitor's main table alone, for a summary that needs neither histories nor backtests. */
export async function monitorOnly(given: OptionValues, context: Context): Promise<Outcome<Table>> {
  const options = readOptions(LEVERAGE_OPTIONS, given);
  const { assessments, exclusions } = await survey(options, context);
  if (assessments.length === 0) return { reason: noBanks(options.basis, context.data, exclusions) };
  return monitorTable(assessments, context.data.asOf, termsFrom(options));
}
