import type { Tab } from '../../results/analysis-info.ts';

const LOSS = ['loss_threshold', 'loss_probability', 'horizon'];
const RETURNS = ['annual_mean', 'distribution', 'degrees_of_freedom'];

export const TABS: Tab[] = [
  {
    name: 'leverage-calculator',
    label: 'Leverage calculator',
    topic: 'limits',
    options: {
      shown: ['solve', 'leverage', 'annual_volatility', ...LOSS, ...RETURNS, 'kappa', 'sharpe_ratio'],
      folded: [],
    },
  },
  {
    name: 'portfolio',
    label: 'Correlation',
    topic: 'portfolio',
    summary: 'How concentration, correlation and a rare common shock change the limit.',
    options: {
      shown: ['annual_volatility', 'holdings', 'correlation', 'lock_probability', 'lock_variance_ratio'],
      folded: ['herfindahl', 'beta', 'market_volatility', ...LOSS, ...RETURNS],
    },
  },
];
