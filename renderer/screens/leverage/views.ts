import type { OptionSpec } from '../../../app/results/options.ts';
import type { Run } from '../../../app/results/run.ts';
import type { Topic } from '../../../app/results/sections.ts';
import type { ListedAnalysis } from '../../service/runs.ts';

/** A tab: one topic of an analysis. The tabs of one analysis share its options and its run. */
export interface View {
  /** An analysis's first tab has its name, so that links from other screens land there. */
  value: string;
  label: string;
  analysis: string;
  topic?: Topic;
  summary?: string;
  /** The options in sight, and those folded away. Without them, as the analysis declares. */
  options?: { shown: string[]; folded: string[] };
}

const LOSS = ['loss_threshold', 'loss_probability', 'horizon'];
const RETURNS = ['annual_mean', 'distribution', 'degrees_of_freedom'];
const VOLATILITY = ['window', 'decay', 'source', 'volatilities'];
const SAMPLE = ['banks', 'group', 'start'];

export const VIEWS: View[] = [
  {
    value: 'leverage',
    label: 'Monitor',
    analysis: 'leverage',
    topic: 'limits',
    options: {
      shown: ['basis', ...LOSS, 'preset', 'annual_volatility'],
      folded: [
        'fixed_limit',
        'rwa_limit',
        ...RETURNS,
        'estimator',
        ...VOLATILITY,
        'correct_illiquidity',
        'start',
      ],
    },
  },
  {
    value: 'dynamic',
    label: 'Fixed or dynamic',
    analysis: 'leverage',
    topic: 'dynamic',
    summary: 'How the chance of a large loss drifts under a fixed limit, and what would have held it still.',
    options: {
      shown: ['series', 'preset', 'fixed_limit', 'estimator', 'start', ...LOSS],
      folded: [...RETURNS, ...VOLATILITY, 'annual_volatility', 'basis'],
    },
  },
  {
    value: 'joint',
    label: 'Joint losses',
    analysis: 'leverage',
    topic: 'joint',
    summary: 'The chance that several banks take a large loss together.',
    options: {
      shown: ['banks', 'at_least', 'basis', 'loss_threshold', 'horizon'],
      folded: [...RETURNS, 'estimator', ...VOLATILITY, 'draws', 'seed'],
    },
  },
  {
    value: 'illiquidity',
    label: 'Illiquidity',
    analysis: 'leverage',
    topic: 'illiquidity',
    summary: 'Whose returns are smoothed, so that their risk looks lower than it is.',
    options: { shown: ['illiquidity_window', 'lags', 'correct_illiquidity'], folded: [...LOSS, ...RETURNS] },
  },
  {
    value: 'procyclicality',
    label: 'Procyclicality',
    analysis: 'procyclicality',
    topic: 'balance-sheets',
    options: { shown: ['risk_rise', ...SAMPLE, 'var_source'], folded: ['implied_volatility'] },
  },
  {
    value: 'var-rule',
    label: 'VaR rule',
    analysis: 'procyclicality',
    topic: 'var',
    summary: 'Whether banks cut leverage to keep value at risk in step with equity.',
    options: { shown: [...SAMPLE, 'var_source', 'implied_volatility'], folded: ['base_start', 'base_end'] },
  },
  {
    value: 'leverage-calculator',
    label: 'Calculator',
    analysis: 'leverage-calculator',
    topic: 'limits',
    options: {
      shown: ['solve', 'leverage', 'annual_volatility', ...LOSS, ...RETURNS, 'kappa', 'sharpe_ratio'],
      folded: [],
    },
  },
  {
    value: 'portfolio',
    label: 'Correlation',
    analysis: 'leverage-calculator',
    topic: 'portfolio',
    summary: 'How concentration, correlation and a rare common shock change the limit.',
    options: {
      shown: ['annual_volatility', 'holdings', 'correlation', 'lock_probability', 'lock_variance_ratio'],
      folded: ['herfindahl', 'beta', 'market_volatility', ...LOSS, ...RETURNS],
    },
  },
  { value: 'contract', label: 'Contract', analysis: 'contract' },
];

/** The analysis as the tab presents it. An option cannot hide behind one that the tab does not offer. */
export function infoFor({ options, summary }: View, info: ListedAnalysis): ListedAnalysis {
  if (!options) return info;
  const names = [...options.shown, ...options.folded];
  const specs = names.map((name): [string, OptionSpec] => {
    const { when, ...spec } = info.options[name];
    return [
      name,
      {
        ...spec,
        advanced: options.folded.includes(name),
        when: when && names.includes(when.option) ? when : undefined,
      },
    ];
  });
  return { ...info, summary: summary ?? info.summary, options: Object.fromEntries(specs) };
}

/** The part of a run that belongs on the tab. Key figures and exclusions go with the main table. */
export function runFor({ topic }: View, run: Run): Run {
  if (!topic) return run;
  const own = <Item extends object>(items: Item[]): Item[] =>
    items.filter((item) => 'topic' in item && (item.topic ?? topic) === topic);
  const { figures, findings, charts, tables, exclusions } = run.result;
  const main = own(tables)[0] === tables[0];
  return {
    ...run,
    result: {
      figures: main ? figures : [],
      findings: own(findings),
      charts: own(charts),
      tables: own(tables),
      exclusions: main ? exclusions : [],
    },
  };
}
