import { bankNamed } from '../../bank/banks.ts';
import { required } from '../../bank/gap.ts';
import { SEPARATE_ACCOUNTS_RELIEF } from '../../bank/market-position.ts';
import {
  bracketed,
  fixed,
  formatAmount,
  formatPercent,
  formatValue,
  plainPercent,
} from '../../display/format.ts';
import type { ColumnKey } from '../../exhibits/srisk/columns.ts';
import { marketData, type SriskOptions } from '../../models/srisk/index.ts';
import { failed } from '../../outcome.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Explanation, Row } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';

export function explainSrisk(row: Row, options: SriskOptions, data: Dataset): Explanation {
  const firm = String(row.firm);
  const bank = bankNamed(data, options, firm);
  const position = bank.market;
  if (failed(position)) return { steps: [], inputs: [] };
  const number = (key: ColumnKey, digits = 4): string => formatValue(row[key], 'number', digits);
  const percent = (key: ColumnKey): string => formatValue(row[key], 'percent', 2);
  const amount = (value: unknown): string => formatValue(Number(value), 'amount');
  const total = (value: unknown): string => formatAmount(Number(value), data.currency, 'millions');

  const beta = options.asynchronous
    ? {
        formula: 'beta on today’s market + beta on yesterday’s',
        working: `${fixed(Number(row.beta) - Number(row.beta_lagged), 4)} + ${bracketed(number('beta_lagged'))} = ${number('beta')}`,
      }
    : {
        formula: 'correlation × firm’s volatility ÷ market’s volatility',
        working: `${number('rho_next')} × ${percent('sigma_next')} ÷ ${percent('market_sigma_next')} = ${number('beta')}, forecast from ${number('observations', 0)} daily returns`,
      };
  const loss = {
    beta: {
      formula: '1 − (1 − market fall) ^ beta',
      working: `1 − (1 − ${plainPercent(options.d)}) ^ ${bracketed(number('beta'))} = ${percent('lrmes')}`,
    },
    simulation: {
      formula: 'the mean loss over simulated paths that end in the crisis',
      working: `${percent('lrmes')}, with a standard error of ${percent('lrmes_simulation_se')}`,
    },
    mes: {
      formula: '1 − exp(−18 × MES)',
      working: `1 − exp(−18 × ${bracketed(percent('mes'))}) = ${percent('lrmes')}, from ${row.mes_tail_days} tail days`,
    },
  }[options.method];

  const index = required(marketData(data, options)).entity;
  const quotes = [{ key: firm, name: 'the firm' }, index].flatMap(({ key, name }) => {
    const last = data.latest(key, data.quotes(key)?.measure ?? 'price');
    return last ? [{ ...explainedInput(last), label: `Last ${last.measure} of ${name}` }] : [];
  });
  return {
    steps: [
      { label: 'Beta', ...beta },
      { label: 'Loss in the crisis (LRMES)', ...loss },
      {
        label: 'Debt',
        formula: `liabilities − ${formatPercent(SEPARATE_ACCOUNTS_RELIEF, 0)} of separate accounts`,
        working: `${amount(position.liabilities)} − ${SEPARATE_ACCOUNTS_RELIEF} × ${amount(position.separateAccounts)} = ${total(row.debt)}`,
      },
      {
        label: 'SRISK',
        formula: 'k × debt − (1 − k) × (1 − LRMES) × market capitalisation',
        working: `${percent('k')} × ${amount(row.debt)} − (1 − ${percent('k')}) × (1 − ${bracketed(percent('lrmes'))}) × ${amount(row.market_cap)} = ${total(row.srisk)}`,
      },
    ],
    inputs: [
      ...bank.sources(position.inputs).map((input) => explainedInput(input, data.currency)),
      ...quotes,
    ],
  };
}
