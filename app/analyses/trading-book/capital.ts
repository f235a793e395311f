import { counted, fixed, formatAmount, formatPercent } from '../../display/format.ts';
import { share } from '../../exhibits/trading/columns.ts';
import type { BookRisk, ChargePart } from '../../models/tail-risk/index.ts';
import { failed } from '../../outcome.ts';
import type { Finding, Row, Table } from '../../results/result.ts';
import type { Telling } from './findings.ts';

export function capitalFinding({ risk: { book, charge }, market, currency }: Telling): Finding {
  if (failed(charge))
    return { tone: 'neutral', text: 'With no backtest there is no multiplier, and so no capital charge.' };
  const { total, multiplier, backtest } = charge;
  const amount = book.value === null ? '' : ` (${formatAmount(total * book.value, currency)})`;
  const rough =
    market.horizon === 'day'
      ? ''
      : ` The rule asks for daily returns, so this figure from ${market.horizon}s is only a guide.`;
  return {
    tone: 'neutral',
    text: `The capital charge on VaR and stressed VaR is ${formatPercent(total)} of the book${amount}, at a multiplier of ${fixed(multiplier, 2)} for ${counted(backtest.exceptions, 'exception')} in ${counted(backtest.forecasts, 'forecast')} at 99%.${rough}`,
  };
}

export function capitalTables({ book, charge }: BookRisk): Table[] {
  if (failed(charge)) return [];
  const row = (part: string, value: number, own?: ChargePart): Row => ({
    part,
    latest: own?.latest ?? null,
    average: own?.average ?? null,
    multiplier: charge.multiplier,
    charge: value,
    amount: book.value === null ? null : value * book.value,
  });
  return [
    {
      name: 'capital',
      title: 'Capital charge',
      note: 'At 99%, scaled to ten days. Each charge is the greater of the latest figure and the multiplier times the average.',
      columns: [
        {
          key: 'part',
          label: 'Part',
          format: 'text',
          labels: { var: 'VaR', stressed_var: 'Stressed VaR', total: 'Total' },
        },
        share('latest', 'Latest'),
        share('average', 'Average of 60 days'),
        { key: 'multiplier', label: 'Multiplier', format: 'number' },
        share('charge', 'Charge'),
        { key: 'amount', label: 'Amount', format: 'amount', digits: 1, detail: book.value === null },
      ],
      rows: [
        row('var', charge.current.charge, charge.current),
        row('stressed_var', charge.stressed.charge, charge.stressed),
        row('total', charge.total),
      ],
    },
  ];
}
