import { banksOn } from '../../bank/banks.ts';
import type { Bank } from '../../bank/bank.ts';
import type { Gap } from '../../bank/gap.ts';
import { valuesByFirm } from '../../bank/names.ts';
import { oneDayVar } from '../../bank/value-at-risk.ts';
import type { Context } from '../../compute/context.ts';
import { usageProblem } from '../../errors.ts';
import { failed } from '../../outcome.ts';
import { assessLeverage, termsFrom, worstFirst, type LeverageAssessment } from './assess.ts';
import type { LeverageOptions } from './options.ts';
import type { Monitored } from './position.ts';
import { quotedAll, type Quoted } from './quoted.ts';

export interface Survey {
  quoted: Map<string, Quoted>;
  banks: Monitored[];
  /** Worst first. */
  assessments: LeverageAssessment[];
  /** Why each of the others has no assessment, by key. */
  gaps: Map<string, Gap>;
}

export function monitor(books: Bank, share: Quoted | undefined, assumed: Map<string, number>): Monitored {
  const { entity, data, key } = books;
  return { entity, books, valueAtRisk: oneDayVar(data, key), share, ownVolatility: assumed.get(key) };
}

/** Every bank against its limits on the as-of date. A caller that has read the banks passes them. */
export async function survey(options: LeverageOptions, context: Context, given?: Bank[]): Promise<Survey> {
  const { data } = context;
  const terms = termsFrom(options);
  const assumed = valuesByFirm(data, 'volatilities', options.volatilities);
  if (options.source === 'user' && options.annual_volatility === null && assumed.size === 0)
    throw usageProblem(
      'An assumed source of volatility needs a figure: set annual_volatility or volatilities.',
    );

  const quoted = await quotedAll(
    context,
    options,
    given?.map(({ entity }) => entity),
  );
  // A workspace of sector totals alone has them monitored in place of firms.
  const entities = data.firms.length
    ? data.firms
    : data.entities.filter(({ key }) => data.series(key, 'total_assets'));
  const banks = (given ?? banksOn(data, options, entities)).map((bank) =>
    monitor(bank, quoted.get(bank.key), assumed),
  );
  const gaps = new Map<string, Gap>();
  const assessments: LeverageAssessment[] = [];
  for (const bank of banks) {
    const found = assessLeverage(bank, data.asOf, terms);
    if (failed(found)) gaps.set(bank.entity.key, found);
    else assessments.push(found);
  }
  return { quoted, banks, assessments: assessments.sort(worstFirst), gaps };
}
