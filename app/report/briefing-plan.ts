import { z } from 'zod';
import type { AnalysisInfo } from '../results/analysis-info.ts';
import { documentKind } from '../series/documents.ts';

const SECTION = z.object({
  analysis: z.string(),
  options: z.record(z.string(), z.json()).default({}),
  commentary: z.string().default(''),
});

/** What goes into a briefing, apart from its dates: what a template keeps for next quarter. */
export const BRIEFING_PLAN = z.object({
  title: z.string().default('Systemic risk briefing'),
  author: z.string().default(''),
  marking: z.string().default('Confidential'),
  paper: z.enum(['A4', 'Letter']).default('A4'),
  /** The most rows that a table prints. */
  topRows: z.int().min(1).max(500).default(20),
  commentary: z.string().default(''),
  /** Null for the usual sections, as far as the data allows them. */
  sections: z.array(SECTION).nullable().default(null),
  /** In place of the workspace's, for every section. */
  assumptions: z.record(z.string(), z.json()).default({}),
  /** The keys of the institutions that get pages of their own. */
  institutions: z.array(z.string()).default([]),
});

export type BriefingPlan = z.output<typeof BRIEFING_PLAN>;
export type SectionPlan = z.output<typeof SECTION>;

export const BRIEFING_TEMPLATE = documentKind('preference:briefing', BRIEFING_PLAN);

export function sectionFor({ name, usual }: AnalysisInfo): SectionPlan {
  return { analysis: name, options: typeof usual === 'object' ? { ...usual } : {}, commentary: '' };
}

export function usualSections(analyses: readonly AnalysisInfo[]): SectionPlan[] {
  return analyses.filter(({ usual }) => usual).map(sectionFor);
}
