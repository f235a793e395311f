import type { Tab } from '../../results/analysis-info.ts';

const LOSS = ['loss_threshold', 'loss_probability', 'horizon'];
const RETURNS = ['annual_mean', 'distribution', 'degrees_of_freedom'];
const VOLATILITY = ['window', 'decay', 'source', 'volatilities'];

export const TABS: Tab[] = [
  {
    name: 'leverage',
    label: 'Monitor',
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
    name: 'dynamic',
    label: 'Fixed or dynamic',
    topic: 'dynamic',
    needs: [['price', 'return']],
    summary: 'How the chance of a large loss drifts under a fixed limit, and what would have held it still.',
    options: {
      shown: ['series', 'preset', 'fixed_limit', 'estimator', 'start', ...LOSS],
      folded: [...RETURNS, ...VOLATILITY, 'annual_volatility', 'basis'],
    },
  },
  {
    name: 'joint',
    label: 'Joint losses',
    topic: 'joint',
    needs: [['price', 'return']],
    summary: 'The chance that several banks take a large loss together.',
    options: {
      shown: ['banks', 'at_least', 'basis', 'loss_threshold', 'horizon'],
      folded: [...RETURNS, 'estimator', ...VOLATILITY, 'draws', 'seed'],
    },
  },
  {
    name: 'illiquidity',
    label: 'Illiquidity',
    topic: 'illiquidity',
    needs: [['price', 'return']],
    summary: 'Whose returns are smoothed, so that their risk looks lower than it is.',
    options: { shown: ['illiquidity_window', 'lags', 'correct_illiquidity'], folded: [...LOSS, ...RETURNS] },
  },
];
