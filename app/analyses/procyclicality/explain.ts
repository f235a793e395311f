import { bankNamed } from '../../bank/banks.ts';
import { fixed, formatAmount, formatValue } from '../../display/format.ts';
import type { ProcyclicalityOptions } from '../../models/procyclicality/index.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Explanation, Row } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import { parseIsoDate } from '../../series/dates.ts';
import type { Measure } from '../../series/measures.ts';

export function explainShedding(row: Row, options: ProcyclicalityOptions, data: Dataset): Explanation {
  const key = String(row.firm);
  const day = parseIsoDate(String(row.balance_sheet_date));
  const standIn = row.var_source === 'market-implied';
  const amount = (column: string): string => formatAmount(Number(row[column]), null, 'millions');
  const number = (column: string): string => formatValue(row[column], 'number', 3);
  const shed = (column: string, slope: string): string =>
    row[column] === null
      ? String(row.note) || 'No VaR, so no slope'
      : `${amount('assets')} × (1 − ${fixed(1 + options.risk_rise, 2)} ^ ${slope}) = ${amount(column)}`;
  const risk: Measure[] = row.slope_from === 'Own' ? [standIn ? 'market_cap' : 'var_99'] : [];
  const bank = bankNamed(data, options, key);
  const observations = bank.sources(
    (['total_assets', 'book_equity', ...risk] as const).flatMap(
      (item) => bank.filings.last(item, day ?? bank.knownBy)?.inputs ?? [],
    ),
  );
  return {
    steps: [
      {
        label: 'Debt and equity slopes',
        formula: 'Changes in debt, and in equity, regressed on changes in assets',
        working:
          row.debt_slope === null
            ? 'It has fewer than three changes, or assets that never change'
            : `${number('debt_slope')} and ${number('equity_slope')}, over ${row.changes} changes`,
      },
      {
        label: `Slope on ${standIn ? 'market-implied ' : ''}VaR`,
        formula: 'log(assets / equity) regressed on log(VaR / assets)',
        working:
          row.var_slope === null
            ? 'There is no VaR to estimate it from'
            : `${number('var_slope')}, from ${row.slope_from === 'Own' ? 'its own quarters' : 'the fixed-effects regression on all banks'}`,
      },
      {
        label: 'Shed under the VaR rule',
        formula: 'Assets × (1 − (1 + rise in risk) ^ −1)',
        working: shed('assets_shed_var_rule', '−1'),
      },
      {
        label: 'Shed on its slope',
        formula: 'Assets × (1 − (1 + rise in risk) ^ slope)',
        working: shed('assets_shed_estimated', number('var_slope')),
      },
    ],
    inputs: [
      ...new Map(observations.map((each) => [each.measure, explainedInput(each, data.currency)])).values(),
    ],
  };
}
