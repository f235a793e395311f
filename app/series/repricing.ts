import type { Measure } from './measures.ts';

/**
 * A bank reports the first three kinds of securities; a holding company reports `all_securities`
 * instead. `other_mbs` go by expected life, and the rest by maturity or the next change of rate.
 */
export type RepricingAsset =
  'securities' | 'pass_throughs' | 'other_mbs' | 'all_securities' | 'mortgages' | 'loans';

export interface RepricingBand {
  measure: Measure;
  asset: RepricingAsset;
  fromYears: number;
  /** Infinity for the last band. */
  toYears: number;
}

const SIX_BANDS = { '3m': 0.25, '1y': 1, '3y': 3, '5y': 5, '15y': 15, long: Infinity };

const BAND_ENDS: Record<RepricingAsset, Record<string, number>> = {
  securities: SIX_BANDS,
  pass_throughs: SIX_BANDS,
  other_mbs: { '3y': 3, long: Infinity },
  all_securities: { '1y': 1, '5y': 5, long: Infinity },
  mortgages: SIX_BANDS,
  loans: SIX_BANDS,
};

/** The bands of these assets, the shortest of each first. They hold book values, without nonaccrual assets. */
export function repricingBands(...assets: RepricingAsset[]): RepricingBand[] {
  return assets.flatMap((asset) =>
    Object.entries(BAND_ENDS[asset]).map(([name, toYears], at, all) => ({
      measure: `repricing_${asset}_${name}` as Measure,
      asset,
      fromYears: at === 0 ? 0 : all[at - 1][1],
      toYears,
    })),
  );
}
