import { z } from 'zod';
import { documentKind } from '../series/documents.ts';

const SECTION = z.object({
  analysis: z.string(),
  options: z.record(z.string(), z.json()).default({}),
  commentary: z.string().default(''),
});
export type SectionPlan = z.output<typeof SECTION>;

/** `short` gives each question a page at most. `full` prints each analysis in turn, with all that it marks. */
export const LENGTHS = ['short', 'full'] as const;

/** Options that suit a briefing better than an analysis's own defaults. */
const SECTION_OPTIONS: Record<string, SectionPlan['options'] | undefined> = {
  'srisk-history': { frequency: 'quarter' },
  // A sketch for banks with no loans or income is not for a board.
  projection: { rough: false },
};

export function sectionFor(analysis: string): SectionPlan {
  return { analysis, options: { ...SECTION_OPTIONS[analysis] }, commentary: '' };
}

/** Usually each critical bank has a profile. Of more than `all`, only the `largest` have: a board reads no more. */
export const USUAL_PROFILES = { all: 25, largest: 10 };
export const MOST_PROFILES = 500;
/** The label of the window's box that asks for the most. */
export const EVERY_PROFILE = 'A profile of every critical bank';

interface ReadyBriefing {
  label: string;
  /** For the window and `--help`. */
  purpose: string;
  title: string;
  length: (typeof LENGTHS)[number];
  profiles: number | 'usual';
  analyses: string[];
}

export const READY_BRIEFINGS = {
  board: {
    label: 'Board',
    purpose:
      'Who needs attention, what changed and what a stress does, in a summary and at most six pages before the annex.',
    title: 'Board briefing',
    length: 'short',
    profiles: 'usual',
    analyses: ['overview', 'srisk', 'srisk-history', 'leverage', 'rate-risk', 'projection', 'track-record'],
  },
  surveillance: {
    label: 'Quarterly surveillance',
    purpose: 'The watchlist and every signal behind it, in full, for the supervisors of the banks.',
    title: 'Quarterly surveillance report',
    length: 'full',
    profiles: USUAL_PROFILES.all,
    analyses: [
      'overview',
      'early-warning',
      'ratios',
      'rate-risk',
      'default-risk',
      'srisk',
      'srisk-history',
      'leverage',
      'track-record',
    ],
  },
  stress: {
    label: 'Stress test',
    purpose: 'What each scenario does to capital, bank by bank.',
    title: 'Stress test results',
    length: 'full',
    profiles: 0,
    analyses: ['projection', 'stress', 'rate-risk'],
  },
  bank: {
    label: 'One bank',
    purpose: 'A bank’s profile, with its filings through time.',
    title: 'Bank profile',
    length: 'full',
    profiles: 0,
    analyses: [],
  },
} satisfies Record<string, ReadyBriefing>;
export type ReadyName = keyof typeof READY_BRIEFINGS;

/** What goes into a briefing, apart from its dates: what a template keeps for next quarter. */
export const BRIEFING_PLAN = z
  .object({
    title: z.string().default(READY_BRIEFINGS.board.title),
    author: z.string().default(''),
    marking: z.string().default('Confidential'),
    paper: z.enum(['A4', 'Letter']).default('A4'),
    /** The most rows that a table prints. */
    topRows: z.int().min(1).max(500).default(20),
    commentary: z.string().default(''),
    sections: z.array(SECTION).nullish(),
    length: z.enum(LENGTHS).optional(),
    /** The most critical banks that get a profile. */
    profiles: z.int().min(0).max(MOST_PROFILES).or(z.literal('usual')).optional(),
    /** Whether to print the analyst's notes on banks, and their status. */
    notes: z.boolean().default(false),
    /** In place of the workspace's, for every section. */
    assumptions: z.record(z.string(), z.json()).default({}),
    /** The keys of the institutions that get pages of their own, critical or not. */
    institutions: z.array(z.string()).default([]),
  })
  // Without sections, it is the board's briefing. A plan that only lists its sections gets them in full.
  .transform(({ sections, length, profiles, ...plan }) => {
    const { board } = READY_BRIEFINGS;
    return {
      ...plan,
      sections: sections ?? board.analyses.map(sectionFor),
      length: length ?? (sections ? ('full' as const) : board.length),
      profiles: profiles ?? (sections ? 0 : board.profiles),
    };
  });

export type BriefingPlan = z.output<typeof BRIEFING_PLAN>;

export const BRIEFING_TEMPLATE = documentKind('preference:briefing', BRIEFING_PLAN);

/** The plan turned into a ready briefing. The user's own words stay, and a title that they wrote. */
export function asReady(plan: BriefingPlan, name: ReadyName): BriefingPlan {
  const { title, length, profiles, analyses }: ReadyBriefing = READY_BRIEFINGS[name];
  const hasOwnTitle = Object.values(READY_BRIEFINGS).every((ready) => ready.title !== plan.title);
  return {
    ...plan,
    title: hasOwnTitle ? plan.title : title,
    length,
    profiles,
    sections: analyses.map(
      (analysis) => plan.sections.find((section) => section.analysis === analysis) ?? sectionFor(analysis),
    ),
  };
}

/** The ready briefing that has the plan's sections and length, if any. */
export function readyNameOf({ sections, length }: BriefingPlan): ReadyName | undefined {
  const analyses = sections.map(({ analysis }) => analysis).join();
  return (Object.keys(READY_BRIEFINGS) as ReadyName[]).find(
    (name) => READY_BRIEFINGS[name].length === length && READY_BRIEFINGS[name].analyses.join() === analyses,
  );
}
