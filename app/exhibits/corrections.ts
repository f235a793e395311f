import type { Correction } from '../results/analysis-info.ts';

export const ONE_READING: Correction = {
  text: 'Every analysis now reads a bank in one way: both sides of a ratio come from one filing, and firms that have left, or whose prices change units, are left out.',
};

export const LEVERAGE_BASIS: Correction = {
  text: 'Volatility from share prices is now set against market leverage, since against book leverage it cleared banks that were failing.',
  formerDefaults: { basis: 'book' },
};

export const RULEBOOKS: Correction = {
  text: 'Capital is now tested against the bank’s rulebook: the 8% test is on total capital, and the Tier 1 leverage ratio is over average assets.',
  formerDefaults: { min_tier1_leverage: 0.03, book_leverage_limit: 33, watch_cet1: 0.07 },
};
