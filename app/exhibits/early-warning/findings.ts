import { counted, fixed, listed, longDate } from '../../display/format.ts';
import {
  concernsOf,
  HORIZON_QUARTERS,
  quartersAfter,
  SHIPPED_MODEL,
  TESTS,
  type Comparison,
  type FailureModel,
  type Tier,
  type Warning,
} from '../../models/early-warning/index.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import { findingsFrom } from '../../results/sections.ts';
import { parseIsoDate, type Day } from '../../series/dates.ts';
import { MARKED_CAVEAT } from '../rate-risk/caveat.ts';
import { TIER_TONES } from './columns.ts';
import { TEST_NAMES } from './reasons.ts';

export const inTier = <Item extends { tier: Tier | null }>(items: readonly Item[], tier: Tier): Item[] =>
  items.filter((item) => item.tier === tier);

const NAMED_IN_FULL = 4;

const namesOf = (warnings: readonly Warning[]): string[] => warnings.map(({ entity }) => entity.name);
const are = (count: number): string => `${fixed(count, 0)} ${count === 1 ? 'is' : 'are'}`;
const naming = (warnings: readonly Warning[]): string =>
  warnings.length > NAMED_IN_FULL
    ? `, above all ${listed(namesOf(warnings.slice(0, 3)))}`
    : `: ${listed(namesOf(warnings))}`;

export function headline(warnings: readonly Warning[]): Finding {
  const assessed = warnings.filter(({ gap }) => !gap).length;
  const [critical, watch] = [inTier(warnings, 'critical'), inTier(warnings, 'watch')];
  const all = counted(assessed, 'institution');
  const total = critical.length + watch.length;
  if (assessed === 0) return { tone: 'warning', text: 'No institution has enough data to be assessed.' };
  const untested = warnings.filter(({ gap, bank }) => gap || bank.verdict.level === 'untested').length;
  const caveat = untested ? `, though ${fixed(untested, 0)} could not take every test of capital` : '';
  if (total === 0)
    return {
      tone: untested ? 'neutral' : 'good',
      text: `${assessed === 1 ? 'The one institution assessed meets no' : `None of the ${all} assessed meets a`} threshold of the watchlist${caveat}.`,
    };
  const need = `${fixed(total, 0)} of ${all} ${total === 1 ? 'needs' : 'need'} attention`;
  if (critical.length && watch.length === 0)
    return { tone: 'alert', text: `${need}, and ${total === 1 ? 'is' : 'are'} critical${naming(critical)}.` };
  return critical.length
    ? { tone: 'alert', text: `${need}, and ${are(critical.length)} critical${naming(critical)}.` }
    : { tone: 'warning', text: `No institution is critical, but ${need}${naming(watch)}.` };
}

/** Counts each bank of the worst tier under its worst test. */
export function reasonsFindings(warnings: readonly Warning[]): Finding[] {
  const tier = warnings.some((each) => each.tier === 'critical') ? 'critical' : 'watch';
  const main = inTier(warnings, tier).flatMap((warning) => concernsOf(warning).slice(0, 1));
  const counts = TESTS.map((test) => ({ test, count: main.filter((own) => own === test).length }))
    .filter(({ count }) => count)
    .sort((a, b) => b.count - a.count);
  if (counts.length === 0) return [];
  const parts = counts.map(
    ({ test, count }) => TEST_NAMES[test] + (counts.length > 1 ? ` (${fixed(count, 0)})` : ''),
  );
  const text = `The ${tier === 'critical' ? tier : 'watched'} ${main.length > 1 ? 'institutions are' : 'institution is'} there mainly for ${listed(parts)}.`;
  const own = inTier(warnings, tier);
  const largest = [...own].sort((a, b) => (b.signals.assets ?? 0) - (a.signals.assets ?? 0)).slice(0, 2);
  const sizes = own.length > NAMED_IN_FULL ? ` The largest of them are ${listed(namesOf(largest))}.` : '';
  return [{ tone: 'neutral', code: 'reasons', text: text + sizes }];
}

