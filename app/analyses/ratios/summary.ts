import { counted, formatPercent, listed } from '../../display/format.ts';
import { median, quantile } from '../../math/statistics.ts';
import { overPropertyGuidance, RATIOS, type Profile, type RatioKey } from '../../models/ratios/index.ts';
import type { BoxChart } from '../../results/chart.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import type { Peers } from './tables.ts';

/** In the order in which they are worth a key figure, with their names inside a sentence. */
const LEADING: Partial<Record<RatioKey, string>> = {
  tier1_leverage: 'Tier 1 leverage',
  noncurrent_ratio: 'noncurrent loans',
  pretax_roa: 'a pre-tax return on assets',
  liquid_ratio: 'liquid assets',
  cet1_ratio: 'a CET1 ratio',
  equity_ratio: 'equity to assets',
  asset_growth: 'asset growth',
};

const valuesOf = (profiles: readonly Profile[], key: RatioKey): number[] =>
  profiles.map(({ values }) => values[key]).filter((value) => value !== null);

export function summaryOf(profiles: readonly Profile[]): { figures: KeyFigure[]; findings: Finding[] } {
  const medians = (Object.keys(LEADING) as RatioKey[])
    .map((key) => ({ key, values: valuesOf(profiles, key) }))
    .filter(({ values }) => values.length)
    .map(({ key, values }) => ({ key, banks: values.length, shown: formatPercent(median(values)) }));
  const parts = medians.slice(0, 3).map(({ key, shown }) => `${LEADING[key]} of ${shown}`);
  const some = (count: number, tone: Finding['tone'], one: string, many: string, what: string): Finding[] =>
    count ? [{ tone, text: `${counted(count, `bank ${one}`, `banks ${many}`)} ${what}.` }] : [];
  const overwhelmed = profiles.filter(
    ({ values }) =>
      values.noncurrent_ratio !== null &&
      (values.texas_ratio ?? ((values.tier1_leverage ?? 1) < 0 ? 1 : 0)) >= 1,
  );
  return {
    figures: medians.slice(0, 4).map(({ key, banks, shown }) => ({
      label: RATIOS[key].label,
      value: shown,
      note: `median of ${counted(banks, 'bank')}`,
    })),
    findings: [
      {
        tone: 'neutral',
        text: parts.length
          ? `${profiles.length === 1 ? 'The one bank' : 'The median bank'} has ${listed(parts)}.`
          : `${counted(profiles.length, 'bank reports', 'banks report')} only a few of the ratios.`,
      },
      ...some(
        overwhelmed.length,
        'alert',
        'has',
        'have',
        'more bad assets than capital and allowance (a Texas ratio over 100%)',
      ),
      ...some(
        valuesOf(profiles, 'pretax_roa').filter((value) => value < 0).length,
        'neutral',
        'is',
        'are',
        'making a loss this year',
      ),
      ...some(
        profiles.filter(overPropertyGuidance).length,
        'neutral',
        'is',
        'are',
        'over a level of the US guidance on commercial property',
      ),
    ],
  };
}

export function spreadChart(peers: readonly Peers[], focus: RatioKey): BoxChart {
  const { label, worse } = RATIOS[focus];
  const boxes = peers.slice(0, 25).flatMap(({ name, group }): BoxChart['boxes'] => {
    const values = valuesOf(group.members, focus);
    const summary = [0.05, 0.25, 0.5, 0.75, 0.95].map((share) => quantile(values, share));
    return values.length ? [{ label: name, summary: summary as BoxChart['boxes'][number]['summary'] }] : [];
  });
  const [worst] = [...boxes].sort((a, b) => (b.summary[2] - a.summary[2]) * (worse === 'higher' ? 1 : -1));
  return {
    kind: 'boxes',
    name: 'spread',
    title:
      boxes.length > 1
        ? `${label}: the median is worst in the group “${worst.label}”`
        : `${label}: the spread among peers`,
    note: 'Each box holds the middle half of a peer group, and its lines reach from the 5th to the 95th percentile.',
    wide: true,
    briefing: true,
    value: { title: label, format: 'percent' },
    boxes,
  };
}
