import { ASSET_COLUMNS, eventColumns, share, weightColumns } from '../../exhibits/trading/columns.ts';
import { mean, standardDeviation } from '../../math/statistics.ts';
import { assess, type Market, type Portfolio, type Universe } from '../../models/tail-risk/index.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { gapOf } from './audit.ts';
import type { Point } from './grids.ts';
import { excessAt, type Contrast, type Excess, type Summary } from './summary.ts';

const STEP: Column = { key: 'step', label: 'Step', format: 'integer' };
const EXPECTED_RETURN = share('expected_return', 'Expected return', { digits: 3 });
const KIND_LABELS = { var: 'VaR', stress: 'Stress', 'var+stress': 'Both' };
const LIMITS: Column = { key: 'limits', label: 'Limits', format: 'text', labels: KIND_LABELS };
const PROVEN: Column = { key: 'proven_optimal', label: 'Proven', format: 'boolean' };
const EFFICIENCY = [
  share('efficiency_loss', 'Efficiency loss'),
  share('relative_loss', 'Relative loss', { digits: 0 }),
];

/** Table 3 looks at the returns this far along the grid. */
const EXAMPLE_POSITIONS = [0.33, 0.67];

const whereOf = ({ step, expectedReturn, regime }: Point): Row => ({
  step,
  expected_return: expectedReturn,
  limits: regime.key,
});

export function pointTable(points: readonly Point[], { events }: Market): Table {
  const inEvents = eventColumns(events, 'frontier_');
  return {
    name: 'points',
    title: 'Grid',
    note: 'VaR and event losses are the frontier portfolio’s. A worst CVaR that is not proven is a lower bound; a dash means that no portfolio was found to pass.',
    rows: points.map((point) => ({
      ...whereOf(point),
      frontier_cvar: point.frontier.cvar,
      frontier_var: point.frontier.valueAtRisk,
      ...inEvents.cells(point.frontier.eventLosses),
      worst_cvar: point.worst?.cvar ?? null,
      proven_optimal: point.proven,
    })),
    columns: [
      STEP,
      EXPECTED_RETURN,
      share('frontier_cvar', 'Frontier CVaR'),
      share('frontier_var', 'Frontier VaR'),
      ...inEvents.columns,
      LIMITS,
      share('worst_cvar', 'Worst CVaR'),
      PROVEN,
    ],
  };
}

/** Tables 2, 4 and 5, with a row for each of their columns. */
export function summaryTable(summaries: readonly Summary[]): Table {
  return {
    name: 'summary',
    title: 'Summary',
    note: 'An efficiency loss is the CVaR that the limits allow beyond the frontier’s; a relative loss is a share of the frontier’s. Distance is the root mean square difference in weights.',
    briefing: true,
    rows: summaries.map(({ regime, points, excesses, losses, largest }) => {
      const relative = excesses.flatMap(({ relativeLoss }) => relativeLoss ?? []);
      return {
        limits: regime.key,
        label: regime.label,
        bounds: regime.bounds,
        var_limit: regime.varLimit,
        stress_limit: regime.stressLimit,
        average_loss: mean(losses),
        largest_loss: largest.loss,
        average_relative_loss: relative.length ? mean(relative) : null,
        largest_relative_loss: relative.length ? Math.max(...relative) : null,
        max_return: points[points.length - 1].expectedReturn,
        average_distance: mean(excesses.map(({ distance }) => distance)),
        unproven: points.filter(({ proven }) => !proven).length,
      };
    }),
    columns: [
      { ...LIMITS, label: 'Key', detail: true },
      { key: 'label', label: 'Limits', format: 'text' },
      { key: 'bounds', label: 'Bounds', format: 'text', detail: true },
      share('var_limit', 'VaR limit', { detail: true }),
      share('stress_limit', 'Stress limit', { detail: true }),
      share('average_loss', 'Average efficiency loss'),
      share('largest_loss', 'Largest efficiency loss'),
      share('average_relative_loss', 'Average relative loss', { digits: 0 }),
      share('largest_relative_loss', 'Largest relative loss', { digits: 0 }),
      share('max_return', 'Highest return'),
      share('average_distance', 'Average distance', { digits: 0 }),
      { key: 'unproven', label: 'Points unproven', format: 'integer' },
    ],
  };
}

/** Table 3. Regimes that share a grid share a row for the frontier. */
export function exampleTable(
  summaries: readonly Summary[],
  { events }: Market,
  relativeFloor: number,
): Table {
  const inEvents = eventColumns(events);
  const rowOf = (point: Point, label: string, portfolio: Portfolio | null): Row => {
    const excess = excessAt({ ...point, worst: portfolio }, relativeFloor);
    return {
      ...whereOf(point),
      portfolio: label,
      var: portfolio?.valueAtRisk ?? null,
      ...inEvents.cells(portfolio?.eventLosses),
      cvar: portfolio?.cvar ?? null,
      efficiency_loss: excess?.loss ?? null,
      relative_loss: excess?.relativeLoss ?? null,
    };
  };
  const steps = new Set(
    EXAMPLE_POSITIONS.map((position) => Math.round(position * (summaries[0].points.length - 1))),
  );
  const rows = [...steps].flatMap((step) =>
    summaries
      .map(({ points }) => points[step])
      .sort((a, b) => b.expectedReturn - a.expectedReturn)
      .flatMap((point, index, points) => [
        ...(point.expectedReturn === points[index - 1]?.expectedReturn
          ? []
          : [{ ...rowOf(point, 'Frontier', point.frontier), limits: 'frontier' }]),
        rowOf(point, point.regime.label, point.worst),
      ]),
  );
  return {
    name: 'examples',
    title: 'Two returns',
    note: 'The frontier portfolio, and the worst under each set of limits, a third and two thirds of the way along the grid.',
    briefing: true,
    rows,
    columns: [
      { ...STEP, detail: true },
      EXPECTED_RETURN,
      { ...LIMITS, label: 'Key', detail: true },
      { key: 'portfolio', label: 'Portfolio', format: 'text' },
      share('var', 'VaR'),
      ...inEvents.columns,
      share('cvar', 'CVaR'),
      ...EFFICIENCY,
    ],
  };
}

