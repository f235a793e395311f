import type { Named } from '../series/catalog.ts';
import type { Rulebook, RulePeriod, RuleTest } from './rulebook.ts';

function baselPeriod(from: string, cet1: number, tier1: number, buffer: number): RulePeriod {
  return {
    from,
    buffer,
    tests: [
      { ratio: 'cet1', thresholds: [cet1] },
      { ratio: 'tier1_ratio', thresholds: [tier1] },
      { ratio: 'total_capital', thresholds: [0.08] },
      { ratio: 'exposure_leverage', thresholds: [0.03] },
    ],
  };
}

export const BASEL_III: Named<Rulebook> = {
  name: 'Basel III',
  source:
    'Basel Committee on Banking Supervision (2010), with the buffer and phase-in of Lo and Brennan (2012), Tables 2 and 3. The leverage ratio is tested from its parallel run in 2013. Earlier dates have the minimums of Basel I and II.',
  categories: [
    { name: 'Meets the minimums', level: 'sound' },
    { name: 'Below a minimum', level: 'breach' },
  ],
  periods: [
    {
      from: '1993-01-01',
      buffer: 0,
      tests: [
        { ratio: 'cet1', thresholds: [0.02], optional: true },
        { ratio: 'tier1_ratio', thresholds: [0.04] },
        { ratio: 'total_capital', thresholds: [0.08] },
      ],
    },
    baselPeriod('2013-01-01', 0.035, 0.045, 0),
    baselPeriod('2014-01-01', 0.04, 0.055, 0),
    baselPeriod('2015-01-01', 0.045, 0.06, 0),
    baselPeriod('2016-01-01', 0.045, 0.06, 0.00625),
    baselPeriod('2017-01-01', 0.045, 0.06, 0.0125),
    baselPeriod('2018-01-01', 0.045, 0.06, 0.01875),
    baselPeriod('2019-01-01', 0.045, 0.06, 0.025),
  ],
};

const US_TOTAL: RuleTest = { ratio: 'total_capital', thresholds: [0.1, 0.08, 0.06, null] };
/** The law's last line is on tangible equity, which is Tier 1 and any other perpetual preferred shares. */
const US_LEVERAGE: RuleTest = { ratio: 'tier1_leverage', thresholds: [0.05, 0.04, 0.03, 0.02] };
const US_SUPPLEMENTARY: RuleTest = {
  ratio: 'exposure_leverage',
  thresholds: [null, 0.03, null, null],
  optional: true,
};

function usPeriod(from: string, buffer: number, communityBankRatio?: number): RulePeriod {
  return {
    from,
    buffer,
    ...(communityBankRatio && { communityBankRatio }),
    tests: [
      { ratio: 'cet1', thresholds: [0.065, 0.045, 0.03, null] },
      { ratio: 'tier1_ratio', thresholds: [0.08, 0.06, 0.04, null] },
      US_TOTAL,
      US_LEVERAGE,
      ...(from >= '2018-01-01' ? [US_SUPPLEMENTARY] : []),
    ],
  };
}

export const US_PROMPT_CORRECTIVE_ACTION: Named<Rulebook> = {
  name: 'US prompt corrective action',
  source:
    '12 CFR 6.4, 208.43 and 324.403 for the categories; 12 CFR 217.11 and 217.300 for the buffer; 12 CFR 217.12 and 217.304 for the community bank leverage ratio, lowered to 8% from 1 July 2026. Tier 1 stands in for tangible equity.',
  categories: [
    { name: 'Well capitalised', level: 'sound' },
    { name: 'Adequately capitalised', level: 'restricted' },
    { name: 'Undercapitalised', level: 'breach' },
    { name: 'Significantly undercapitalised', level: 'severe' },
    { name: 'Critically undercapitalised', level: 'severe' },
  ],
  periods: [
    {
      from: '1992-12-19',
      buffer: 0,
      tests: [{ ratio: 'tier1_ratio', thresholds: [0.06, 0.04, 0.03, null] }, US_TOTAL, US_LEVERAGE],
    },
    usPeriod('2015-01-01', 0),
    usPeriod('2016-01-01', 0.00625),
    usPeriod('2017-01-01', 0.0125),
    usPeriod('2018-01-01', 0.01875),
    usPeriod('2019-01-01', 0.025),
    usPeriod('2020-01-01', 0.025, 0.09),
    usPeriod('2020-04-01', 0.025, 0.08),
    usPeriod('2021-01-01', 0.025, 0.085),
    usPeriod('2022-01-01', 0.025, 0.09),
    usPeriod('2026-07-01', 0.025, 0.08),
  ],
};

export const SHIPPED_RULEBOOKS = [BASEL_III, US_PROMPT_CORRECTIVE_ACTION];

/** The shipped rulebooks and the user's. One of the user's with a shipped name takes its place. */
export function allRulebooks(own: Named<Rulebook>[]): Named<Rulebook>[] {
  return [...new Map([...SHIPPED_RULEBOOKS, ...own].map((rulebook) => [rulebook.name, rulebook])).values()];
}
