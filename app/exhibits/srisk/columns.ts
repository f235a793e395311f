import { LEAST_CHANCE } from '../../display/format.ts';
import type { Column } from '../../results/result.ts';
import { DOUBTS } from '../bank/data-notes.ts';

type Definition = Omit<Column, 'key'>;

/** Every column of the per-firm tables, under its name in CSV. */
const COLUMNS = {
  rank: { label: 'Rank', format: 'integer' },
  firm: { label: 'Firm', format: 'entity' },
  name: { label: 'Name', format: 'text' },
  group: { label: 'Group', format: 'text' },
  srisk: {
    label: 'SRISK',
    format: 'amount',
    headline: true,
    help: 'The capital that the firm would lack in the crisis. A surplus is negative.',
  },
  srisk_share: { label: 'Share', format: 'percent', help: 'Of the aggregate shortfall.' },
  lrmes: {
    label: 'LRMES',
    format: 'percent',
    headline: true,
    help: 'The share of its equity value that the firm would lose in the crisis.',
  },
  beta: { label: 'Beta', format: 'number', help: 'For the next day.' },
  leverage: {
    label: 'Leverage',
    format: 'multiple',
    help: 'Debt plus market capitalisation, over market capitalisation.',
  },
  market_cap: { label: 'Market cap', format: 'amount' },
  debt: { label: 'Debt', format: 'amount', help: 'Liabilities, less 60% of separate accounts.' },
  k: { label: 'Capital ratio', format: 'percent' },
  stale: { label: 'Stale inputs', format: 'text' },

  lrmes_beta: { label: 'LRMES, beta', format: 'percent' },
  lrmes_simulation: { label: 'LRMES, simulation', format: 'percent' },
  lrmes_simulation_se: { label: 'Standard error', format: 'percent', digits: 2 },
  lrmes_mes: { label: 'LRMES, MES', format: 'percent' },
  srisk_beta: { label: 'SRISK, beta', format: 'amount' },
  srisk_simulation: { label: 'SRISK, simulation', format: 'amount' },
  srisk_mes: { label: 'SRISK, MES', format: 'amount' },
  lrmes_uncapped: {
    label: 'LRMES, gains uncapped',
    format: 'scientific',
    help: 'For comparison only: a few paths can dominate it.',
  },
  capped_share: {
    label: 'Paths capped',
    format: 'percent',
    digits: 2,
    help: 'The share of crisis paths on which the firm gained more than 100%.',
  },
  crisis_probability: { label: 'Crisis probability', format: 'percent', floor: LEAST_CHANCE },
  mes: {
    label: 'MES',
    format: 'percent',
    digits: 2,
    help: 'The expected one-day loss when the market falls 2% or more.',
  },
  mes_tail_days: { label: 'MES tail days', format: 'integer' },
  missing: { label: 'Why a method is blank', format: 'text' },

  observations: { label: 'Daily returns', format: 'integer' },
  omega: { label: 'Omega', format: 'scientific' },
  alpha: { label: 'Alpha', format: 'number', digits: 4 },
  gamma: { label: 'Gamma', format: 'number', digits: 4 },
  beta_garch: { label: 'GARCH beta', format: 'number', digits: 4 },
  garch_loglik: { label: 'GARCH log-likelihood', format: 'number' },
  sigma_next: { label: 'Daily volatility', format: 'percent', digits: 2 },
  dcc_a: { label: 'DCC a', format: 'number', digits: 4 },
  dcc_b: { label: 'DCC b', format: 'number', digits: 4 },
  dcc_loglik: { label: 'DCC log-likelihood', format: 'number' },
  rho_next: { label: 'Correlation', format: 'number' },
  market_sigma_next: { label: 'Market’s daily volatility', format: 'percent', digits: 2 },
  beta_lagged: { label: 'Beta on yesterday’s market', format: 'number' },
  converged: {
    label: 'Converged',
    format: 'boolean',
    help: 'A firm whose fit does not converge is left out, with that reason.',
  },
  bounds: { label: 'On a bound', format: 'text' },

  required_equity: {
    label: 'Required equity',
    format: 'amount',
    help: 'The market capitalisation at which SRISK would be zero.',
  },
  debt_to_equity: { label: 'Debt to equity', format: 'multiple' },
  max_debt_to_equity: { label: 'Most debt to equity', format: 'multiple' },
  required_capital_ratio: { label: 'Required ratio', format: 'percent', help: 'Of debt plus equity.' },
  implied_risk_weight: { label: 'Implied risk weight', format: 'percent', digits: 0 },
  rwa_density: {
    label: 'Own RWA density',
    format: 'percent',
    digits: 0,
    help: 'Risk-weighted assets over total assets, where reported.',
  },

  delta_covar: {
    label: 'ΔCoVaR',
    format: 'percent',
    digits: 2,
    help: 'The market’s extra one-day loss when the firm is in distress.',
  },
  delta_covar_rank: { label: 'Rank by ΔCoVaR', format: 'integer' },
  exposure_delta_covar: {
    label: 'Exposure ΔCoVaR',
    format: 'percent',
    digits: 2,
    help: 'The firm’s extra one-day loss when the market is in distress.',
  },
  exposure_delta_covar_rank: { label: 'Rank by exposure', format: 'integer' },
  doubts: DOUBTS,
} satisfies Record<string, Definition>;

export type ColumnKey = keyof typeof COLUMNS;

export const COLUMN_KEYS = Object.keys(COLUMNS) as ColumnKey[];

export function columnsOf(shown: ColumnKey[], details: ColumnKey[] = []): Column[] {
  return [
    ...shown.map((key) => ({ key, ...COLUMNS[key] })),
    ...details.filter((key) => !shown.includes(key)).map((key) => ({ key, ...COLUMNS[key], detail: true })),
  ];
}
