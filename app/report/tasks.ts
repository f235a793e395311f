import { defineTask } from '../analyses/task.ts';
import type { Briefing } from './briefing.ts';

/** The PDF libraries are large, so only the thread that draws loads them. */
export const renderBriefing = defineTask('report', 'renderBriefing', async (briefing: Briefing) => {
  const { briefingAsPdf } = await import('./pdf/document.ts');
  return briefingAsPdf(briefing);
});
