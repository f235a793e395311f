// A bank's rulebook, restated as bounds on the change in its capital since the start.
import { bufferOf, RETAINED_BY_QUARTER } from '../../bank/buffer.ts';
import { isRiskWeighted, shortfall, type CapitalRatio } from '../../bank/ratios.ts';
import type { ProjectionOptions } from './options.ts';
import { isRegulatory, type LeadingRatio, type Position } from './position.ts';

/** The size of the balance sheet in a quarter, as a multiple of its size at the start. */
export interface Growth {
  assets: number;
  rwa: number;
}

/** From quarter 0. */
export function growthPath({ asset_growth, rwa_growth }: ProjectionOptions, quarters: number): Growth[] {
  return Array.from({ length: quarters + 1 }, (_, at) => {
    const assets = (1 + asset_growth) ** (at / 4);
    return { assets, rwa: assets * (1 + rwa_growth) ** (at / 4) };
  });
}

/** Income and payouts reach every kind of capital alike. */
export function ratioAfter(
  id: LeadingRatio,
  { capital, base }: CapitalRatio,
  change: number,
  growth: Growth,
): CapitalRatio {
  const isWeighted = id !== 'cet1_assets' && isRiskWeighted(id);
  return { capital: capital + change, base: base * (isWeighted ? growth.rwa : growth.assets) };
}

export function ratiosAfter({ ratios }: Position, change: number, growth: Growth): Position['ratios'] {
  const after: Position['ratios'] = {};
  for (const key in ratios) {
    const id = key as LeadingRatio;
    after[id] = ratioAfter(id, ratios[id] as CapitalRatio, change, growth);
  }
  return after;
}

/** Each is the least change in capital that keeps the bank on the right side. */
export interface Limits {
  /** Every minimum. Where none can be tested: any capital at all. */
  minimum: number;
  /** The best category of its rulebook. */
  sound: number;
  /** Each quarter of the buffer above the lowest, and then the range above the buffer, with the share of profit that may be paid out in it. */
  bands: { from: number; payable: number }[];
}

/** A boundary of the buffer belongs to the band below, so a bank stops paying just above it. */
const JUST_ABOVE = 1e-9;

function limitsOf(position: Position, growth: Growth, bookLimit: number): Limits {
  const { leading, bank } = position;
  const ratios = ratiosAfter(position, 0, growth);
  const own = ratios[leading] as CapitalRatio;
  let minimum = shortfall(own, leading === 'book' ? 1 / bookLimit : 0);
  let sound = minimum;
  if (!isRegulatory(leading)) return { minimum, sound, bands: [] };
  const { tests, adequate } = bank.rules;
  for (const { ratio: id, thresholds } of tests) {
    const ratio = ratios[id];
    if (!ratio) continue;
    minimum = Math.max(minimum, shortfall(ratio, thresholds[adequate] ?? 0));
    sound = Math.max(sound, minimum, shortfall(ratio, thresholds[0] ?? 0));
  }
  const [buffer, { cet1 }] = [bufferOf(ratios, bank.rules), ratios];
  if (!buffer?.width || !cet1) return { minimum, sound, bands: [] };
  const bands = RETAINED_BY_QUARTER.map((_, at, { length }) => ({
    from: shortfall(cet1, buffer.start + ((at + 1) * buffer.width) / length + JUST_ABOVE),
    payable: at + 1 < length ? 1 - RETAINED_BY_QUARTER[at + 1] : Infinity,
  }));
  return { minimum, sound, bands };
}

const atStart = new WeakMap<Position, { bookLimit: number; limits: Limits }>();

/** From quarter 0. With no growth they are the same in every quarter, and under every scenario. */
export function limitsThrough(
  position: Position,
  growth: Growth[],
  horizon: number,
  bookLimit: number,
): Limits[] {
  let known = atStart.get(position);
  if (known?.bookLimit !== bookLimit)
    atStart.set(position, (known = { bookLimit, limits: limitsOf(position, growth[0], bookLimit) }));
  const { limits } = known;
  return growth
    .slice(0, horizon + 1)
    .map((size) => (size.assets === 1 && size.rwa === 1 ? limits : limitsOf(position, size, bookLimit)));
}

/**
 * The most of a planned dividend that may be paid. It is the capital left after paying that counts: judged
 * on the capital before, a bank just above a boundary would end up below one that started just under it.
 */
export function allowedDividend(
  planned: number,
  change: number,
  profit: number,
  { sound, bands }: Limits,
): number {
  let allowed = bands.length ? 0 : planned;
  for (const { from, payable } of bands)
    allowed = Math.max(allowed, Math.min(change - from, payable === Infinity ? planned : payable * profit));
  return Math.max(0, Math.min(planned, allowed, change - sound));
}
