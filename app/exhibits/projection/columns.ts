import type { Flows } from '../../models/projection/index.ts';
import type { Column, Format, Row } from '../../results/result.ts';

export const column = (key: string, label: string, format: Format): Column => ({ key, label, format });
export const detail = (key: string, label: string, format: Format): Column => ({
  key,
  label,
  format,
  detail: true,
});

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
