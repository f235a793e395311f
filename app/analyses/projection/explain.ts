import { bankNamed } from '../../bank/banks.ts';
import { required } from '../../bank/gap.ts';
import { bracketed, fixed, formatAmount, formatPercent } from '../../display/format.ts';
import { decidingFigure, RATIO_NAMES, share } from '../../exhibits/projection/wording.ts';
import {
  leadingIn,
  project,
  quartersOf,
  totalOf,
  type ProjectionOptions,
} from '../../models/projection/index.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Explanation, Row } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import { quarterLabel } from '../../series/dates.ts';
import { classLabel } from '../../series/documents-projection.ts';

export function explainProjection(row: Row, options: ProjectionOptions, data: Dataset): Explanation {
  const bank = bankNamed(data, options, String(row.firm));
  const { banks, dates, setting } = required(project(options, data, [bank]));
  const [path] = banks;
  const { position, total, low } = path;
  const quarters = quartersOf(path);
  const amount = (value: number): string => formatAmount(value, undefined, 'millions');
  const term = (value: number): string => bracketed(amount(value));
  const toLow = totalOf(quarters.slice(0, low));
  const [start, lowest] = [leadingIn(path, 0), leadingIn(path, low)];
  const classes = position.exposures.map(([name, loans], at) => {
    const loss = path.classLosses[at];
    return {
      label: classLabel(name),
      formula: 'loans × loss rate over the projection',
      working:
        loss === null
          ? 'The scenario gives no rate.'
          : `${amount(loans)} × ${formatPercent(loss / loans, 2)} = ${amount(loss)}`,
    };
  });
  const built = quarters[setting.horizon - 1].allowance - (position.allowance ?? 0);
  return {
    steps: [
      {
        label: 'Scale for its own losses',
        formula: '(its recent charge-offs ÷ those that its mix of loans implies) ^ weight',
        working: `${fixed(path.lossScale, 2)}, which is in the rates below`,
      },
      ...classes,
      {
        label: 'Provisions',
        formula: 'loan losses + rise in the allowance',
        working: `${amount(total.loanLosses)} + ${amount(built)} = ${amount(total.provisions)}`,
      },
      {
        label: low ? `Capital in ${quarterLabel(dates[low])}, its low` : 'Capital today, its low',
        formula: 'today’s + revenue − provisions − other losses − tax − dividends, up to that quarter',
        working: `${amount(start.capital)} + ${[toLow.revenue, toLow.provisions, toLow.otherLosses, toLow.tax, toLow.dividends].map(term).join(' − ')} = ${amount(lowest.capital)}`,
      },
      {
        label: RATIO_NAMES[position.leading],
        formula: 'capital ÷ the ratio’s base',
        working: `${amount(lowest.capital)} ÷ ${amount(lowest.base)} = ${formatPercent(share(lowest), 2)}, from ${formatPercent(share(start), 2)}`,
      },
      {
        label: 'Capital needed',
        formula: 'the largest shortfall against any minimum, in any quarter',
        working: `${row.capital_needed === null ? 'Not known' : amount(path.capitalNeeded)}. ${decidingFigure(path)}.`,
      },
    ],
    inputs: bank.sources(position.inputs).map((input) => explainedInput(input, data.currency)),
  };
}
