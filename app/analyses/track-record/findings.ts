import { counted, fixed, listed, longDate, plainPercent } from '../../display/format.ts';
import { inTier, sampleInWords } from '../../exhibits/early-warning/findings.ts';
import { recordFinding } from '../../exhibits/track-record/line.ts';
import { median } from '../../math/statistics.ts';
import { FEWEST_FAILURES, type FailureModel } from '../../models/early-warning/index.ts';
import {
  CAPITAL_ALONE,
  captured,
  leadDays,
  TIER1_ALONE,
  WATCHLIST,
  WORST_SHARE,
  type Casualty,
  type Score,
  type ScoredDate,
  type Standing,
  type Tally,
} from '../../models/track-record/index.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import { findingsFrom } from '../../results/sections.ts';
import type { Day } from '../../series/dates.ts';
import { hasManyFirms } from './tables.ts';
import type { Target } from './trial.ts';

export interface TrackRecord extends Tally {
  /** Every date that was scored, and those of them that the totals count. */
  all: ScoredDate[];
  dates: ScoredDate[];
  /** Quarters were left out between the dates. */
  isThinned: boolean;
  target: Target;
  model: FailureModel;
  scores: Score[];
}

const DAYS_A_MONTH = 30.44;
/** With fewer outcomes a difference between two signals is mostly chance. */
const FIRM_GROUND = 30;

const THINNED: Finding = {
  tone: 'neutral',
  code: 'coverage',
  text: 'Only one list a year was scored, so a warning that came between two lists counts as a miss.',
};

const scoreOf = ({ scores }: TrackRecord, { key }: { key: string }): Score | undefined =>
  scores.find((score) => score.key === key);
const namesOf = (casualties: Casualty[]): string =>
  listed(
    casualties.map(({ entity }) => entity.name),
    4,
  );

function listsInWords(dates: readonly ScoredDate[]): string {
  const [first, last] = [dates[0], dates[dates.length - 1]].map(({ day }) => longDate(day));
  return dates.length === 1 ? `list of ${first}` : `${dates.length} lists from ${first} to ${last}`;
}

export function figuresOf(record: TrackRecord): KeyFigure[] {
  const { casualties, alarms } = record;
  const hits = casualties.filter(({ tier }) => tier);
  const settled = alarms.filter(({ open }) => !open);
  const [own, capital] = [WATCHLIST, CAPITAL_ALONE].map((signal) => scoreOf(record, signal)?.auc);
  const leads = hits.flatMap((hit) => leadDays(hit) ?? []);
  const figures: (KeyFigure | false | undefined)[] = [
    {
      label: 'Warned of',
      value: `${fixed(hits.length, 0)} of ${fixed(casualties.length, 0)}`,
      note: `${fixed(inTier(hits, 'critical').length, 0)} as critical`,
    },
    {
      label: 'False alarms',
      value: fixed(settled.length, 0),
      note:
        settled.length < alarms.length
          ? `${fixed(alarms.length - settled.length, 0)} more too recent to judge`
          : `${fixed(inTier(settled, 'critical').length, 0)} as critical`,
    },
    leads.length > 0 && {
      label: 'Median lead time',
      value: counted(Math.round(median(leads) / DAYS_A_MONTH), 'month'),
    },
    own && {
      label: 'AUC of the watchlist',
      value: fixed(own.value, 3),
      note: capital && `Equity alone: ${fixed(capital.value, 3)}`,
    },
  ];
  return figures.filter((figure) => !!figure);
}

function againstCapital(record: TrackRecord): string | undefined {
  const share = hasManyFirms(record.scores) ? WORST_SHARE : 0.2;
  const held = ({ rankings, events }: Score): string =>
    `${fixed(captured(rankings, share), 0)} of ${fixed(events, 0)}`;
  const [own, equity, tier1] = [WATCHLIST, CAPITAL_ALONE, TIER1_ALONE].map((signal) =>
    scoreOf(record, signal),
  );
  const baselines = [
    ...(equity?.events ? [`${held(equity)} by equity over assets alone`] : []),
    ...(tier1?.events ? [`${held(tier1)} by Tier 1 leverage alone`] : []),
  ];
  if (!own || baselines.length === 0) return undefined;
  const repeats = own.events > record.casualties.length ? ' (a firm counts once for each date)' : '';
  return `The worst ${plainPercent(share)} of the ranking held ${held(own)} ${record.target.outcomes}${repeats}, against ${listed(baselines)}.`;
}

function sampleFindings({ all, dates, model }: TrackRecord): Finding[] {
  const having = (some: ScoredDate[], standing: Standing): ScoredDate[] =>
    some.filter((date) => date.standing === standing);
  const sample = `The failure model was fitted on ${sampleInWords(model)}`;
  const notes = [
    all.length > dates.length && 'which are left out of these totals',
    having(dates, 'before').length > 0 && `which nobody had for the ${listsInWords(having(dates, 'before'))}`,
    having(dates, 'overlaps').length > 0 &&
      `whose outcomes partly overlap those of the ${listsInWords(having(dates, 'overlaps'))}`,
  ].filter((note) => note !== false);
  if (having(dates, 'in sample').length)
    return [
      {
        tone: 'warning',
        code: 'model_limit',
        text: `${sample}, so this record is in sample, and flatters it.`,
      },
    ];
  return notes.length
    ? [{ tone: 'neutral', code: 'model_limit', text: `${sample}, ${notes.join(', and ')}.` }]
    : [];
}

export function findingsOf(record: TrackRecord, asOf: Day): Finding[] {
  const { casualties, alarms, dates, target } = record;
  const misses = casualties
    .filter(({ tier }) => !tier)
    .sort((a, b) => (b.warning?.signals.assets ?? 0) - (a.warning?.signals.assets ?? 0));
  const open = alarms.filter((alarm) => alarm.open).length;
  const falseAlarms = [
    ...(open === 0 || open < alarms.length ? [counted(alarms.length - open, 'false alarm')] : []),
    ...(open ? [`${counted(open, 'other warning')} too recent to judge`] : []),
  ];
  const inSample = dates.some(({ standing }) => standing === 'in sample') ? ' (in sample)' : '';
  const hindsight = casualties.some(({ event }) => event > asOf) ? ', with hindsight' : '';
  const notes = [
    againstCapital(record),
    misses.length > 0 && `It missed ${namesOf(misses)}.`,

    casualties.length < FIRM_GROUND &&
      `With only ${counted(casualties.length, 'firm')} to judge by, small differences between signals are chance.`,
  ];
  return [
    {
      tone: 'neutral',
      code: 'track_record',
      text: `Track record${inSample}${hindsight}: the ${listsInWords(dates)} warned of ${fixed(casualties.length - misses.length, 0)} of the ${counted(casualties.length, 'firm')} that ${target.happened}, with ${listed(falseAlarms)}.`,
    },
    ...findingsFrom(notes, { tone: 'neutral' }),
    ...(record.isThinned ? [THINNED] : []),
    ...sampleFindings(record),
  ];
}

export function tooFewFindings({ casualties, target, all }: TrackRecord): Finding[] {
  const hits = casualties.filter(({ tier }) => tier).length;
  const found = all.length
    ? `${casualties.length ? counted(casualties.length, 'firm') : 'no firm'} ${target.happened} of a list`
    : 'it knows of none after a filing of these firms';
  const caught = casualties.length ? ` The watchlist warned of ${hits} of them.` : '';
  return [
    {
      tone: 'warning',
      text: `The workspace has too few outcomes for a track record, which needs ${FEWEST_FAILURES}: ${found}.${caught}`,
    },
    recordFinding(undefined),
  ];
}
