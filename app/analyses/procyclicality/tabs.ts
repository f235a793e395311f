import type { Tab } from '../../results/analysis-info.ts';

const SAMPLE = ['banks', 'group', 'start'];

export const TABS: Tab[] = [
  {
    name: 'procyclicality',
    label: 'Procyclicality',
    topic: 'balance-sheets',
    options: { shown: ['risk_rise', ...SAMPLE, 'var_source'], folded: ['implied_volatility'] },
  },
  {
    name: 'var-rule',
    label: 'VaR rule',
    topic: 'var',
    needs: [['var_99', 'price', 'return']],
    summary: 'Whether banks cut leverage to keep value at risk in step with equity.',
    options: { shown: [...SAMPLE, 'var_source', 'implied_volatility'], folded: ['base_start', 'base_end'] },
  },
];
