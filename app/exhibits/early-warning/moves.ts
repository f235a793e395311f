import { fixed, listed, longDate } from '../../display/format.ts';
import type { Change, Comparison, Warning } from '../../models/early-warning/index.ts';
import type { Finding, Table } from '../../results/result.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { ASSETS, CHANGE, FIRM, PREVIOUS_TIER, REASONS, TIER } from './columns.ts';
import { joined, reasonsOf } from './reasons.ts';

export const MOVE_TABLES = {
  moves: 'Who entered the list, left it or changed tier since the earlier date.',
  departed: 'Who has failed, merged or stopped filing since the earlier date.',
};

/** Filings older than this were not the last quarter's, and the reader is told. */
const A_QUARTER = 80;

/** "30 June 2022, when the last filings were of 31 March 2022". */
export function sinceInWords({ earlier }: Comparison): string {
  const filed = earlier.warnings.reduce<Day>(
    (last, { signals }) => Math.max(last, signals.filing?.day ?? last),
    -Infinity,
  );
  const known = earlier.warnings[0]?.bank.knownBy;
  return Number.isFinite(filed) && known - filed > A_QUARTER
    ? `${longDate(earlier.day)}, when the last filings were of ${longDate(filed)}`
    : longDate(earlier.day);
}

export function movesFindings(comparison: Comparison): Finding[] {
  if (!comparison.exists) return [];
  const phrase = (change: Change, what: string, naming = false): string[] => {
    const names = comparison.having(change).map(({ entity }) => entity.name);
    if (names.length === 0) return [];
    return [
      naming && names.length <= 4 && !names.some((name) => name.includes(','))
        ? `${listed(names)} ${what}`
        : `${fixed(names.length, 0)} ${what}`,
    ];
  };
  const gone = comparison.departed.filter((bank) => comparison.before(bank)?.tier).length;
  const straight = comparison.having('entered').filter(({ tier }) => tier === 'critical').length;
  const asCritical =
    straight === comparison.having('entered').length ? ' as critical' : `, ${fixed(straight, 0)} as critical`;
  const parts = [
    ...phrase('entered', `entered the list${straight ? asCritical : ''}`, true),
    ...phrase('worse', 'moved from watch to critical', true),
    ...phrase('better', 'eased to watch'),
    ...phrase('cleared', 'left the list'),
    ...phrase('not assessed', 'can no longer be assessed'),
    ...(gone ? [`${fixed(gone, 0)} from the list failed, merged or stopped filing`] : []),
  ];
  const since = sinceInWords(comparison);
  const [worse, better] = [comparison.having('entered', 'worse'), comparison.having('better', 'cleared')];
  return [
    {
      code: 'moves',
      tone: worse.length > better.length ? 'alert' : 'neutral',
      text: `Since ${since}${since.includes(',') ? ':' : ','} ${parts.join('; ') || 'nobody has entered or left the list'}.`,
    },
  ];
}

function whyMoved(warning: Warning, before: Warning | undefined): string {
  if (warning.gap) return warning.gap.cause;
  return warning.tier || !before ? joined(reasonsOf(warning)) : `Earlier: ${joined(reasonsOf(before))}`;
}

export function movesTable(comparison: Comparison): Table {
  const moved = [
    ...comparison.having('entered', 'worse'),
    ...comparison.having('not assessed'),
    ...comparison.having('better', 'cleared'),
  ];
  return {
    name: 'moves',
    title: 'Who moved',
    note: comparison.exists
      ? `Since ${sinceInWords(comparison)}. Those that got worse come first.`
      : `No bank could be assessed on ${longDate(comparison.earlier.day)}, so there is nothing to compare with.`,
    briefing: moved.length > 0,
    columns: [FIRM, CHANGE, TIER, PREVIOUS_TIER, REASONS, ASSETS],
    rows: moved.map((warning) => {
      const before = comparison.before(warning.entity);
      return {
        firm: warning.entity.key,
        change: comparison.change(warning),
        tier: warning.tier,
        previous_tier: before?.tier ?? null,
        reasons: whyMoved(warning, before),
        total_assets: warning.signals.assets ?? null,
      };
    }),
  };
}

export function departedTable(comparison: Comparison): Table {
  const rank = (key: string): number => comparison.before({ key })?.rank ?? Number.MAX_VALUE;
  return {
    name: 'departed',
    title: 'Gone',
    note: `Those that have gone since ${longDate(comparison.earlier.day)}, the most vulnerable first.`,
    columns: [
      FIRM,
      {
        key: 'how',
        label: 'How',
        format: 'text',
        labels: {
          market: 'Left the market',
          failed: 'Failed',
          merged: 'Merged',
          'stopped filing': 'Stopped filing',
        },
      },
      { key: 'date', label: 'Date', format: 'date' },
      PREVIOUS_TIER,
      ASSETS,
    ],
    rows: comparison.departed
      .sort((a, b) => rank(a.key) - rank(b.key))
      .map((bank) => ({
        firm: bank.key,
        how: bank.departure?.how ?? null,
        date: isoDate(bank.departure?.day ?? bank.day),
        previous_tier: comparison.before(bank)?.tier ?? null,
        total_assets: comparison.before(bank)?.signals.assets ?? null,
      })),
  };
}
