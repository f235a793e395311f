import { fixed, formatChance, formatPercent, formatValue, plainPercent } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import { times } from '../../exhibits/leverage/wording.ts';
import {
  lossProbability,
  maxLeverage,
  mixtureLimit,
  mixtureLossProbability,
  portfolioVolatility,
  regime,
  type LossRule,
  type PhaseLocking,
} from '../../models/leverage/index.ts';
import type { Chart } from '../../results/chart.ts';
import type { Column, Row } from '../../results/result.ts';
import type { Section } from '../../results/sections.ts';
import { LIMIT, LIMIT_HEATMAP, READING, readingOf } from './grids.ts';
import type { CalculatorOptions } from './options.ts';

const CORRELATIONS = [0, 0.1, 0.25, 0.5, 0.75, 1];
const HOLDINGS = [1, 2, 5, 10, 100];

const CORRELATION: Column = { key: 'correlation', label: 'Correlation', format: 'number', digits: 4 };
const VOLATILITY: Column = {
  key: 'portfolio_volatility',
  label: 'Portfolio volatility',
  format: 'percent',
  digits: 2,
};

const limitOf = (limit: number | null): string =>
  limit === null ? 'no limit' : `a limit of ${times(limit)}`;
const herfindahlOf = (options: CalculatorOptions): number => options.herfindahl ?? 1 / options.holdings;

/** Lo and Brennan (2012), equations 8 to 10. */
export function concentrationSection(options: CalculatorOptions, rule: LossRule): Section {
  const { correlation, annual_volatility: own } = options;
  const herfindahl = herfindahlOf(options);
  const lowest = -herfindahl / (1 - herfindahl);
  if (correlation < lowest - 1e-12)
    throw usageProblem(
      `The option correlation must be a number from ${Number(lowest.toPrecision(4))} to 1 for so many holdings, not ${correlation}: below that, their variance would be negative.`,
    );
  const volatility = portfolioVolatility(own, correlation, herfindahl);
  const limit = maxLeverage(rule, volatility);
  const holdings = `${Number((1 / herfindahl).toPrecision(4))} equal ${herfindahl === 1 ? 'holding' : 'holdings'}`;
  return {
    topic: 'portfolio',
    findings: [
      {
        tone: 'neutral',
        text: `A portfolio of ${holdings} with a correlation of ${fixed(correlation, 2)} has a volatility of ${formatPercent(volatility)} and ${limitOf(limit)}; if they moved as one, it would have ${limitOf(maxLeverage(rule, own))}.`,
      },
    ],
    charts: [
      {
        ...LIMIT_HEATMAP,
        name: 'concentration',
        title: 'The limit by correlation and number of holdings',
        note: `Each holding has a volatility of ${plainPercent(own)}.`,
        rows: { title: 'Correlation', labels: CORRELATIONS.map(String) },
        columns: { title: 'Equal holdings', labels: HOLDINGS.map(String) },
        cells: CORRELATIONS.map((each) =>
          HOLDINGS.map((count) => maxLeverage(rule, portfolioVolatility(own, each, 1 / count))),
        ),
      },
    ],
    tables: [
      {
        name: 'concentration',
        title: 'Concentration',
        columns: [
          { key: 'herfindahl', label: 'Herfindahl index', format: 'number', digits: 3 },
          CORRELATION,
          VOLATILITY,
          LIMIT,
          READING,
        ],
        rows: [
          {
            herfindahl,
            correlation,
            portfolio_volatility: volatility,
            max_leverage: limit,
            reading: readingOf(limit),
          },
        ],
      },
    ],
  };
}

/** Equations 11 to 22. */
export function phaseLockingSection(options: CalculatorOptions, rule: LossRule): Section {
  const ownVariance = options.annual_volatility ** 2;
  const model: PhaseLocking = {
    probability: options.lock_probability,
    marketVariance: (options.beta * options.market_volatility) ** 2,
    lockVariance: options.lock_variance_ratio * ownVariance,
    ownVariance,
    herfindahl: herfindahlOf(options),
  };
  const [calm, locked, unconditional] = [0, 1, model.probability].map((share) => {
    const { correlation, volatility } = regime(model, share);
    return { correlation, volatility, limit: maxLeverage(rule, volatility) };
  });
  const states = [
    { name: 'calm', label: 'In calm', ...calm },
    { name: 'locked', label: 'When locked', ...locked },
    { name: 'unconditional', label: 'Unconditional', ...unconditional },
    { name: 'mixture', label: 'Exact mixture', ...unconditional, limit: mixtureLimit(model, rule) },
  ];
  const ifLocked = (limit: number | null): number | null =>
    limit && lossProbability(rule, locked.volatility, limit);
  const rows = states.map(({ name, correlation, volatility, limit }): Row => ({
    state: name,
    correlation,
    portfolio_volatility: volatility,
    max_leverage: limit,
    reading: readingOf(limit),
    loss_probability_if_locked: ifLocked(limit),
    loss_probability_overall: limit && mixtureLossProbability(model, rule, limit),
  }));
  const chart: Chart = {
    kind: 'bars',
    name: 'phase_locking',
    title: 'The limit under phase-locking',
    note: states.some(({ limit }) => limit === null) ? 'A state with no bar has no limit.' : undefined,
    categories: states.map(({ label }) => label),
    value: { title: 'Leverage limit', format: 'multiple' },
    series: [{ name: 'Leverage limit', values: states.map(({ limit }) => limit) }],
  };
  const exposed = ifLocked(unconditional.limit);
  const text = `With a ${plainPercent(model.probability)} chance of phase-locking, the correlation that a risk report would measure is ${formatValue(unconditional.correlation, 'number', 4)}, which implies ${limitOf(unconditional.limit)}. When locked it is ${formatValue(locked.correlation, 'number')}, with ${limitOf(locked.limit)}${exposed === null ? '' : `; at the first limit, the loss probability would then be ${formatChance(exposed)}`}.`;
  return {
    topic: 'portfolio',
    findings: locked.correlation === null ? [] : [{ tone: 'neutral', text }],
    charts: [chart],
    tables: [
      {
        name: 'phase_locking',
        title: 'Phase-locking',
        note: 'The unconditional limit uses the overall variance alone; the mixture weighs the loss probability of each state.',
        briefing: true,
        columns: [
          {
            key: 'state',
            label: 'State',
            format: 'text',
            labels: Object.fromEntries(states.map(({ name, label }) => [name, label])),
          },
          CORRELATION,
          VOLATILITY,
          LIMIT,
          { ...READING, detail: states.every(({ limit }) => limit !== null && limit >= 1) },
          {
            key: 'loss_probability_if_locked',
            label: 'Loss probability if locked',
            format: 'percent',
            digits: 2,
          },
          {
            key: 'loss_probability_overall',
            label: 'Loss probability overall',
            format: 'percent',
            digits: 2,
          },
        ],
        rows,
      },
    ],
  };
}
