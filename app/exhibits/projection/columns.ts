import type { Flows } from '../../models/projection/index.ts';
import { column, detail } from '../../results/columns.ts';
import type { Column, Row } from '../../results/result.ts';

/** In the order of an income statement, after the losses that the provisions cover. */
export const FLOW_COLUMNS: Column[] = [
  column('loan_losses', 'Loan losses', 'amount'),
  { ...column('revenue', 'Revenue', 'amount'), help: 'Net of costs, before provisions and tax.' },
  column('provisions', 'Provisions', 'amount'),
  { ...detail('other_losses', 'Other losses', 'amount'), help: 'Trading and operational losses.' },
  detail('tax', 'Tax', 'amount'),
  column('net_income', 'Net income', 'amount'),
  column('dividends', 'Dividends', 'amount'),
];

/** Quarter 0 has none. */
export function flowCells(flows: Flows | undefined): Row {
  return {
    loan_losses: flows?.loanLosses ?? null,
    revenue: flows?.revenue ?? null,
    provisions: flows?.provisions ?? null,
    other_losses: flows?.otherLosses ?? null,
    tax: flows?.tax ?? null,
    net_income: flows?.netIncome ?? null,
    dividends: flows?.dividends ?? null,
  };
}
