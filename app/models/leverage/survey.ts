import type { Context } from '../../compute/context.ts';
import { usageProblem } from '../../errors.ts';
import { failed, type Exclusion } from '../../outcome.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import { assess, gravestFirst, termsFrom, type Assessment } from './assess.ts';
import { ownVolatilities, positionOn, readBank, whyNoPosition, type Bank } from './bank.ts';
import type { LeverageOptions } from './options.ts';
import { quotedAll, type Quoted } from './quoted.ts';

interface Survey {
  quoted: Map<string, Quoted>;
  banks: Bank[];
  /** The gravest first. */
  assessments: Assessment[];
  exclusions: Exclusion[];
}

/** Every bank against its limits on the as-of date. */
export async function survey(options: LeverageOptions, context: Context): Promise<Survey> {
  const { data } = context;
  const terms = termsFrom(options);
  const assumed = ownVolatilities(data, options);
  if (options.source === 'user' && options.annual_volatility === null && assumed.size === 0)
    throw usageProblem(
      'An assumed source of volatility needs a figure: set annual_volatility or volatilities.',
    );

  const quoted = await quotedAll(context, options);
  // A workspace of sector totals alone has them monitored in place of firms.
  const monitored = data.firms.length
    ? data.firms
    : data.entities.filter(({ key }) => data.series(key, 'total_assets'));
  const banks = monitored.map((firm) => readBank(data, firm, quoted.get(firm.key), assumed.get(firm.key)));
  const exclusions: Exclusion[] = [];
  const assessments = banks
    .flatMap((bank) => {
      const position = positionOn(bank, options.basis, data.asOf) ?? {
        reason: whyNoPosition(data, bank, options.basis),
      };
      if (!failed(position)) return assess(bank, position, data.asOf, terms);
      exclusions.push({ entity: bank.entity.key, reason: position.reason });
      return [];
    })
    .sort(gravestFirst);
  return { quoted, banks, assessments, exclusions };
}

export function noBanks(basis: string, data: Dataset, [first]: Exclusion[]): string {
  const example = first ? ` ${data.entity(first.entity)?.name}: ${first.reason}` : '';
  return `No bank has the figures for ${basis} leverage on ${isoDate(data.asOf)}: import balance sheets, or choose another date or basis.${example}`;
}
