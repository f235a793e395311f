import { z } from 'zod';
import { BRIEFING_PLAN } from '../../report/briefing-plan.ts';
import { computeBriefing, drawBriefing, runsOf } from '../briefing.ts';
import { method, type FileContent } from '../method.ts';
import { recallRun } from '../runner.ts';

export const makeBriefing = method(
  z.object({
    plan: BRIEFING_PLAN,
    asOf: z.string().nullish(),
    compareWith: z.string().nullish(),
    format: z.enum(['pdf', 'docx']).default('pdf'),
  }),
  async (engine, { format, ...request }, job) => {
    const briefing = await computeBriefing(engine, request, job);
    const { bytes, warnings } = await drawBriefing(engine, briefing, format, job);
    return {
      file: { name: `briefing-${briefing.asOf}.${format}`, bytes },
      warnings,
      omissions: briefing.omissions,
      fingerprints: runsOf(briefing).map(({ fingerprint }) => fingerprint),
    };
  },
);

/** Every row of every table behind a briefing. */
export const exportRuns = method(
  z.object({ name: z.string(), fingerprints: z.array(z.string()).min(1) }),
  async (engine, { name, fingerprints }): Promise<FileContent> => {
    const { runsAsXlsx } = await import('../../report/xlsx.ts');
    return {
      name: `${name}.xlsx`,
      bytes: await runsAsXlsx(fingerprints.map((fingerprint) => recallRun(engine, fingerprint).run)),
    };
  },
);
