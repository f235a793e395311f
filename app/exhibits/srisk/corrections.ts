import type { Correction } from '../../results/analysis-info.ts';

const each = (tolerance: number, ...keys: string[]): Record<string, number> =>
  Object.fromEntries(keys.map((key) => [key, tolerance]));

export const CLOSER_FITS: Correction = {
  text: 'Volatility and correlation are now fitted more closely. Figures can differ from the fifth digit on, simulated ones within their standard error, and a few by more where a better fit is found.',
  toleranceOf: {
    usual: 0.001,
    columns: {
      // A flat likelihood settles these less closely than the figures that follow from them.
      ...each(0.02, 'omega', 'alpha', 'gamma', 'dcc_a', 'dcc_b'),
      // Some three standard errors of the difference between two simulations.
      ...each(0.05, 'lrmes_simulation'),
      ...each(0.1, 'srisk_simulation', 'crisis_probability'),
      // These describe the simulation, and are no estimate.
      ...each(
        1,
        'lrmes_simulation_se',
        'crisis_probability_se',
        'capped_share',
        'paths_drawn',
        'effective_crisis_paths',
      ),
      lrmes_uncapped: 2,
    },
  },
};
