import type { Indicators } from '../../../models/leverage-cycle/index.ts';
import type { Column } from '../../../results/result.ts';

export type Indicator = keyof Indicators;

/** Each indicator's column. Money and shares are in the model's own units, not in millions. */
export const INDICATORS: Record<Indicator, Column> = {
  topFundFailures: {
    key: 'failures_a_year_top_fund',
    label: 'Failures a year',
    format: 'number',
    digits: 3,
    help: 'Of the most aggressive fund.',
  },
  volatility: {
    key: 'volatility_per_step',
    label: 'Volatility a step',
    format: 'percent',
    digits: 2,
    help: 'The standard deviation of the asset’s log returns.',
  },
  bankShortfall: {
    key: 'bank_shortfall_a_year',
    label: 'Banks’ shortfall',
    format: 'integer',
    help: 'A year, from all funds, in the model’s money. Zero by construction under the perfect hedge.',
  },
  investorReturn: {
    key: 'investor_return_a_year_top_fund',
    label: 'Investors’ return',
    format: 'percent',
    help: 'A year, from the most aggressive fund, after borrowing costs and failures and before fees.',
  },
  managerFees: {
    key: 'manager_fees_a_year_top_fund',
    label: 'Managers’ fees',
    format: 'integer',
    help: 'A year, of the most aggressive fund, in the model’s money.',
  },
  leverage: {
    key: 'mean_leverage',
    label: 'Mean leverage',
    format: 'multiple',
    digits: 2,
    help: 'Over all funds and steps; a fund out of business counts as zero.',
  },
  volume: {
    key: 'volume',
    label: 'Volume (shares)',
    format: 'integer',
    help: 'Shares traded by the average fund in a step.',
  },
  interestRate: {
    key: 'interest_rate_a_year',
    label: 'Interest a year',
    format: 'percent',
    digits: 2,
    help: 'Spreads or option premiums over all that was borrowed. Blank if nothing was.',
  },
  failures: {
    key: 'failures_a_year_all_funds',
    label: 'Failures a year, all funds',
    format: 'number',
    digits: 3,
    detail: true,
  },
  optionWriterLoss: {
    key: 'option_writer_loss_a_year',
    label: 'Option writers’ loss',
    format: 'integer',
    help: 'A year: the debts of failed funds that the perfect hedge passes on, before premiums.',
    detail: true,
  },
  fundWealth: { key: 'mean_wealth_all_funds', label: 'Wealth of all funds', format: 'integer', detail: true },
  distortion: {
    key: 'distortion',
    label: 'Distortion',
    format: 'percent',
    help: 'The mean distance between the log price and the log of the fundamental value.',
    detail: true,
  },
};

export const INDICATOR_NAMES = Object.keys(INDICATORS) as Indicator[];
