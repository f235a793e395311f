import type { Named } from '../series/catalog.ts';
import { isoDate, type Day } from '../series/dates.ts';
import type { RegulatoryRatio } from './ratios.ts';
import { isBreach, type Rulebook, type RuleTest } from './rulebook.ts';

/** What one bank is held to on one day. */
export interface Rules {
  rulebook: string;
  categories: Rulebook['categories'];
  /** The position of the worst category that still meets the minimums. */
  adequate: number;
  tests: RuleTest[];
  buffer: number;
  /** It elects the community bank leverage ratio, which is then its only test. */
  communityBank: boolean;
  /** The ratios that are stale, or older than its latest capital; `refuted` where that capital is much lower. */
  older: Partial<Record<RegulatoryRatio, { day: Day; refuted: boolean }>>;
}

/** What is particular to a bank. */
export interface Particulars {
  /** The date of its filing. */
  day: Day;
  electsCommunityRatio: boolean;
  reportsExposure: boolean;
  /** Minimums in place of the rulebook's. */
  ownCet1: number | undefined;
  ownLeverage: number | undefined;
  older?: Rules['older'];
}

export const UNDER_COMMUNITY_RATIO = 'Under the community bank ratio';

/** Better categories ask for at least the new minimum, and worse ones for at most that. */
function withMinimum(test: RuleTest, adequate: number, minimum: number | undefined): RuleTest {
  if (minimum === undefined) return test;
  const thresholds = test.thresholds.map((threshold, category) => {
    if (category === adequate) return minimum;
    return threshold === null ? null : (category < adequate ? Math.max : Math.min)(threshold, minimum);
  });
  return { ...test, thresholds };
}

export function rulesFor({ name, categories, periods }: Named<Rulebook>, bank: Particulars): Rules {
  const { older = {} } = bank;
  const date = isoDate(bank.day);
  const { tests, buffer, communityBankRatio } =
    periods.filter(({ from }) => from <= date).at(-1) ?? periods[0];
  const adequate = categories.findIndex(({ level }) => isBreach(level)) - 1;
  const testOf = (wanted: RegulatoryRatio): RuleTest | undefined =>
    tests.find(({ ratio }) => ratio === wanted);
  const onAssets = testOf('tier1_leverage');

  if (bank.electsCommunityRatio && communityBankRatio !== undefined) {
    // Below that ratio the general rules apply again, of which only this one can be tested.
    const general = onAssets?.thresholds.slice(adequate) ?? [];
    const test: RuleTest = { ratio: 'tier1_leverage', thresholds: [communityBankRatio, ...general] };
    return {
      rulebook: name,
      categories: [
        categories[0],
        { name: UNDER_COMMUNITY_RATIO, level: 'breach' },
        ...(onAssets ? categories.slice(adequate + 1) : []),
      ],
      adequate: 0,
      tests: [withMinimum(test, 0, bank.ownLeverage)],
      buffer: 0,
      communityBank: true,
      older,
    };
  }

  const own = (test: RuleTest): RuleTest => {
    if (test.ratio === 'cet1') return withMinimum(test, adequate, bank.ownCet1);
    const isMainLeverage = test === (onAssets ?? testOf('exposure_leverage'));
    if (!isMainLeverage) return test;
    const ratio = bank.reportsExposure || test.optional ? test.ratio : 'tier1_leverage';
    return withMinimum({ ...test, ratio }, adequate, bank.ownLeverage);
  };
  // A minimum of the bank's own holds even in years when the rulebook had no such test.
  const added = (ratio: RegulatoryRatio, minimum: number): RuleTest =>
    withMinimum({ ratio, thresholds: categories.slice(1).map(() => null) }, adequate, minimum);
  const all = tests.map(own);
  if (bank.ownCet1 !== undefined && !testOf('cet1')) all.push(added('cet1', bank.ownCet1));
  if (bank.ownLeverage !== undefined && !onAssets && !testOf('exposure_leverage'))
    all.push(added(bank.reportsExposure ? 'exposure_leverage' : 'tier1_leverage', bank.ownLeverage));
  return { rulebook: name, categories, adequate, tests: all, buffer, communityBank: false, older };
}

/** Finds a bank's rules. Banks that file alike share one object, unless they have old ratios. */
export type RuleFinder = (bank: Particulars) => Rules;

export function ruleFinder(rulebook: Named<Rulebook>): RuleFinder {
  const known = new Map<string, Rules>();
  return (bank) => {
    if (bank.older && Object.keys(bank.older).length) return rulesFor(rulebook, bank);
    const key = `${bank.day} ${bank.electsCommunityRatio} ${bank.reportsExposure} ${bank.ownCet1} ${bank.ownLeverage}`;
    const rules = known.get(key) ?? rulesFor(rulebook, bank);
    known.set(key, rules);
    return rules;
  };
}

/** The least that each tested ratio may be. */
export function minimumsOf({ tests, adequate }: Rules): Partial<Record<RegulatoryRatio, number>> {
  return Object.fromEntries(tests.map(({ ratio, thresholds }) => [ratio, thresholds[adequate] ?? 0]));
}
