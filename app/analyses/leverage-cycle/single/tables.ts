import { mean } from '../../../math/statistics.ts';
import {
  fundName,
  type Bin,
  type Failure,
  type Path,
  type Shape,
  type Stretch,
} from '../../../models/leverage-cycle/index.ts';
import type { Column, Row, Table } from '../../../results/result.ts';
import { INDICATOR_NAMES, INDICATORS } from '../comparison/indicators.ts';

const STEP: Column = { key: 'step', label: 'Step', format: 'integer' };
const FUND: Column[] = [
  { key: 'fund', label: 'Fund', format: 'text' },
  { key: 'aggression', label: 'Aggression', format: 'number', detail: true },
];
const LOSSES: Column[] = [
  { key: 'bank_loss', label: 'Banks’ loss', format: 'integer' },
  { key: 'option_writer_loss', label: 'Option writers’ loss', format: 'integer' },
];
const IN_MODEL_MONEY = 'Wealth, fees and losses are in the model’s money.';

function fundCells(path: Path, fund: number): Row {
  return { fund: fundName(path, fund), aggression: path.trial.parameters.aggression[fund] };
}

function lossCells({ trial }: Path, failures: Failure[]): Row {
  const unpaid = failures.reduce((total, failure) => total + failure.unpaid, 0);
  const hedged = trial.rule.policy === 'hedge';
  return { bank_loss: hedged ? 0 : unpaid, option_writer_loss: hedged ? unpaid : 0 };
}

/** Only the party that bears the losses under this policy is shown. */
function lossColumns({ trial }: Path): Column[] {
  const idle = trial.rule.policy === 'hedge' ? 'bank_loss' : 'option_writer_loss';
  return LOSSES.map((column) => ({ ...column, detail: column.key === idle }));
}

export function fundsTable(path: Path): Table {
  const years = path.steps / path.trial.parameters.stepsPerYear;
  const rows = path.ledgers.map((ledger, fund): Row => {
    const failures = path.failures.filter((failure) => failure.fund === fund);
    const leverage = path.leverage[fund].subarray(1, path.steps + 1);
    return {
      ...fundCells(path, fund),
      mean_wealth: mean(path.wealth[fund].subarray(1, path.steps + 1).map((wealth) => Math.max(0, wealth))),
      mean_leverage: mean(leverage),
      peak_leverage: leverage.reduce((peak, value) => Math.max(peak, value)),
      failures: failures.length,
      investor_return_a_year: ledger.investorReturn,
      manager_fees_a_year: ledger.fees / years,
      ...lossCells(path, failures),
    };
  });
  return {
    name: 'funds',
    title: 'Funds',
    note: `Over the whole run, the most aggressive first. ${IN_MODEL_MONEY}`,
    briefing: true,
    columns: [
      ...FUND,
      { key: 'mean_wealth', label: 'Mean wealth', format: 'integer' },
      { key: 'mean_leverage', label: 'Mean leverage', format: 'multiple', digits: 2 },
      { key: 'peak_leverage', label: 'Peak leverage', format: 'multiple', detail: true },
      { key: 'failures', label: 'Failures', format: 'integer' },
      { key: 'investor_return_a_year', label: 'Investors’ return a year', format: 'percent' },
      { key: 'manager_fees_a_year', label: 'Managers’ fees a year', format: 'integer' },
      ...lossColumns(path),
    ],
    rows: rows.reverse(),
  };
}

export function failuresTable(path: Path): Table {
  return {
    name: 'failures',
    title: 'Failures',
    note: `Every failure in the run. A fund can fail without debts, once its wealth is too small. ${IN_MODEL_MONEY}`,
    columns: [
      STEP,
      ...FUND,
      { key: 'price_change', label: 'Price change', format: 'percent' },
      { key: 'leverage_before', label: 'Leverage before', format: 'multiple' },
      { key: 'wealth_before', label: 'Wealth before', format: 'integer' },
      ...lossColumns(path),
    ],
    rows: path.failures.map((failure) => ({
      step: failure.step,
      ...fundCells(path, failure.fund),
      price_change: Math.expm1(path.logReturn[failure.step]),
      leverage_before: path.leverage[failure.fund][failure.step - 1],
      wealth_before: path.wealth[failure.fund][failure.step - 1],
      ...lossCells(path, [failure]),
    })),
  };
}

