// What a capital projection reads from the workspace, apart from the banks' filings.
import { z } from 'zod';
import { monthEnd, partsOf, type Day } from './dates.ts';
import { documentKind } from './documents.ts';
import { MEASURES } from './measures.ts';

/** The variables that the shipped equations know. Rates are in percent, and prices are levels of an index. */
export const VARIABLES = {
  unemployment: 'Unemployment rate',
  housePrices: 'House prices',
  propertyPrices: 'Commercial property prices',
  spread: 'Credit spread',
  corporateYield: 'BBB corporate yield',
  treasuryYield: '10-year Treasury yield',
} as const;

const SPELLINGS: [string, RegExp][] = [
  [VARIABLES.unemployment, /^(unemployment|unemploymentrate|unrate)$/],
  [VARIABLES.housePrices, /^(hpi|(house|home|residentialproperty)prices?(index)?)$/],
  [VARIABLES.propertyPrices, /^(crepi|(commercial(realestate|property)|cre)prices?(index)?)$/],
  [VARIABLES.spread, /^(credit|bbb|bbbcorporate|corporate)spread$/],
  [VARIABLES.corporateYield, /^bbb(corporate)?(yield|rate)$/],
  [VARIABLES.treasuryYield, /^(10|ten)(year|yr|y)(treasury|government)?(yield|rate)$/],
];

/** A known variable's own name, however it is spelt; any other keeps the name given. */
export function variableNamed(text: string): string {
  const key = text
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .replace(/^us|(level|percent|pct)$/g, '');
  return SPELLINGS.find(([, pattern]) => pattern.test(key))?.[0] ?? text.trim();
}

export const isPriceIndex = (variable: string): boolean =>
  variable === VARIABLES.housePrices || variable === VARIABLES.propertyPrices;

/** In place of a class: any loan that has no rate of its own, and the assets of a bank that reports no loans. */
export const ALL_LOANS = 'all';
export const ASSETS = 'assets';

/** A class of loans is its measure without the prefix: "Retail" and `loans_retail` are both `retail`. */
export function classNamed(text: string): string {
  const words =
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const name = words
    .slice(words[0] === 'loans' && words.length > 1 ? 1 : 0)
    .slice(0, 8)
    .join('_');
  if (/^((all|total)_)?loans$|^total$/.test(name)) return ALL_LOANS;
  return name === 'total_assets' ? ASSETS : name;
}

export function classLabel(loanClass: string): string {
  if (loanClass === ALL_LOANS) return 'Loans with no class';
  if (loanClass === ASSETS) return 'Assets of firms that report no loans';
  return MEASURES[`loans_${loanClass}`].label.replace(/^Loans: (.)/, (_, first: string) =>
    first.toUpperCase(),
  );
}

/** The last day of the quarter that is `count` quarters after the one that holds `day`. */
export function quarterAfter(day: Day, count = 1): Day {
  const { year, month } = partsOf(day);
  return monthEnd(year, 3 * (Math.ceil(month / 3) + count));
}

const paths = z.record(z.string(), z.array(z.number().nullable()));

/** A value a quarter for each variable. `start` is the last `Day` of the first quarter. */
const quarterly = z.object({ start: z.int(), variables: paths });
export type Quarterly = z.infer<typeof quarterly>;

/** Each unit that the variable stands above its starting level adds `size` to the class's yearly loss rate. */
const effect = z.object({ variable: z.string(), loanClass: z.string(), size: z.number() });
export type Effect = z.infer<typeof effect>;

/** Saved from the editor. It runs only when chosen, so that an experiment never slips into a briefing. */
const isDraft = z.boolean().optional();

const economicPaths = z.object({
  type: z.literal('economy'),
  isDraft,
  /** Without it, the scenario starts after the filings, whatever their date. */
  start: z.int().optional(),
  variables: paths,
  /** The levels in the quarter before the first. Without them, the history's. */
  origin: z.record(z.string(), z.number()).optional(),
  effects: z.array(effect).optional(),
});
export type EconomicPaths = z.infer<typeof economicPaths>;

const lossTable = z.object({
  type: z.literal('losses'),
  isDraft,
  start: z.int().optional(),
  /** The length of each period. Without it there is one period, as long as the projection. */
  quartersEach: z.int().positive().optional(),
  /** The share of a class that is lost in each period. A bank's own row outranks one with no bank. */
  rows: z.array(z.object({ bank: z.string().optional(), loanClass: z.string(), rates: z.array(z.number()) })),
});
export type LossTable = z.infer<typeof lossTable>;

const projectionScenario = z.discriminatedUnion('type', [economicPaths, lossTable]);
export type ProjectionScenario = z.infer<typeof projectionScenario>;

/** Paths of the economy, or loss rates given directly. */
export const PROJECTION_SCENARIO = documentKind('projection-scenario', projectionScenario);

/** The scenario that needs no file. */
export const REPLAY_NAME = 'Replay of 2008';

/** The scenario that the option `loss_rates` makes. */
export const TYPED_RATES = 'Typed loss rates';

/** The economy as it was. */
export const ECONOMIC_HISTORY = documentKind('economic-record', quarterly);

/** All banks together: each class's yearly rate of net charge-offs, and the amounts in `INDUSTRY_AMOUNTS`. */
export const INDUSTRY_HISTORY = documentKind('industry-record', quarterly);

/** No class can have these names, since a class has no capital letter. Flows are those of one quarter. */
export const INDUSTRY_AMOUNTS = {
  assets: 'Assets',
  loans: 'Loans',
  grossRevenue: 'Gross revenue',
  revenue: 'Revenue before provisions',
} as const;

/** Amounts are in millions of dollars. */
const testedFirm = z.object({
  rssd: z.string(),
  lossRate: z.number().nullable(),
  losses: z.number().nullable(),
  revenue: z.number().nullable(),
  cet1Start: z.number().nullable(),
  cet1Min: z.number().nullable(),
});

const fedTest = z.object({
  /** The date of the balance sheets that it started from. */
  day: z.int(),
  scenario: z.string(),
  /** Of all firms together, over nine quarters, by class. */
  lossRates: z.record(z.string(), z.number()),
  /** Shown beside the projection's results, and never used to make them. */
  firms: z.array(testedFirm),
});
export type FedTest = z.infer<typeof fedTest>;

/** The results of one of the Federal Reserve's tests, under one scenario. */
export const FED_TEST = documentKind('supervisory-test', fedTest);
