import { RandomStream } from '../math/random.ts';
import type { EntityFacts } from '../series/batch.ts';
import { dayOf, type Day } from '../series/dates.ts';
import type { FirmOutcome } from '../series/outcomes.ts';
import {
  creditCycle,
  nextQuarter,
  QUARTERS,
  recordFiling,
  securitiesLoss,
  type Business,
  type Recorder,
} from './filing.ts';
import { SAMPLE_SEED } from './market.ts';

const FIRST_PARTS =
  'Ambry Bellow Cinder Dapple Eider Farrow Gannet Hob Isling Jessa Kindle Linnet Mallow Nettle Ouzel Pipit Quarrel Russet Sorrel Teasel Vetch Whin'.split(
    ' ',
  );
const LAST_PARTS = 'beck combe fell garth holt mere shaw stead thorpe wick'.split(' ');
const STYLES = [
  'Community Bank',
  'Savings Bank',
  'Bank and Trust',
  'Farmers Bank',
  'State Bank',
  'Merchants Bank',
  'County Bank',
];

/** Small unlisted banks, with invented names. */
export const COMMUNITY_BANKS: EntityFacts[] = LAST_PARTS.flatMap((last) =>
  FIRST_PARTS.map((first) => first + last),
).map((place, at) => ({
  key: `CB${String(at + 1).padStart(3, '0')}`,
  name: `${place} ${STYLES[at % STYLES.length]}`,
  group: 'Community banks',
}));

/** It has sound loans, long bonds and flighty depositors, and fails in a run after rates have risen. */
export const RATE_FAILURE = { key: 'CB060', day: dayOf(2025, 11, 14) };

/** The supervisor closes a bank whose Tier 1 capital is below this share of its assets. */
const CLOSING_RATIO = 0.02;
const DAYS_TO_CLOSE = 52;
const TARGET_RATIO = { least: 0.085, spread: 0.04 };

function businessOf(key: string, random: RandomStream): Business {
  const between = (least: number, most: number): number => least + (most - least) * random.uniform();
  // Most banks are careful. The few that are not lend to builders, with brokered money.
  const daring = random.uniform() ** 4;
  const loans = between(0.52, 0.7) + 0.14 * daring;
  const business = {
    loans,
    securities: between(0.5, 0.75) * (1 - loans),
    trading: 0,
    mix: [
      between(15, 40),
      between(2, 6),
      between(2, 7) + 30 * daring,
      between(18, 38) + 12 * daring,
      between(8, 20),
      between(0, 1),
      between(2, 8),
      between(3, 12),
    ],
    heldToMaturity: between(0, 0.35),
    length: between(0, 0.7),
    deposits: between(0.88, 0.97),
    brokered: between(0, 0.03) + between(0.1, 0.3) * daring,
    uninsured: between(0.12, 0.4),
    margin: between(0.011, 0.019),
    fragility: (0.02 + 0.19 * daring) * Math.exp(0.3 * random.normal()),
  };
  if (key !== RATE_FAILURE.key) return business;
  return {
    ...business,
    loans: 0.33,
    securities: 0.59,
    heldToMaturity: 0.78,
    length: 1,
    brokered: 0,
    uninsured: 0.88,
    fragility: 0.01,
  };
}

/** Records one bank's filings until it fails or merges, and says if it did. */
export function recordCommunityBank(
  key: string,
  recorderOn: (day: Day) => Recorder,
): FirmOutcome | undefined {
  const random = new RandomStream(SAMPLE_SEED, key);
  const business = businessOf(key, random);
  const isRateFailure = key === RATE_FAILURE.key;
  const targetRatio = isRateFailure ? 0.08 : TARGET_RATIO.least + TARGET_RATIO.spread * random.uniform();
  // One bank in twelve meets a local slump of its own, in calm years.
  const slump = random.uniform() < 1 / 12 ? dayOf(2021, 6, 30) + 1400 * random.uniform() : Infinity;
  const merger =
    !isRateFailure && random.uniform() < 0.05 ? QUARTERS[4 + Math.floor(34 * random.uniform())] : undefined;
  let assets = isRateFailure ? 14_000 : 550 * Math.exp(random.normal());
  let tier1 = targetRatio * assets;
  let noncurrent = 0.005 + 0.04 * business.fragility;
  const intangibles = 0.05 * tier1 * random.uniform();
  const yearToDate = {};
  for (const day of QUARTERS) {
    const isWeak = tier1 < 0.07 * assets;
    assets *= (isWeak ? 0.99 : 1.011) + 0.008 * random.normal();
    const ownStrain =
      day > slump && day < slump + 1100
        ? Math.min(1, (day - slump) / 365) * (0.1 / business.fragility + 0.6)
        : 0;
    const quarter = nextQuarter(business, assets, noncurrent, creditCycle(day) + ownStrain, random);
    const { flows } = quarter;
    ({ noncurrent } = quarter);
    flows.dividends = Math.max(
      0,
      Math.min(flows.net_income, tier1 + flows.net_income - targetRatio * assets),
    );
    tier1 += flows.net_income - flows.dividends;

    const loss = securitiesLoss(business, day);
    const forSale = business.securities * (1 - business.heldToMaturity) * assets;
    const equity = tier1 + intangibles - (forSale * loss) / (1 - loss);
    const rwa = (0.92 * business.loans + 0.2 * business.securities + 0.04) * assets;
    const record = recorderOn(day);
    record('total_assets', assets);
    record('total_liabilities', assets - equity);
    record('book_equity', equity);
    record('cet1_capital', tier1);
    record('tier1_capital', tier1);
    record('total_capital', tier1 + 0.0115 * rwa);
    record('rwa', rwa);
    record('leverage_exposure', 1.04 * assets);
    record('average_assets', 0.995 * assets - intangibles);
    record('intangibles', intangibles);
    record('unrealised_losses_excluded', 1);
    recordFiling(business, { assets, equity, ...quarter }, day, yearToDate, record);

    if (isRateFailure && day + 90 > RATE_FAILURE.day)
      return { firm: key, day: RATE_FAILURE.day, kind: 'failed' };
    if (day === QUARTERS.at(-1)) break;
    if (tier1 < CLOSING_RATIO * assets) return { firm: key, day: day + DAYS_TO_CLOSE, kind: 'failed' };
    if (day === merger) return { firm: key, day: day + DAYS_TO_CLOSE, kind: 'merged' };
  }
  return undefined;
}
