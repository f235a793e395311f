import { plainPercent } from '../../display/format.ts';
import { ASSETS, FIRM, PROBABILITY, RANK, REASONS, TIER } from '../../exhibits/early-warning/columns.ts';
import { joined, reasonsOf } from '../../exhibits/early-warning/reasons.ts';
import { MANY_BANKS } from '../../exhibits/track-record/line.ts';
import {
  captured,
  leadDays,
  recordOf,
  type CalibrationBand,
  type Casualty,
  type FalseAlarm,
  type Score,
  type ScoredDate,
} from '../../models/track-record/index.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';

const PERCENTS = [1, 2, 5, 10, 20];
export const CURVE_SHARES = [
  0.0025, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1,
];

const count = (key: string, label: string, help?: string): Column => ({
  key,
  label,
  format: 'integer',
  help,
});
const date = (key: string, label: string): Column => ({ key, label, format: 'date' });

export const hasManyFirms = (scores: readonly Score[]): boolean =>
  scores.some(({ rankings }) => rankings.some(({ size }) => size >= MANY_BANKS));

export function signalsTable(scores: readonly Score[]): Table {
  const shown = hasManyFirms(scores) ? [1, 2] : [10, 20];
  const auc = { format: 'number', digits: 3 } as const;
  return {
    name: 'signals',
    title: 'Each signal',
    note: 'AUC scores a ranking: 1 is perfect, and 0.5 a coin toss. A firm counts once for each date. Signals that cover different firms or dates cannot be compared exactly.',
    briefing: true,
    columns: [
      {
        key: 'signal',
        label: 'Signal',
        format: 'text',
        labels: Object.fromEntries(scores.map(({ key, label }) => [key, label])),
      },
      count('cases', 'Cases'),
      count('failures', 'Outcomes'),
      ...PERCENTS.map((percent) => ({
        ...count(`in_worst_${percent}`, `In the worst ${percent}%`),
        detail: !shown.includes(percent),
      })),
      { key: 'auc', label: 'AUC', ...auc, help: '1 is a perfect ranking, and 0.5 a coin toss.' },
      { key: 'auc_low', label: 'At least', ...auc, help: 'The lower end of a 95% interval.' },
      { key: 'auc_high', label: 'At most', ...auc, help: 'The upper end of a 95% interval.' },
    ],
    rows: scores.map(({ key, cases, events, rankings, auc: area }) => ({
      signal: key,
      cases,
      failures: events,
      ...Object.fromEntries(
        PERCENTS.map((percent) => [`in_worst_${percent}`, captured(rankings, percent / 100)]),
      ),
      auc: area?.value ?? null,
      auc_low: area?.interval?.[0] ?? null,
      auc_high: area?.interval?.[1] ?? null,
    })),
  };
}

function callCells({ entity, day, tier, rank, warning }: Casualty | FalseAlarm): Row {
  return {
    firm: entity.key,
    date: isoDate(day),
    tier,
    rank,
    failure_probability:
      warning && 'failure' in warning.severities ? (warning.failure?.probability ?? null) : null,
    total_assets: warning?.signals.assets ?? null,
    reasons: warning?.gap
      ? `Not assessed. ${warning.gap.cause}`
      : (warning && joined(reasonsOf(warning))) || null,
  };
}

export function casualtiesTable(casualties: readonly Casualty[]): Table {
  const rows = [...casualties]
    .sort((a, b) => Number(!!a.tier) - Number(!!b.tier) || a.event - b.event)
    .map((each) => ({
      ...callCells(each),
      result: each.tier ? 'hit' : 'miss',
      outcome_date: isoDate(each.event),
      lead_days: leadDays(each),
    }));
  const columns: Column[] = [
    FIRM,
    {
      key: 'result',
      label: 'Result',
      format: 'text',
      labels: { hit: 'Hit', miss: 'Miss' },
      tones: { hit: 'good', miss: 'alert' },
    },
    date('outcome_date', 'Outcome'),
    date('date', 'Last list before'),
    TIER,
    RANK,
    count('lead_days', 'Lead time (days)'),
    PROBABILITY,
    ASSETS,
    REASONS,
  ];
  return {
    name: 'outcomes',
    title: 'Hits and misses',
    note: 'The misses come first.',
    columns: hidingEmpty(columns, rows),
    rows,
  };
}

