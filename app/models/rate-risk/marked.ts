import type { Bank } from '../../bank/bank.ts';
import { gap, type OrGap } from '../../bank/gap.ts';
import { lastFiling, type Filing } from '../ratios/index.ts';

/** Capital with the securities at fair value. Amounts are in millions and before tax; a gain is a negative loss. */
export interface MarkedCapital {
  filing: Filing;
  tier1: number;
  averageAssets: number;
  htmLoss: number;
  afsLoss: number;
  /** Whether it keeps the loss on securities for sale out of capital; null if it does not say. */
  excludesAfs: boolean | null;
  /** The loss that capital does not yet show. */
  unrealisedLoss: number;
  fairValue: number;
  reportedLeverage: number;
  markedLeverage: number;
}

export function markedCapital(bank: Bank): OrGap<MarkedCapital> {
  const filing =
    lastFiling(bank, 'tier1_capital', 'htm_cost', 'htm_fair_value') ??
    lastFiling(bank, 'tier1_capital', 'afs_cost', 'afs_fair_value');
  if (!filing)
    return bank.figure('tier1_capital')
      ? gap('missing_item', 'It does not report its securities both at cost and at fair value.')
      : bank.missing('tier1_capital');
  const [htm, afs] = (['htm', 'afs'] as const).map((book) => {
    const [cost, value] = [filing.item(`${book}_cost`), filing.item(`${book}_fair_value`)];
    // A book with neither figure is not held; with only one, its loss is unknown.
    return Number.isNaN(cost) && Number.isNaN(value) ? { loss: 0, value: 0 } : { loss: cost - value, value };
  });
  if (Number.isNaN(htm.loss + afs.loss))
    return gap('missing_item', 'It reports some securities at cost or at fair value, but not at both.');
  const { averageAssets } = filing;
  if (!(averageAssets > 0)) return gap('missing_item', 'It reports no assets with its securities.');
  const flag = filing.item('unrealised_losses_excluded');
  const excludesAfs = Number.isNaN(flag) ? null : flag === 1;
  const tier1 = filing.item('tier1_capital');
  const unrealisedLoss = htm.loss + (excludesAfs ? afs.loss : 0);
  return {
    filing,
    tier1,
    averageAssets,
    htmLoss: htm.loss,
    afsLoss: afs.loss,
    excludesAfs,
    unrealisedLoss,
    fairValue: htm.value + afs.value,
    reportedLeverage: tier1 / averageAssets,
    markedLeverage: (tier1 - unrealisedLoss) / averageAssets,
  };
}

/** A smaller share of Tier 1 cannot take a bank from well capitalised (5%) to below the US minimum (4%). */
const MATERIAL_LOSS = 0.2;

export function hasMaterialLoss({ unrealisedLoss, tier1 }: MarkedCapital): boolean {
  return unrealisedLoss > MATERIAL_LOSS * Math.abs(tier1);
}