export function tierFigures(warnings: readonly Warning[], { exists, earlier }: Comparison): KeyFigure[] {
  const assessed = warnings.filter(({ gap }) => !gap).length;
  return (['critical', 'watch'] as const).map((tier) => {
    const count = inTier(warnings, tier).length;
    const before = exists
      ? `${fixed(inTier(earlier.warnings, tier).length, 0)} on ${longDate(earlier.day)}`
      : undefined;
    return {
      label: tier === 'critical' ? 'Critical' : 'On watch',
      value: fixed(count, 0),
      note: before ?? `of ${fixed(assessed, 0)} assessed`,
      tone: count ? TIER_TONES[tier] : assessed ? 'good' : 'neutral',
    };
  });
}

export function notAssessedFindings(warnings: readonly Warning[]): Finding[] {
  const names = namesOf(warnings.filter(({ gap }) => gap));
  const text = `${counted(names.length, 'institution has', 'institutions have')} too little data to be assessed, and may still be at risk: ${listed(names, 3)}.`;
  return names.length ? [{ tone: 'neutral', text }] : [];
}

export function sampleInWords({ from, to }: FailureModel): string {
  const [first, last] = [from, to].map((date) => longDate(parseIsoDate(date) as Day));
  return from === to ? `filings of ${first}` : `filings from ${first} to ${last}`;
}

function estimateFindings(model: FailureModel, day: Day): Finding[] {
  const { failures, slopes } = Object.values(model.equations)[0];
  const isThin = failures < 10 * slopes.length;
  const hindsight = quartersAfter(parseIsoDate(model.to) as Day, HORIZON_QUARTERS) > day;
  const text = [
    `The failure model was estimated on this workspace’s ${sampleInWords(model)}, with ${counted(failures, 'failure')}.`,
    isThin && 'That is few, so its chances are rough.',
    hindsight && 'It uses outcomes from after the as-of date.',
  ];
  return [
    {
      tone: isThin || hindsight ? 'warning' : 'neutral',
      code: 'model_limit',
      text: text.filter(Boolean).join(' '),
    },
  ];
}

/** Without uninsured deposits, nothing shows that a bank can wait until its bonds are repaid. */
function markedCaveats(warnings: readonly Warning[]): (string | false)[] {
  const listedForIt = warnings.filter((warning) => warning.tier && concernsOf(warning)[0] === 'marked');
  const unknown = listedForIt.filter(({ signals }) =>
    Number.isNaN(signals.marked?.filing.item('uninsured_deposits')),
  ).length;
  const blind = `Uninsured deposits are not known for ${counted(unknown, 'bank')} listed for losses on securities, so the test assumes that a run could force a sale.`;
  return [listedForIt.length > 0 && MARKED_CAVEAT, unknown > 0 && blind];
}

/** How far the tests that put banks on this list can be trusted. */
export function limitFindings(warnings: readonly Warning[], model: FailureModel, day: Day): Finding[] {
  const modelled = warnings.filter(({ severities }) => 'failure' in severities);
  const outside = modelled.filter(({ signals }) => signals.differences.length).length;
  const unlike =
    outside === modelled.length ? 'these institutions' : `${fixed(outside, 0)} of these institutions`;
  const texts = [
    model === SHIPPED_MODEL &&
      modelled.length > 0 &&
      `The chance of failure comes from small US banks after a crisis (2011)${outside ? `; for ${unlike}, which ${outside === 1 && modelled.length > 1 ? 'is' : 'are'} of another kind, it is only a guide` : ''}.`,
    ...markedCaveats(warnings),
  ];
  return [
    ...(model === SHIPPED_MODEL ? [] : estimateFindings(model, day)),
    ...findingsFrom(texts, { tone: 'neutral', code: 'model_limit' }),
  ];
}
