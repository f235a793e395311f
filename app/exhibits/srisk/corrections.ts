import type { Correction } from '../../results/analysis-info.ts';

export const CLOSER_FITS: Correction = {
  text: 'Volatility and correlation are now fitted more closely. Figures can differ from the fifth digit on, simulated ones within their standard error, and a few by more where a better fit is found.',
};
