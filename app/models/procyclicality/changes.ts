import { fitLine, type Line } from '../../math/regression.ts';
import { median } from '../../math/statistics.ts';
import type { PanelBank, Quarter, Report } from './panel.ts';

/** A figure of one report; undefined where it is missing or means nothing. */
export type Level = (report: Report) => number | undefined;

/** A figure of two reports of one bank. */
export type Change = (now: Report, before: Report, bank: PanelBank) => number | undefined;

const ratio = (top?: number, bottom?: number): number | undefined =>
  top !== undefined && bottom !== undefined && top > 0 && bottom > 0 ? top / bottom : undefined;

/** Debt is assets less book equity, so that minority interests cannot break the identity. */
const debt = ({ assets, equity }: Report): number => assets - equity;
const enterpriseValue: Level = (report) => report.marketCap && report.marketCap + debt(report);

export const LEVELS = {
  assets: ({ assets }) => assets,
  equity: ({ equity }) => equity,
  debt,
  leverage: ({ assets, equity }) => ratio(assets, equity),
  enterpriseValue,
  enterpriseLeverage: (report) => ratio(enterpriseValue(report), report.marketCap),
  unitVar: ({ valueAtRisk, assets }) => ratio(valueAtRisk, assets),
  varToEquity: ({ valueAtRisk, equity }) => ratio(valueAtRisk, equity),
  impliedVolatility: ({ impliedVolatility }) => impliedVolatility,
  cdsSpread: ({ cdsSpread }) => cdsSpread,
} satisfies Record<string, Level>;

export const difference =
  (level: Level): Change =>
  (now, before) => {
    const [to, from] = [level(now), level(before)];
    return to === undefined || from === undefined ? undefined : to - from;
  };

/** The log difference. */
export const growth =
  (level: Level): Change =>
  (now, before) => {
    const factor = ratio(level(now), level(before));
    return factor && Math.log(factor);
  };

/** The usual number of quarters between these banks' reports. */
export const usualStep = (banks: PanelBank[]): number => Math.floor(median(banks.map(({ step }) => step)));

export interface Point {
  quarter: Quarter;
  /** One for each change asked for. */
  values: number[];
}

/**
 * Changes over `span` quarters, added up or averaged with the earlier assets as weights. A bank counts
 * only when it has every figure at both ends, so one that enters or leaves is never mistaken for growth.
 */
export function combined(
  banks: PanelBank[],
  changes: Change[],
  how: 'sum' | 'average',
  span = usualStep(banks),
): Point[] {
  const totals = new Map<Quarter, { weight: number; values: number[] }>();
  for (const bank of banks) {
    for (const now of bank.reports) {
      const before = bank.byQuarter.get(now.quarter - span);
      const values = before ? changes.map((change) => change(now, before, bank)) : [undefined];
      if (!before || !values.every((value) => value !== undefined)) continue;
      const weight = how === 'sum' ? 1 : before.assets;
      const total = totals.get(now.quarter) ?? { weight: 0, values: values.map(() => 0) };
      total.weight += weight;
      values.forEach((value, i) => (total.values[i] += weight * value));
      totals.set(now.quarter, total);
    }
  }
  return [...totals]
    .sort(([a], [b]) => a - b)
    .map(([quarter, { weight, values }]) => ({
      quarter,
      values: how === 'sum' ? values : values.map((value) => value / weight),
    }));
}

export const column = (points: Point[], index: number): number[] => points.map(({ values }) => values[index]);

/** Whether values differ by more than the rounding of logarithms and ratios. */
export const varies = (values: number[]): boolean =>
  values.some((value) => Math.abs(value - values[0]) > 1e-12);

/** The line through one column of the points against the first. */
export function lineThrough(points: Point[], index = 1): Line | undefined {
  const x = column(points, 0);
  return varies(x) ? fitLine(x, column(points, index)) : undefined;
}

/** The points of Figures 2 and 3 in Adrian and Shin (2013), for one bank or several together. */
export function balanceSheetChanges(banks: PanelBank[]): {
  funding: Point[];
  book: Point[];
  enterprise: Point[];
} {
  return {
    funding: combined(banks, [LEVELS.assets, LEVELS.debt, LEVELS.equity].map(difference), 'sum'),
    book: combined(banks, [LEVELS.leverage, LEVELS.assets].map(growth), 'average'),
    enterprise: combined(banks, [LEVELS.enterpriseLeverage, LEVELS.enterpriseValue].map(growth), 'average'),
  };
}
