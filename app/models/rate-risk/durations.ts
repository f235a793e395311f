import type { OptionSpec } from '../../results/options.ts';

function duration(
  years: number,
  label: string,
  help: string,
): OptionSpec & { kind: 'number'; default: number } {
  return { kind: 'number', default: years, min: 0, max: 40, unit: 'years', label, help, advanced: true };
}

/** The share of value lost for each unit rise in rates. Each help text gives the reasoning; yields are near 4%. */
export const DURATIONS = {
  duration_3m: duration(0.125, 'Any asset, within 3 months', 'The middle of the band.'),
  duration_1y: duration(0.6, 'Any asset, 3 to 12 months', 'The middle of the band.'),
  duration_bonds_3y: duration(1.9, 'Bonds, 1 to 3 years', 'A two-year bond.'),
  duration_bonds_5y: duration(3.7, 'Bonds, 3 to 5 years', 'A four-year bond.'),
  duration_bonds_15y: duration(
    7,
    'Bonds, 5 to 15 years',
    'A bond of eight to nine years, since holdings thin out with maturity.',
  ),
  duration_bonds_long: duration(
    11,
    'Bonds, over 15 years',
    'Between a 20-year bond (13.7) and one that is called after ten years (8.2).',
  ),
  duration_mortgages_3y: duration(1.5, 'Mortgages, 1 to 3 years', 'As a bond, less repayments.'),
  duration_mortgages_5y: duration(2.7, 'Mortgages, 3 to 5 years', 'As a bond, less repayments.'),
  duration_mortgages_15y: duration(
    3.9,
    'Mortgages, 5 to 15 years',
    'A level-payment loan with 12 years left, of which 10% is prepaid each year.',
  ),
  duration_mortgages_long: duration(
    5.6,
    'Mortgages, over 15 years',
    'A level-payment loan with 27 years left, of which 10% is prepaid each year.',
  ),
  duration_other_mbs_3y: duration(
    1.5,
    'Other mortgage securities, life up to 3 years',
    'The middle of the band.',
  ),
  duration_other_mbs_long: duration(
    4.5,
    'Other mortgage securities, longer life',
    'A life of five to six years.',
  ),
  duration_loans_3y: duration(1.6, 'Other loans, 1 to 3 years', 'As a bond, less repayments.'),
  duration_loans_5y: duration(3, 'Other loans, 3 to 5 years', 'As a bond, less repayments.'),
  duration_loans_15y: duration(
    4.3,
    'Other loans, 5 to 15 years',
    'A level-payment loan with nine years left.',
  ),
  duration_loans_long: duration(
    6.5,
    'Other loans, over 15 years',
    'A level-payment loan with 20 years left, of which 5% is prepaid each year.',
  ),
};

export type Durations = Record<keyof typeof DURATIONS, number>;
