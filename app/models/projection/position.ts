import type { Bank } from '../../bank/bank.ts';
import type { Figure, Input } from '../../bank/filings.ts';
import { gap, type OrGap } from '../../bank/gap.ts';
import type { CapitalRatio, Ratios, RegulatoryRatio } from '../../bank/ratios.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { ALL_LOANS, ASSETS } from '../../series/documents-projection.ts';
import type { Entity } from '../../series/entities.ts';
import { yearFlow } from '../../series/flows.ts';
import { MEASURES, type Measure } from '../../series/measures.ts';

/** The ratios that a bank can be followed on, the most telling first. The last is for capital with no RWA. */
export const LEADING_RATIOS = [
  'cet1',
  'tier1_ratio',
  'tier1_leverage',
  'exposure_leverage',
  'total_capital',
  'book',
  'cet1_assets',
] as const;
export type LeadingRatio = (typeof LEADING_RATIOS)[number];

/** Where a bank starts. Amounts are in millions, and flows are yearly. */
export interface Position {
  entity: Entity;
  bank: Bank;
  /** The filing that all of its ratios come from. */
  day: Day;
  ratios: Ratios & { cet1_assets?: CapitalRatio };
  leading: LeadingRatio;
  assets: number | undefined;
  /** What a loss rate applies to, by class. */
  exposures: [loanClass: string, amount: number][];
  /** Their sum, and its date. */
  loans: number;
  loansDay: Day;
  allowance: number | undefined;
  chargeOffs: number | undefined;
  /** Before provisions and tax. */
  revenue: number | undefined;
  grossRevenue: number | undefined;
  dividends: number;
  /** Items that its income needed but lacks, and that count as nothing. */
  unreported: string[];
  tradingAssets: number;
  inputs: Input[];
}

/** Classes that fall short of all loans by less than this share are taken to be complete. */
const ROUNDING = 0.005;

export function loanClassesIn(measures: readonly Measure[]): Measure[] {
  return measures.filter((measure) => MEASURES[measure].kind === 'loan_class');
}

function capitalOf(bank: Bank): Pick<Position, 'day' | 'ratios' | 'leading' | 'inputs'> | undefined {
  const { book, ...regulatory } = bank.ratios;
  const hasRegulatory = Object.keys(regulatory).length > 0;
  const onAssets = hasRegulatory || book ? undefined : bank.quotient('cet1_capital', 'total_assets');
  const filed = Object.entries({
    ...regulatory,
    ...(book && { book }),
    ...(onAssets && { cet1_assets: onAssets }),
  });
  const days = (hasRegulatory ? Object.entries(regulatory) : filed).map(([, { day }]) => day);
  const day = Math.max(...days);
  const current = filed.filter(([, ratio]) => ratio.day === day);
  const ratios: Position['ratios'] = Object.fromEntries(current);
  const leading = LEADING_RATIOS.find((id) => ratios[id]);
  return leading && { day, ratios, leading, inputs: current.flatMap(([, { inputs }]) => inputs) };
}

/** The classes of one filing, and whatever else `loans` holds. That filing is the capital's, or else the latest. */
function loansOf(
  bank: Bank,
  filed: Day,
  classes: readonly Measure[],
): { figures: Figure[]; exposures: Position['exposures'] } {
  const known = ['loans' as const, ...classes].map(
    (measure) => bank.filings.last(measure, filed) ?? bank.figure(measure),
  );
  const days = known.flatMap((figure) => (figure && !bank.isTooOld(figure.day) ? [figure.day] : []));
  const day = days.includes(filed) ? filed : Math.max(...days);
  const [total, ...parts] = known.map((figure) => (figure?.day === day ? figure : undefined));
  const exposures: Position['exposures'] = [];
  let rest = total?.value ?? 0;
  parts.forEach((figure, at) => {
    rest -= figure?.value ?? 0;
    if (figure && figure.value > 0) exposures.push([classes[at].slice('loans_'.length), figure.value]);
  });
  if (total && rest > ROUNDING * total.value) exposures.push([ALL_LOANS, rest]);
  return { exposures, figures: [total, ...parts].filter((figure) => figure !== undefined) };
}

type Income = Pick<Position, 'revenue' | 'grossRevenue' | 'chargeOffs' | 'dividends' | 'unreported'>;

function incomeOf(bank: Bank, filed: Day, inputs: Input[]): Income {
  const flow = (measure: Measure): number | undefined => {
    const { data, key, knownBy } = bank;
    const found = yearFlow(data, key, measure, filed) ?? yearFlow(data, key, measure, knownBy);
    if (!found || bank.isTooOld(found.day)) return undefined;
    inputs.push({ measure, day: found.day });
    return found.value;
  };
  const plus = (a: number | undefined, b: number | undefined): number | undefined =>
    a === undefined || b === undefined ? undefined : a + b;
  const [interest, profit, expense] = [
    flow('net_interest_income'),
    flow('net_income'),
    flow('noninterest_expense'),
  ];
  const grossRevenue = plus(interest, flow('noninterest_income'));
  const unreported: string[] = [];
  const orNothing = (measure: Measure, words: string): number => {
    const value = flow(measure);
    if (value === undefined) unreported.push(words);
    return value ?? 0;
  };
  const fromProfit = (): number | undefined => {
    const pretax =
      flow('pretax_income') ?? (profit === undefined ? undefined : profit + orNothing('income_taxes', 'tax'));
    return pretax === undefined ? undefined : pretax + orNothing('provisions', 'provisions');
  };
  const beforeProvisions = plus(grossRevenue, expense && -expense) ?? fromProfit();
  const paid =
    beforeProvisions === undefined ? (flow('dividends') ?? 0) : orNothing('dividends', 'dividends');
  return {
    grossRevenue,
    // Goodwill is already deducted from capital, and is not written off every year.
    revenue: plus(beforeProvisions, flow('goodwill_impairment') ?? 0),
    chargeOffs: flow('net_charge_offs'),
    dividends: Math.max(0, Math.min(paid, profit ?? Infinity)),
    unreported,
  };
}

export function positionOf(bank: Bank, classes: readonly Measure[]): OrGap<Position> {
  if (bank.departure) return bank.departure;
  const capital = capitalOf(bank);
  if (!capital) return bank.whyNoRatios();
  const { day, inputs } = capital;
  const assets = bank.assetsAtRisk(day);
  const { figures, exposures } = loansOf(bank, day, classes);
  if (figures.length === 0) {
    if (!assets)
      return gap(
        'missing_item',
        `It reports neither loans nor assets on ${isoDate(day)}.`,
        'import one of them',
      );
    exposures.push([ASSETS, assets.value]);
  }
  const loansDay = figures.at(0)?.day ?? day;
  const allowance = bank.filings.on('loan_allowance', loansDay);
  for (const figure of [assets, allowance, ...figures]) inputs.push(...(figure?.inputs ?? []));
  return {
    entity: bank.entity,
    bank,
    ...capital,
    assets: assets?.value,
    exposures,
    loans: exposures.reduce((total, [, amount]) => total + amount, 0),
    loansDay,
    allowance: allowance?.value,
    tradingAssets: bank.filings.on('trading_assets', day)?.value ?? 0,
    ...incomeOf(bank, day, inputs),
  };
}

export const reportsNoLoans = ({ exposures }: Position): boolean => exposures[0]?.[0] === ASSETS;

export const isRegulatory = (id: LeadingRatio): id is RegulatoryRatio =>
  id !== 'book' && id !== 'cet1_assets';
