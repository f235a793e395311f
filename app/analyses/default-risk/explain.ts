import { bankNamed } from '../../bank/banks.ts';
import { bracketed, formatValue, plainPercent } from '../../display/format.ts';
import type { DefaultRiskOptions } from '../../models/default-risk/index.ts';
import { failed } from '../../outcome.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Explanation, Row } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';

export function explainDefaultRisk(row: Row, options: DefaultRiskOptions, data: Dataset): Explanation {
  const bank = bankNamed(data, options, String(row.firm));
  const amount = (key: string): string => formatValue(row[key], 'amount');
  const number = (key: string, digits = 4): string => formatValue(row[key], 'number', digits);
  const percent = (key: string, digits = 2): string => formatValue(row[key], 'percent', digits);
  const volatility = percent('asset_volatility', 4);
  const merton = [
    {
      label: 'Share volatility',
      formula: 'standard deviation of daily log returns × √252',
      working: `${percent('equity_volatility')}, from ${number('observations', 0)} returns`,
    },
    {
      label: 'Asset value V and volatility σ',
      formula: 'market cap = V·Φ(d + σ) − debt·Φ(d), and share volatility × market cap = σ·V·Φ(d + σ)',
      working: `V = ${amount('asset_value')} and σ = ${volatility} solve both, for a market cap of ${amount('market_cap')} and debt of ${amount('debt')}`,
    },
    {
      label: 'Distance to default d',
      formula: 'ln(V ÷ debt) ÷ σ − σ ÷ 2',
      working: `ln(${amount('asset_value')} ÷ ${amount('debt')}) ÷ ${volatility} − ${volatility} ÷ 2 = ${number('distance_to_default')}`,
    },
    {
      label: 'Distance to capital',
      formula: 'd + ln(1 − k) ÷ σ',
      working: `${bracketed(number('distance_to_default'))} + ln(1 − ${percent('k')}) ÷ ${volatility} = ${number('distance_to_capital')}`,
    },
  ];
  const cds = {
    label: 'Default, by CDS',
    formula: '1 − exp(−spread ÷ loss given default)',
    working: `1 − exp(−${number('cds_spread', 1)} ÷ 10,000 ÷ ${plainPercent(options.loss_given_default)}) = ${percent('cds_default_probability')}`,
  };
  const position = bank.market;
  const inputs = [
    ...(failed(position) ? [] : position.inputs),
    ...bank.quotesInput(),
    ...(row.cds_spread === null ? [] : (bank.filings.last('cds_spread', bank.day)?.inputs ?? [])),
  ];
  return {
    steps: [...(row.distance_to_default === null ? [] : merton), ...(row.cds_spread === null ? [] : [cds])],
    inputs: bank.sources(inputs).map((input) => explainedInput(input, data.currency)),
  };
}
