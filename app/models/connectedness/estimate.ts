import { fitGarchWithResiduals } from '../../math/garch.ts';
import { RandomStream } from '../../math/random.ts';
import { failed } from '../../outcome.ts';
import { absorptionRatio, turbulence, type Turbulence } from './comovement.ts';
import { grangerLinks, type GrangerLink } from './granger.ts';
import type { ConnectednessOptions } from './options.ts';
import { spillovers, type Spillovers } from './spillovers.ts';

export interface Request extends Pick<
  ConnectednessOptions,
  'lags' | 'steps' | 'significance' | 'scale_by_garch'
> {
  series: Float64Array[];
}

export interface Estimate {
  spillovers: Spillovers;
  /** Before any correction. */
  links: GrangerLink[];
  /** The series that were to be scaled, but whose volatility model did not converge. */
  unscaled: number[];
  absorption: number | null;
  turbulence: Turbulence;
}

export function estimate({ series, lags, steps, significance, scale_by_garch }: Request): Estimate {
  const unscaled: number[] = [];
  const scaled = (returns: Float64Array, index: number): Float64Array => {
    const fit = fitGarchWithResiduals(returns);
    if (!failed(fit)) return fit.residuals;
    unscaled.push(index);
    return returns;
  };
  return {
    spillovers: spillovers(series, lags, steps),
    links: grangerLinks(scale_by_garch ? series.map(scaled) : series, significance),
    unscaled,
    absorption: absorptionRatio(series),
    turbulence: turbulence(series),
  };
}

export interface ByChance {
  spillover: number;
  absorption: number | null;
}

/** What unrelated firms would show: the same measures after each series' days are shuffled. */
export function estimateByChance({ series, lags, steps }: Request): ByChance {
  const shuffled = series.map((returns, index) => {
    const random = new RandomStream(0, 'shuffle', index);
    const copy = returns.slice();
    for (let t = copy.length - 1; t > 0; t--) {
      const other = Math.floor(random.uniform() * (t + 1));
      [copy[t], copy[other]] = [copy[other], copy[t]];
    }
    return copy;
  });
  return { spillover: spillovers(shuffled, lags, steps).total, absorption: absorptionRatio(shuffled) };
}