export function alarmsTable(alarms: readonly FalseAlarm[]): Table {
  const rows = [...alarms]
    .sort((a, b) => Number(a.tier === 'watch') - Number(b.tier === 'watch') || (a.rank ?? 0) - (b.rank ?? 0))
    .map((each) => ({ ...callCells(each), dates_listed: each.dates, open: each.open }));
  const columns: Column[] = [
    FIRM,
    date('date', 'At its worst'),
    TIER,
    RANK,
    count('dates_listed', 'Dates listed'),
    { key: 'open', label: 'Too early to say', format: 'boolean' },
    PROBABILITY,
    ASSETS,
    REASONS,
  ];
  return {
    name: 'false-alarms',
    title: 'False alarms',
    note: 'Some of these raised capital, were sold in distress or failed later.',
    columns: hidingEmpty(columns, rows),
    rows,
  };
}

const STANDINGS = {
  before: 'Before its sample',
  'in sample': 'In sample',
  overlaps: 'After; outcomes overlap',
  after: 'After its sample',
};

export function datesTable(dates: readonly ScoredDate[]): Table {
  const rows = dates.map((each): Row => {
    const { criticalHits, inWorst, inWorstByCapital, ...record } = recordOf(each);
    return {
      ...record,
      critical_hits: criticalHits,
      in_worst_2: inWorst,
      in_worst_2_by_capital: inWorstByCapital,
      sample: each.standing,
      complete: each.closed,
    };
  });
  const columns: Column[] = [
    date('date', 'Date'),
    count('banks', 'Firms'),
    count('listed', 'Listed'),
    count('critical', 'Critical'),
    count('failures', 'Outcomes'),
    count('hits', 'Of them listed'),
    count('critical_hits', 'Of them critical'),
    count('in_worst_2', 'In the worst 2%'),
    count('in_worst_2_by_capital', 'The same, by equity alone'),
    { key: 'sample', label: 'The failure model', format: 'text', labels: STANDINGS },
    { key: 'complete', label: 'All quarters known', format: 'boolean' },
  ];
  return { name: 'dates', title: 'By date', columns: hidingEmpty(columns, rows), rows };
}

export function captureTable(scores: readonly Score[]): Table {
  const scored = scores.filter(({ events }) => events);
  return {
    name: 'capture',
    title: 'Capture curves',
    note: 'The share of outcomes among the firms that each signal ranked worst.',
    columns: [
      { key: 'worst_share', label: 'Worst share of firms', format: 'percent', digits: 2 },
      ...scored.map(({ key, label }): Column => ({ key, label, format: 'percent', digits: 0 })),
    ],
    rows: (scored.length ? CURVE_SHARES : []).map((share) => ({
      worst_share: share,
      ...Object.fromEntries(
        scored.map(({ key, rankings, events }) => [key, captured(rankings, share) / events]),
      ),
    })),
  };
}

export const bandInWords = ({ from, to }: CalibrationBand): string =>
  `${plainPercent(from)} to ${plainPercent(to)}`;

export function calibrationTable(bands: readonly CalibrationBand[]): Table {
  return {
    name: 'calibration',
    title: 'Predicted and actual',
    note: 'For failures within eight quarters, on dates whose quarters are all known, and banks for which the model counts in full.',
    columns: [
      { key: 'band', label: 'Chance of failure', format: 'text' },
      count('cases', 'Cases'),
      { key: 'predicted', label: 'Predicted failures', format: 'number', digits: 1 },
      count('actual', 'Actual failures'),
    ],
    rows: bands.map((band) => ({
      band: bandInWords(band),
      cases: band.banks,
      predicted: band.predicted,
      actual: band.actual,
    })),
  };
}