export function offenderTable({ point, worst }: Excess, { assets }: Market): Table {
  return {
    name: 'offender',
    title: 'Worst portfolio',
    note: `The largest efficiency loss under the strictest limits audited (${point.regime.label}), at step ${point.step}, beside the frontier portfolio with the same return.`,
    rows: assets.map(({ key, name }, j) => ({
      asset: key,
      name,
      worst_weight: worst.weights[j],
      frontier_weight: point.frontier.weights[j],
    })),
    columns: [
      ...ASSET_COLUMNS,
      share('worst_weight', 'Worst portfolio', { digits: 1 }),
      share('frontier_weight', 'Frontier portfolio', { digits: 1 }),
    ],
  };
}

export function portfolioTable(
  points: readonly Point[],
  { assets, events }: Market,
  relativeFloor: number,
): Table {
  const [inEvents, weights] = [eventColumns(events, 'worst_', true), weightColumns(assets)];
  return {
    name: 'portfolios',
    title: 'Portfolios and gaps',
    note: 'The worst portfolio at every point; its weights are among the further columns. No portfolio that passes has a CVaR above the bound.',
    rows: points.map((point) => {
      const excess = excessAt(point, relativeFloor);
      return {
        ...whereOf(point),
        worst_cvar: point.worst?.cvar ?? null,
        bound: Number.isFinite(point.bound) ? point.bound : null,
        gap: gapOf(point),
        proven_optimal: point.proven,
        efficiency_loss: excess?.loss ?? null,
        relative_loss: excess?.relativeLoss ?? null,
        distance: excess?.distance ?? null,
        worst_var: point.worst?.valueAtRisk ?? null,
        ...inEvents.cells(point.worst?.eventLosses),
        ...weights.cells(point.worst?.weights),
      };
    }),
    columns: [
      STEP,
      EXPECTED_RETURN,
      LIMITS,
      share('worst_cvar', 'Worst CVaR'),
      share('bound', 'Bound'),
      share('gap', 'Gap'),
      PROVEN,
      ...EFFICIENCY,
      share('distance', 'Distance', { digits: 0, detail: true }),
      share('worst_var', 'VaR', { detail: true }),
      ...inEvents.columns,
      ...weights.columns,
    ],
  };
}

export function testTable(contrasts: readonly Contrast[]): Table {
  const tests = { kolmogorovSmirnov: 'Kolmogorov-Smirnov', rankSum: 'Wilcoxon rank sum' } as const;
  return {
    name: 'tests',
    title: 'Tests',
    note: 'Whether efficiency losses differ between a VaR limit and stress limits. Neighbouring points are not independent, so read the p-values as descriptions.',
    rows: contrasts.flatMap((contrast) =>
      (Object.keys(tests) as (keyof typeof tests)[]).map((test) => ({
        test: tests[test],
        first: contrast.first.key,
        second: contrast.second.key,
        statistic: contrast[test].statistic,
        p_value: contrast[test].pValue,
      })),
    ),
    columns: [
      { key: 'test', label: 'Test', format: 'text' },
      { key: 'first', label: 'Limits', format: 'text' },
      { key: 'second', label: 'Against', format: 'text' },
      { key: 'statistic', label: 'Statistic', format: 'number', digits: 3 },
      { key: 'p_value', label: 'p-value', format: 'scientific' },
    ],
  };
}

/** Table 1. */
export function inputTable({ assets, events }: Market, universe: Universe): Table {
  const inEvents = eventColumns(events);
  return {
    name: 'assets',
    title: 'Assets',
    rows: assets.map(({ key, name }, asset) => {
      const alone = assess(
        universe,
        assets.map((_, j) => Number(j === asset)),
      );
      const losses = universe.states.map((state) => state[asset] - universe.states[0][asset]);
      return {
        asset: key,
        name,
        expected_return: alone.expectedReturn,
        volatility: standardDeviation(losses),
        var: alone.valueAtRisk,
        cvar: alone.cvar,
        ...inEvents.cells(alone.eventLosses),
      };
    }),
    columns: [
      ...ASSET_COLUMNS,
      EXPECTED_RETURN,
      share('volatility', 'Standard deviation'),
      share('var', 'VaR'),
      share('cvar', 'CVaR'),
      ...inEvents.columns,
    ],
  };
}
