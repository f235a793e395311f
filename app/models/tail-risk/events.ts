import { listed } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import { findNamed } from '../../results/named.ts';
import type { Dataset } from '../../series/dataset.ts';
import { parseIsoDate } from '../../series/dates.ts';
import { STRESS_EVENT } from '../../series/documents.ts';
import { periodReturn } from '../../series/period-return.ts';
import type { Asset } from './asset-returns.ts';
import { assetNamed, byAssetKey } from './assets.ts';
import type { MarketOptions } from './market-options.ts';

export interface StressEvent {
  name: string;
  /** Simple returns by asset key. An asset that is absent has no return, not a zero one. */
  returns: Map<string, number>;
}

/** The saved events that were chosen, and the typed one. */
export function statedEvents(
  data: Dataset,
  { events, event_returns: eventReturns }: MarketOptions,
): StressEvent[] {
  const saved = data.documents(STRESS_EVENT);
  const chosen = events.length
    ? [...new Set(events.map((name) => findNamed(saved, name, 'stress event')))]
    : saved;
  for (const name of Object.keys(eventReturns)) assetNamed(data, name);
  const typed = Object.keys(eventReturns).length ? [{ name: 'Typed event', returns: eventReturns }] : [];
  return [...chosen, ...typed].map(({ name, returns }) => ({ name, returns: byAssetKey(data, returns) }));
}

/** The event that `event_from` and `event_to` cut from the assets' own returns, if they are set. */
export function cutEvents(
  assets: readonly Asset[],
  { event_from: eventFrom, event_to: eventTo }: MarketOptions,
): StressEvent[] {
  if (!eventFrom && !eventTo) return [];
  const [start, end] = [parseIsoDate(eventFrom ?? ''), parseIsoDate(eventTo ?? '')];
  if (start === undefined || end === undefined || end <= start)
    throw usageProblem(
      'An event cut from a period needs its two ends in order: set event_from, and a later event_to.',
    );
  const returns = new Map<string, number>();
  for (const { key, quotes } of assets) {
    const own = periodReturn(quotes, start, end);
    if (own !== undefined) returns.set(key, own);
  }
  return [{ name: `${eventFrom} to ${eventTo}`, returns }];
}

/** A sentence, if the event has no return for some of these assets. */
export function whyIncomplete({ name, returns }: StressEvent, assets: readonly Asset[]): string | undefined {
  const lacking = assets.filter(({ key }) => !returns.has(key)).map((asset) => asset.name);
  if (lacking.length === 0) return undefined;
  return `The event "${name}" has no return for ${listed(lacking, 5)}: add ${lacking.length > 1 ? 'them' : 'it'} to the event, or choose other events or assets.`;
}

/** Distinct words for column names: "Crash of 87" gives crash87, and "9/11" gives 911. */
export function eventKeys(events: readonly { name: string }[]): string[] {
  const keys: string[] = [];
  for (const { name } of events) {
    const words = name.toLowerCase().split(/[^\p{L}\p{N}]+/u);
    const stem = words.filter((word) => word !== 'of' && word !== 'the').join('') || 'event';
    let key = stem;
    for (let copy = 2; keys.includes(key); copy++) key = `${stem}_${copy}`;
    keys.push(key);
  }
  return keys;
}
