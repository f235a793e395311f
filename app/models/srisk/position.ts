import { missing } from '../../bank/gap.ts';
import { usageProblem } from '../../errors.ts';
import type { Outcome } from '../../outcome.ts';
import { balanceSheetItem, FRESHNESS } from '../../series/balance-sheet.ts';
import type { Dataset, Observation } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import type { SriskOptions } from './options.ts';

/** Policyholders bear most of the risk in an insurer's separate accounts, so this share is not debt. */
export const SEPARATE_ACCOUNTS_RELIEF = 0.6;
/** Market capitalisations may come only quarterly. */
const OLDEST_MARKET_CAP = 100;

/** What SRISK needs of a firm besides its returns. */
export interface Position {
  debt: number;
  liabilities: number;
  separateAccounts: number;
  marketCap: number;
  /** The observations that these came from. */
  inputs: Observation[];
  flags: string[];
}

export function positionOf(data: Dataset, firm: string, lag: number): Outcome<Position> {
  const cap = data.latest(firm, 'market_cap');
  if (!cap) return { reason: missing(data, firm, 'market_cap').reason };
  if (data.asOf - cap.day > OLDEST_MARKET_CAP)
    return { reason: `Its last market capitalisation, of ${isoDate(cap.day)}, is too old to use.` };
  if (cap.value <= 0) return { reason: `Its market capitalisation on ${isoDate(cap.day)} is not positive.` };

  const known = data.until(data.asOf - lag);
  const liabilities = balanceSheetItem(known, firm, 'total_liabilities');
  if (!liabilities)
    return {
      reason: missing(known, firm, known.latest(firm, 'total_assets') ? 'book_equity' : 'total_liabilities')
        .reason,
    };
  const age = known.asOf - liabilities.day;
  if (age > FRESHNESS.balanceSheet.tooOld)
    return { reason: `Its last balance sheet, of ${isoDate(liabilities.day)}, is too old to use.` };

  const reported = known.latest(firm, 'separate_accounts', liabilities.day);
  const separate = reported && reported.value !== 0 ? reported : undefined;
  const separateAccounts = separate?.value ?? 0;
  const debt = liabilities.value - SEPARATE_ACCOUNTS_RELIEF * separateAccounts;
  if (debt <= 0)
    return {
      reason: `Its debt on ${isoDate(liabilities.day)} is not positive: check the units of its balance sheet.`,
    };
  const flags = [
    data.asOf - cap.day > FRESHNESS.market.stale && `market cap of ${isoDate(cap.day)}`,
    age > FRESHNESS.balanceSheet.stale && `balance sheet of ${isoDate(liabilities.day)}`,
    !!separate &&
      liabilities.day - separate.day > FRESHNESS.balanceSheet.stale &&
      `separate accounts of ${isoDate(separate.day)}`,
  ];
  return {
    debt,
    liabilities: liabilities.value,
    separateAccounts,
    marketCap: cap.value,
    inputs: [cap, ...liabilities.inputs, ...(separate ? [separate] : [])],
    flags: flags.filter((flag) => flag !== false),
  };
}

/** Each firm's capital ratio: its own, else its group's, else the general one. */
export function capitalRatios(
  data: Dataset,
  { k, k_for: kFor }: Pick<SriskOptions, 'k' | 'k_for'>,
): (firm: Entity) => number {
  const byFirm = new Map<string, number>();
  const byGroup = new Map<string | undefined, number>();
  for (const [name, ratio] of Object.entries(kFor)) {
    const group = data.entities.find((entity) => entity.group?.toLowerCase() === name.toLowerCase())?.group;
    const firm = data.entity(name);
    if (group) byGroup.set(group, ratio);
    else if (firm) byFirm.set(firm.key, ratio);
    else
      throw usageProblem(
        `The option k_for names "${name}", which is neither a firm nor a group in the workspace.`,
      );
  }
  return ({ key, group }) => byFirm.get(key) ?? byGroup.get(group) ?? k;
}
