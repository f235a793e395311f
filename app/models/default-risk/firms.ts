import { banksOn } from '../../bank/banks.ts';
import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import type { Gap, OrGap } from '../../bank/gap.ts';
import { valuesByFirm } from '../../bank/names.ts';
import { normalCdf } from '../../math/normal.ts';
import { failed } from '../../outcome.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { distanceToCapital, distanceToDefault, type DistanceToDefault } from '../merton/index.ts';
import { chosenFirms } from '../return-panel/index.ts';
import type { DefaultRiskOptions } from './options.ts';

export interface Merton extends DistanceToDefault {
  k: number;
  distanceToCapital: number;
  /** Φ(−distance to default). */
  probability: number;
}

/** A firm that has a distance to default, a CDS spread, or both. */
export interface FirmDefault {
  bank: Bank;
  entity: Entity;
  merton: OrGap<Merton>;
  /** The spread is in basis points. */
  cds?: { spread: number; probability: number };
  inputs: Input[];
  /** The inputs that are stale, in words. */
  flags: string[];
}

/** Over one year, at the constant hazard rate that makes the spread a fair price. */
export function cdsProbability(basisPoints: number, lossGivenDefault: number): number {
  return -Math.expm1(-basisPoints / 10_000 / lossGivenDefault);
}

/** Each firm's own risk of default, the nearest to it first. */
export function firmDefaults(
  data: Dataset,
  options: DefaultRiskOptions,
): { firms: FirmDefault[]; gaps: Map<string, Gap> } {
  const ownRatios = valuesByFirm(data, 'k_for', options.k_for);
  const gaps = new Map<string, Gap>();
  const firms = banksOn(data, options, chosenFirms(data, options.firms)).flatMap((bank): FirmDefault[] => {
    const { entity, key, day } = bank;
    const firm: FirmDefault = {
      bank,
      entity,
      merton: mertonOf(bank, options.window, ownRatios.get(key) ?? options.k),
      inputs: [],
      flags: [],
    };
    if (!failed(firm.merton)) {
      firm.inputs.push(...firm.merton.inputs);
      firm.flags.push(...firm.merton.flags);
    }
    const quote = bank.filings.last('cds_spread', day);
    if (quote && quote.value > 0 && day - quote.day <= FRESHNESS.market.tooOld && !bank.departure) {
      firm.cds = {
        spread: quote.value,
        probability: cdsProbability(quote.value, options.loss_given_default),
      };
      firm.inputs.push(...quote.inputs);
      if (day - quote.day > FRESHNESS.market.stale) firm.flags.push(`CDS spread of ${isoDate(quote.day)}`);
    }
    if (!failed(firm.merton) || firm.cds) return [firm];
    gaps.set(key, firm.merton);
    return [];
  });
  const distance = ({ merton }: FirmDefault): number =>
    failed(merton) ? Number.MAX_VALUE : merton.distanceToDefault;
  const spread = ({ cds }: FirmDefault): number => cds?.spread ?? 0;
  firms.sort(
    (a, b) => distance(a) - distance(b) || spread(b) - spread(a) || (a.bank.key < b.bank.key ? -1 : 1),
  );
  return { firms, gaps };
}

function mertonOf(bank: Bank, window: number, k: number): OrGap<Merton> {
  const found = distanceToDefault(bank, window);
  if (failed(found)) return found;
  return {
    ...found,
    k,
    distanceToCapital: distanceToCapital(found, k),
    probability: normalCdf(-found.distanceToDefault),
  };
}

/** The firms that have a distance to default, with its figures. */
export function withDistance(firms: readonly FirmDefault[]): (Merton & FirmDefault)[] {
  return firms.flatMap((firm) => (failed(firm.merton) ? [] : [{ ...firm.merton, ...firm }]));
}
