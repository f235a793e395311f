import { defineTask } from '../compute/task.ts';
import type { Briefing, BriefingFormat, RenderedBriefing } from './briefing.ts';
import { composeBriefing } from './compose/briefing.ts';
import { glyphWarnings } from './layout/glyphs.ts';
import { documentAsPdf } from './pdf/document.ts';

export const renderBriefing = defineTask(
  'report',
  'renderBriefing',
  async ({ briefing, format }: { briefing: Briefing; format: BriefingFormat }): Promise<RenderedBriefing> => {
    const { document, spoiled } = composeBriefing(briefing, format);
    const draw = format === 'pdf' ? documentAsPdf : (await import('./docx/document.ts')).documentAsDocx;
    return {
      bytes: await draw(document),
      warnings: [...briefing.overruled, ...glyphWarnings(spoiled, String)],
    };
  },
);
