import { ASSUMPTIONS, BANK_OPTIONS } from '../../bank/assumptions.ts';
import { defineOptions, type Options } from '../../results/options.ts';

const SHARE = { kind: 'number', min: 0, max: 1, unit: 'fraction' } as const;
const GROWTH = { kind: 'number', default: 0, min: -0.5, max: 1, unit: 'fraction', advanced: true } as const;
const SCENARIO = { kind: 'name', default: null, source: 'document:projection-scenario' } as const;
const ANY_NUMBER = { kind: 'overrides', default: {}, min: -1e9, max: 1e9, typed: true } as const;

export const USUAL_QUARTERS = 9;

export const PROJECTION_OPTIONS = defineOptions({
  scenario: {
    ...SCENARIO,
    blank: 'The most severe',
    label: 'Scenario',
    help: 'Paths of the economy, or a table of loss rates. By default, the most severe by its name; with none imported, "Replay of 2008".',
  },
  calibration: {
    kind: 'choice',
    default: 'history',
    choices: [
      { value: 'history', label: 'As in history' },
      { value: 'fed', label: 'As in the Fed’s latest test' },
      { value: 'own', label: 'Estimated on the imported history' },
    ],
    label: 'Losses',
    help: 'The Fed’s rates need its results file. An estimate needs the industry’s past losses, and a history of the economy.',
  },
  severity: {
    kind: 'number',
    default: 1,
    min: 0,
    max: 10,
    unit: 'times',
    label: 'Severity',
    help: 'A multiple of all that the scenario adds to losses and takes from revenue.',
  },
  payouts: {
    kind: 'choice',
    default: 'restricted',
    choices: [
      { value: 'restricted', label: 'As now, cut by the buffer' },
      { value: 'unchanged', label: 'As now, whatever happens' },
      { value: 'none', label: 'None' },
    ],
    label: 'Dividends',
    help: 'Last year’s dividends go on, up to last year’s profit.',
  },
  trading_loss: {
    ...SHARE,
    default: 0,
    label: 'Trading loss',
    help: 'The share of trading assets lost in the first quarter.',
  },
  operational_loss: {
    ...SHARE,
    default: 0,
    max: 0.2,
    label: 'Operational loss',
    help: 'The share of total assets lost to fraud, fines and failures, spread over the projection.',
  },
  firms: {
    kind: 'names',
    default: [],
    source: 'firm',
    label: 'Only these banks',
    help: 'Banks or groups. By default, all.',
  },
  loss_rates: {
    kind: 'overrides',
    default: {},
    min: 0,
    max: 1,
    unit: 'fraction',
    typed: true,
    label: 'Loss rates',
    help: 'By class, over the whole projection: cards:0.171,business:0.09. The class "all" covers the rest. With a scenario, they take the place of its rates for those classes.',
  },
  edits: {
    ...ANY_NUMBER,
    label: 'Changes to the scenario',
    help: 'By variable and quarter, or by class and period: unemployment.4:11. Quarter 0 is today, and giving it adds a variable of your own.',
  },
  effects: {
    ...ANY_NUMBER,
    label: 'Effects of your own variables',
    help: 'By variable and class: oil/business:-0.0002 adds 0.02 points to the yearly loss rate for each unit that oil stands below today’s level.',
  },
  baseline: {
    ...SCENARIO,
    blank: 'The matching baseline',
    label: 'Compare with',
    help: 'By default, the baseline that came with the scenario, or else an economy that stands still.',
    advanced: true,
  },
  quarters: {
    kind: 'number',
    default: null,
    min: 1,
    max: 40,
    integer: true,
    unit: 'quarters',
    label: 'Horizon',
    help: 'By default nine quarters, or as many as a table of loss rates covers.',
    advanced: true,
  },
  own_losses: {
    kind: 'number',
    default: null,
    min: 0,
    max: 1,
    label: 'Weight of a bank’s own losses',
    help: 'At 0, every bank has the industry’s rates. By default 0.5, and 0 for rates that you give.',
    advanced: true,
  },
  revenue_fall: {
    ...SHARE,
    default: null,
    max: 3,
    label: 'Fall in revenue',
    help: 'In revenue before provisions, in every quarter. By default, it follows the credit spread.',
    advanced: true,
  },
  assumed_revenue: {
    ...SHARE,
    default: 0,
    max: 0.2,
    label: 'Revenue where none is reported',
    help: 'Yearly revenue before provisions, as a share of assets.',
    advanced: true,
  },
  tax_rate: {
    ...SHARE,
    default: 0.21,
    max: 0.9,
    label: 'Tax rate',
    help: 'On the profit made since the start. A net loss earns no credit.',
    advanced: true,
  },
  asset_growth: {
    ...GROWTH,
    label: 'Yearly growth in assets',
    help: 'Loans, revenue and risk-weighted assets grow with them.',
  },
  rwa_growth: {
    ...GROWTH,
    label: 'Yearly growth in risk weights',
    help: 'On top of the growth in assets, as borrowers are downgraded.',
  },
  drivers: {
    kind: 'names',
    default: [],
    source: 'document:economic-record',
    typed: true,
    label: 'Variables to estimate on',
    help: 'With calibration=own: variables of the imported history, in place of the usual ones.',
  },
  rough: {
    kind: 'boolean',
    default: true,
    label: 'Include banks with no loans or no income',
    help: 'An economic scenario can only be sketched for them. The usual briefing leaves them out.',
    advanced: true,
  },
  all_paths: {
    kind: 'boolean',
    default: false,
    label: 'List every bank’s path',
    help: 'Among thousands of banks, the table of paths otherwise stops after the first 500.',
    advanced: true,
  },
  book_leverage_limit: ASSUMPTIONS.book_leverage_limit,
  ...BANK_OPTIONS,
});

export type ProjectionOptions = Options<typeof PROJECTION_OPTIONS>;
