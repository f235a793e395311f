import { plainPercent } from '../../display/format.ts';
import { lossRule, maxLeverage, type LossRule } from '../../models/leverage/index.ts';
import type { Chart, HeatmapChart } from '../../results/chart.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { sharpeLimit } from './solve.ts';

/** The margins of Tables 5 and 6 in Lo and Brennan (2012). */
const MEANS = [0, 0.05, 0.1, 0.25];
const VOLATILITIES = [0.01, 0.05, 0.1, 0.15, 0.2, 0.25, 0.5];
const THRESHOLDS = [0.01, 0.05, 0.1, 0.2];
const PROBABILITIES = [0.05, 0.01];
const SHARPE_RATIOS = [0, 0.1, 0.2, 0.5, 0.75, 1, 1.5, 2, 5, 10, 20];
const KAPPAS = [2, 5, 10, 20];

const DISTRIBUTION: Column = { key: 'distribution', label: 'Distribution', format: 'text' };
const PROBABILITY: Column = {
  key: 'loss_probability',
  label: 'Loss probability',
  format: 'percent',
  digits: 2,
};
export const LIMIT: Column = {
  key: 'max_leverage',
  label: 'Leverage limit',
  format: 'multiple',
  digits: 2,
  help: 'Empty where there is no limit.',
};
export const READING: Column = { key: 'reading', label: 'Reading', format: 'text' };

export const LIMIT_COLUMNS: Column[] = [
  DISTRIBUTION,
  { key: 'annual_mean', label: 'Expected return', format: 'percent' },
  { key: 'annual_volatility', label: 'Volatility', format: 'percent' },
  { key: 'loss_threshold', label: 'Loss threshold', format: 'percent' },
  PROBABILITY,
  LIMIT,
];

export const SHARPE_COLUMNS: Column[] = [
  DISTRIBUTION,
  { key: 'sharpe_ratio', label: 'Sharpe ratio', format: 'number' },
  { key: 'kappa', label: 'Loss in standard deviations', format: 'number', digits: 1 },
  PROBABILITY,
  LIMIT,
];

export function distributionName({ degreesOfFreedom }: LossRule): string {
  return degreesOfFreedom === Infinity ? 'normal' : `t${degreesOfFreedom}`;
}

export function readingOf(limit: number | null): string {
  if (limit === null) return 'No limit';
  return limit < 1 ? 'Hold cash' : 'May borrow';
}

/** For the normal and the t: the paper's, with 2 degrees of freedom, unless another t was chosen. */
function paperRules(rule: LossRule): LossRule[][] {
  return [Infinity, rule.degreesOfFreedom === Infinity ? 2 : rule.degreesOfFreedom].map((degreesOfFreedom) =>
    PROBABILITIES.map((lossProbability) => lossRule({ ...rule, degreesOfFreedom, lossProbability })),
  );
}

function limitRows(rules: LossRule[]): Row[] {
  return MEANS.flatMap((annualMean) =>
    VOLATILITIES.flatMap((volatility) =>
      THRESHOLDS.flatMap((lossThreshold) =>
        rules.map((rule) => ({
          distribution: distributionName(rule),
          annual_mean: annualMean,
          annual_volatility: volatility,
          loss_threshold: lossThreshold,
          loss_probability: rule.lossProbability,
          max_leverage: maxLeverage({ ...rule, annualMean, lossThreshold }, volatility),
        })),
      ),
    ),
  );
}

function sharpeRows(rule: LossRule): Row[] {
  return SHARPE_RATIOS.flatMap((ratio) =>
    KAPPAS.map((kappa) => ({
      distribution: distributionName(rule),
      sharpe_ratio: ratio,
      kappa,
      loss_probability: rule.lossProbability,
      max_leverage: sharpeLimit(rule, kappa, ratio),
    })),
  );
}

export function gridTables(rule: LossRule): Table[] {
  const rules = paperRules(rule);
  const note = (table: number): string =>
    `The grid of Table ${table} in Lo and Brennan (2012), at the chosen horizon. An empty limit means that there is none.`;
  return [
    { name: 'grid', title: 'Grid', note: note(5), columns: LIMIT_COLUMNS, rows: rules.flatMap(limitRows) },
    {
      name: 'sharpe_grid',
      title: 'Sharpe grid',
      note: note(6),
      columns: SHARPE_COLUMNS,
      rows: rules.flat().flatMap(sharpeRows),
    },
  ];
}

export const LIMIT_HEATMAP = {
  kind: 'heatmap',
  value: { title: 'Leverage limit', format: 'multiple', log: true },
  blank: 'No limit',
  briefing: true,
} as const satisfies Partial<HeatmapChart>;

/** The panels of Tables 5 and 6 for the chosen distribution, mean and probability. */
export function gridCharts(rule: LossRule): Chart[] {
  const distribution =
    rule.degreesOfFreedom === Infinity
      ? 'normal returns'
      : `Student's t with ${rule.degreesOfFreedom} degrees of freedom`;
  const terms = `At a loss probability of ${plainPercent(rule.lossProbability)}, with ${distribution}`;
  return [
    {
      ...LIMIT_HEATMAP,
      name: 'grid',
      title: 'The limit by volatility and loss threshold',
      note: `${terms} and an expected return of ${plainPercent(rule.annualMean)}.`,
      rows: { title: 'Annual volatility', labels: VOLATILITIES.map(plainPercent) },
      columns: { title: 'Loss threshold', labels: THRESHOLDS.map(plainPercent) },
      cells: VOLATILITIES.map((volatility) =>
        THRESHOLDS.map((lossThreshold) => maxLeverage({ ...rule, lossThreshold }, volatility)),
      ),
    },
    {
      ...LIMIT_HEATMAP,
      name: 'sharpe_grid',
      title: 'The limit by Sharpe ratio',
      note: `${terms}.`,
      rows: { title: 'Annual Sharpe ratio', labels: SHARPE_RATIOS.map(String) },
      columns: { title: 'Loss in standard deviations', labels: KAPPAS.map(String) },
      cells: SHARPE_RATIOS.map((ratio) => KAPPAS.map((kappa) => sharpeLimit(rule, kappa, ratio))),
    },
  ];
}
