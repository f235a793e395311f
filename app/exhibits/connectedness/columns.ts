import type { Column } from '../../results/result.ts';

export const SPILLOVER_TO: Column = {
  key: 'spillover_to',
  label: 'Spillover to others',
  format: 'percent',
  headline: true,
  help: 'Its shares in the other firms’ forecast variance, added up. It can pass 100%.',
};

export const SPILLOVER_FROM: Column = {
  key: 'spillover_from',
  label: 'Spillover from others',
  format: 'percent',
  help: 'The share of its own forecast variance that comes with shocks to other firms.',
};

export const GRANGER_OUT: Column = {
  key: 'granger_out',
  label: 'Firms it leads',
  format: 'integer',
  help: 'Granger links out: the firms whose next daily return its own helps to forecast.',
};

export const GRANGER_IN: Column = {
  key: 'granger_in',
  label: 'Firms it follows',
  format: 'integer',
  help: 'Granger links in: the firms whose daily return helps to forecast its next.',
};
