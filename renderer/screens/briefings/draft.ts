import { BRIEFING_PLAN, type BriefingPlan } from '../../../app/report/briefing-plan.ts';
import type { OptionValues } from '../../../app/results/options.ts';
import { snakeCase } from '../../../app/results/spelling.ts';
import { assumeOnScreens, chosenOptions, setOption } from '../../service/runs.ts';
import { createWorkspaceStore } from '../../service/store.ts';

/** The briefing being built. Its sections take their options from the analysis screens. */
export const draft = createWorkspaceStore<BriefingPlan>(BRIEFING_PLAN.parse({}));

/** The date to compare with, which a template does not keep. */
export const compareWith = createWorkspaceStore<string | null>(null);

export function editDraft(change: Partial<BriefingPlan>): void {
  draft.update((plan) => ({ ...plan, ...change }));
}

/** The plan to print or to save: each section with the options now set on its screen. */
export function withChosenOptions(plan: BriefingPlan, chosen: Record<string, OptionValues>): BriefingPlan {
  const sections = plan.sections.map((section) => ({
    ...section,
    options: { ...section.options, ...chosen[section.analysis] },
  }));
  return { ...plan, sections };
}

/** A template's options replace those on the screens, so that the screens show what it will print. */
export function adoptTemplate(template: BriefingPlan): void {
  chosenOptions.set({});
  for (const { analysis, options } of template.sections)
    for (const [name, value] of Object.entries(options as OptionValues))
      setOption(analysis, snakeCase(name), value);
  for (const [name, value] of Object.entries(template.assumptions as OptionValues))
    assumeOnScreens(name, value);
  draft.set({
    ...template,
    assumptions: {},
    sections: template.sections.map((section) => ({ ...section, options: {} })),
  });
}
