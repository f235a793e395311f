import { sum } from '../../math/statistics.ts';
import { repricingBands, type RepricingAsset, type RepricingBand } from '../../series/repricing.ts';
import type { Filing } from '../ratios/index.ts';
import type { Durations } from './durations.ts';

/** Amount times duration, in millions: the loss for each unit rise in rates. */
export interface Sensitivity {
  value: number;
  /** From a holding company's few broad bands, and so less sure. */
  coarse: boolean;
}

const FAMILIES = {
  securities: 'bonds',
  pass_throughs: 'mortgages',
  other_mbs: 'other_mbs',
  mortgages: 'mortgages',
  loans: 'loans',
} as const;

function durationName({ measure, asset, toYears }: RepricingBand): keyof Durations {
  const band = measure.slice(measure.lastIndexOf('_') + 1);
  const family = toYears <= 1 ? '' : `${FAMILIES[asset as keyof typeof FAMILIES]}_`;
  return `duration_${family}${band}` as keyof Durations;
}

const bandsOf = (...assets: RepricingAsset[]): [RepricingBand, keyof Durations][] =>
  repricingBands(...assets).map((band) => [band, durationName(band)]);
const SECURITIES = bandsOf('securities', 'pass_throughs', 'other_mbs');
const LOANS = bandsOf('mortgages', 'loans');

/** NaN if no band is reported. A bank that reports some bands holds nothing in the others. */
function banded(filing: Filing, bands: typeof LOANS, durations: Durations): number {
  const parts = bands
    .map(([{ measure }, name]) => filing.item(measure) * durations[name])
    .filter((part) => !Number.isNaN(part));
  return parts.length ? sum(parts) : NaN;
}

/** A broad band takes the mean of the narrow ones that it spans; the long one, three parts to one. */
function broadDurations(
  each: Durations,
): Record<'short' | 'middle' | 'long' | 'mortgages' | 'loans', number> {
  return {
    short: (each.duration_3m + each.duration_1y) / 2,
    middle: (each.duration_bonds_3y + each.duration_bonds_5y) / 2,
    long: (3 * each.duration_bonds_15y + each.duration_bonds_long) / 4,
    mortgages:
      (each.duration_mortgages_15y + each.duration_mortgages_long + each.duration_other_mbs_long) / 3,
    loans: (each.duration_loans_3y + each.duration_loans_5y + each.duration_loans_15y) / 3,
  };
}

function sensitivity(fine: number, coarse: () => number): Sensitivity | undefined {
  const value = Number.isNaN(fine) ? coarse() : fine;
  return Number.isNaN(value) ? undefined : { value, coarse: Number.isNaN(fine) };
}

/** With three bands only, mortgage securities are taken out of the longest, where their final maturity puts them. */
export function securitiesSensitivity(filing: Filing, durations: Durations): Sensitivity | undefined {
  return sensitivity(banded(filing, SECURITIES, durations), () => {
    const broad = broadDurations(durations);
    const long = filing.item('repricing_all_securities_long');
    const mortgages = Math.min(long, filing.item('mortgage_securities'));
    return (
      filing.item('repricing_all_securities_1y') * broad.short +
      filing.item('repricing_all_securities_5y') * broad.middle +
      mortgages * broad.mortgages +
      (long - mortgages) * broad.long
    );
  });
}

/** Without bands, short loans are the short earning assets less cash and securities; first-lien mortgages are the longest. */
export function loansSensitivity(filing: Filing, durations: Durations): Sensitivity | undefined {
  return sensitivity(banded(filing, LOANS, durations), () => {
    const broad = broadDurations(durations);
    const loans = filing.item('loans');
    const shortAssets = filing.item('repricing_earning_assets_1y');
    const others = filing.item('cash') + filing.item('repricing_all_securities_1y');
    const short = Math.min(loans, Math.max(0, shortAssets - others));
    const mortgages = Math.min(loans - short, filing.item('loans_first_lien'));
    return short * broad.short + mortgages * broad.mortgages + (loans - short - mortgages) * broad.loans;
  });
}
