import type { Bank } from '../../bank/bank.ts';
import type { OrGap } from '../../bank/gap.ts';
import { earlierFiling, PROPERTY_GUIDANCE, RATIO_KEYS, RATIOS, type RatioKey } from './definitions.ts';
import { known, lastFiling, type Filing } from './filing.ts';

export type RatioValues = Record<RatioKey, number | null>;

/** A bank's ratios from its last filing. */
export interface Profile {
  bank: Bank;
  filing: Filing;
  values: RatioValues;
}

export function ratiosOf(filing: Filing): RatioValues {
  const values = {} as RatioValues;
  for (const key of RATIO_KEYS) values[key] = known(RATIOS[key].of(filing));
  return values;
}

const profiles = new WeakMap<Bank, OrGap<Profile>>();

/** Kept with the bank, since each bank's page sets it beside all the others. */
export function profileOf(bank: Bank): OrGap<Profile> {
  const profile = profiles.get(bank) ?? readProfile(bank);
  profiles.set(bank, profile);
  return profile;
}

function readProfile(bank: Bank): OrGap<Profile> {
  if (bank.departure) return bank.departure;
  const filing =
    lastFiling(bank, 'total_assets') ?? lastFiling(bank, 'tier1_capital') ?? lastFiling(bank, 'cet1_capital');
  const values = filing && ratiosOf(filing);
  return values && RATIO_KEYS.some((key) => values[key] !== null)
    ? { bank, filing, values }
    : bank.whyNoRatios();
}

/** The change in each ratio since the filing of about a year before. */
export function trendOf({ filing, values }: Profile): { since: Filing; changes: RatioValues } | undefined {
  const since = earlierFiling(filing);
  if (!since) return undefined;
  const changes = ratiosOf(since);
  for (const key of RATIO_KEYS) changes[key] = known((values[key] ?? NaN) - (changes[key] ?? NaN));
  return { since, changes };
}

/** Null where the filing cannot tell. A bank with such loans and no capital left is over any multiple. */
export function overPropertyGuidance({ filing, values }: Profile): boolean | null {
  const { construction_concentration: construction, property_concentration: property } = values;
  if (construction === null)
    return filing.item('tier1_capital') <= 0 && filing.item('loans_construction') > 0 ? true : null;
  if (construction >= PROPERTY_GUIDANCE.construction_concentration) return true;
  return property === null ? null : property >= PROPERTY_GUIDANCE.property_concentration;
}