export function pathTable(path: Path, [from, to]: Stretch): Table {
  const { aggression } = path.trial.parameters;
  const perFund = (
    name: string,
    format: Column['format'],
    series: Float64Array[],
  ): [Column, Float64Array][] =>
    series.map((values, fund) => [
      {
        key: `${name}_${aggression[fund]}`,
        label: `${fundName(path, fund)} ${name}`,
        format,
        detail: fund < series.length - 1,
      },
      values,
    ]);
  const series: [Column, Float64Array][] = [
    [{ key: 'price', label: 'Price', format: 'number', digits: 4 }, path.price],
    [{ key: 'log_return', label: 'Log return', format: 'percent', digits: 2 }, path.logReturn],
    [{ key: 'volatility', label: 'Volatility', format: 'percent', digits: 2 }, path.volatility],
    [{ key: 'limit', label: 'Limit', format: 'multiple', digits: 2 }, path.limit],
    ...perFund('wealth', 'integer', path.wealth),
    ...perFund('leverage', 'multiple', path.leverage),
  ];
  return {
    name: 'path',
    title: 'Steps',
    note: 'Volatility includes the step’s own return, and sets the next step’s limit.',
    columns: [STEP, ...series.map(([column]) => column)],
    rows: Array.from({ length: to - from + 1 }, (_, offset) =>
      Object.fromEntries([
        ['step', from + offset],
        ...series.map(([{ key }, values]) => [key, values[from + offset]]),
      ]),
    ),
  };
}

/** One row, under the comparison's column names. */
export function indicatorsTable({ indicators }: Path, returns: Shape, volatility: Shape): Table {
  const moments = {
    return_skewness: ['Skewness of returns', returns.skewness],
    return_kurtosis: ['Kurtosis of returns', returns.kurtosis],
    volatility_skewness: ['Skewness of volatility', volatility.skewness],
    volatility_kurtosis: ['Kurtosis of volatility', volatility.kurtosis],
  } as const;
  return {
    name: 'indicators',
    title: 'Indicators',
    note: 'As in the comparison, for this run alone. Failures, return and fees are those of the most aggressive fund.',
    columns: [
      ...Object.values(INDICATORS),
      ...Object.entries(moments).map(([key, [label]]): Column => ({
        key,
        label,
        format: 'number',
        detail: true,
      })),
    ],
    rows: [
      Object.fromEntries([
        ...INDICATOR_NAMES.map((name) => [INDICATORS[name].key, indicators[name]]),
        ...Object.entries(moments).map(([key, [, value]]) => [key, value]),
      ]),
    ],
  };
}

export function distributionTable(bins: Bin[]): Table {
  return {
    name: 'distribution',
    title: 'Distribution',
    columns: [
      { key: 'log_return', label: 'Log return, middle of bin', format: 'percent' },
      { key: 'steps', label: 'Steps', format: 'integer' },
      { key: 'steps_if_normal', label: 'Steps, if normal', format: 'number', digits: 1 },
    ],
    rows: bins.map(({ centre, count, expected }) => ({
      log_return: centre,
      steps: count,
      steps_if_normal: expected,
    })),
  };
}

export function autocorrelationTable(signed: number[], absolute: number[]): Table {
  return {
    name: 'autocorrelation',
    title: 'Autocorrelation',
    columns: [
      { key: 'lag', label: 'Lag (steps)', format: 'integer' },
      { key: 'returns', label: 'Returns', format: 'number', digits: 3 },
      { key: 'absolute_returns', label: 'Absolute returns', format: 'number', digits: 3 },
    ],
    rows: signed.map((returns, index) => ({ lag: index + 1, returns, absolute_returns: absolute[index] })),
  };
}
