import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import type { OrGap } from '../../bank/gap.ts';
import { RATIO_IDS, type FiledRatio, type RatioId } from '../../bank/ratios.ts';
import { failed } from '../../outcome.ts';
import type { Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';

/** A ratio, with the amounts of its own filing that a shock is sized on. */
export interface ExposedRatio extends FiledRatio {
  /** What a loss on assets is a share of; absent where that filing gives no size. */
  assetsAtRisk: number | undefined;
  /** What a fall of 100% in the shares would take off it, if all of a market loss is taken to book. */
  equityAtRisk: number;
}

/** A bank as the stress test sees it. Amounts are in millions. */
export interface StressedBank {
  entity: Entity;
  bank: Bank;
  ratios: Partial<Record<RatioId, ExposedRatio>>;
  /** The least market capital ratio: its own k, or the general one. */
  k: number;
  /** The day of the latest filing used. */
  filed: Day;
  stale: boolean;
  /** What is missing, or stands in for something else. */
  notes: string[];
  inputs: Input[];
}

export function stressedBank(bank: Bank, k: number, bookLimit: number): OrGap<StressedBank> {
  if (bank.departure) return bank.departure;
  const doubt = bank.marketDoubt();
  // Doubtful prices must not hide what the books alone show.
  if (doubt && !bank.failsOnBooks(bookLimit)) return doubt;
  const { filings } = bank;
  const market = doubt ?? bank.market;
  const marketCap = failed(market) ? 0 : market.marketCap;
  const ratios: StressedBank['ratios'] = {};
  const inputs = doubt ? bank.quotesInput() : [];
  const notes = new Set<string>();
  for (const id of RATIO_IDS) {
    const ratio = id === 'market' ? (failed(market) ? undefined : market) : bank.ratios[id];
    if (!ratio) continue;
    const assets = bank.assetsAtRisk(ratio.day);
    const equity = filings.on('book_equity', ratio.day) ?? filings.on('tier1_capital', ratio.day);
    const book = equity?.value ?? ratio.capital;
    // A share of negative equity would be a gain; such a bank loses on its books what its shares lose.
    ratios[id] = {
      ...ratio,
      assetsAtRisk: assets?.value,
      equityAtRisk: id !== 'market' && book > 0 ? book : marketCap,
    };
    inputs.push(...ratio.inputs, ...(assets?.inputs ?? []));
    const size = assets?.inputs[0].measure;
    if (size === 'leverage_exposure') notes.add('Leverage exposure stands in for total assets.');
    if (size === 'average_assets') notes.add('Average assets stand in for total assets.');
  }
  const days = Object.values(ratios).map(({ day }) => day);
  if (days.length === 0) return bank.whyNoRatios();

  if (failed(market) && filings.series('market_cap')) notes.add(market.reason);
  if (ratios.tier1_leverage?.standIn && bank.rules.tests.some(({ ratio }) => ratio === 'tier1_leverage'))
    notes.add('Total assets stand in for the base of the leverage ratio.');
  if (!ratios.cet1 && bank.figure('cet1_capital') && !bank.rules.communityBank)
    notes.add('It reports no RWA with its CET1 capital.');
  if (bank.separateAccounts(Math.max(...days))) notes.add('Its separate accounts take no loss on assets.');
  return {
    entity: bank.entity,
    bank,
    ratios,
    k,
    filed: Math.max(...days),
    stale: bank.isStale(Math.min(...days)) || (!failed(market) && market.flags.length > 0),
    notes: [...notes],
    inputs,
  };
}
