import { findAnalysis } from '../analyses/index.ts';
import { ASSUMPTIONS, assumptionsIn } from '../bank/assumptions.ts';
import { listed } from '../display/format.ts';
import { describeOption } from '../display/options.ts';
import type { BriefingPlan, SectionPlan } from '../report/briefing-plan.ts';
import { readOptions, respelled, type OptionSpec, type OptionValues } from '../results/options.ts';
import { savedAssumptions } from './assumptions.ts';
import type { Workspace } from './workspace.ts';

interface Settled {
  assumptions: OptionValues;
  sections: SectionPlan[];
  /** A further section that agrees with those. */
  planFor(analysis: string, options?: SectionPlan['options']): SectionPlan;
  /** A sentence for each assumption that one section sets for others too. */
  overruled: string[];
}

/** Sections that would have had another value of an assumption, which they must now share. */
function overruledIn(sections: SectionPlan[], usual: Record<string, unknown>, used: OptionValues): string[] {
  return Object.entries<OptionSpec>(ASSUMPTIONS).flatMap(([name, spec]) => {
    const differing = sections.flatMap(({ analysis, options }) => {
      const { title, options: specs } = findAnalysis(analysis);
      const own = readOptions(ASSUMPTIONS, { ...usual, ...assumptionsIn(specs, options) });
      return specs[name]?.assumption &&
        JSON.stringify(own[name as keyof typeof own]) !== JSON.stringify(used[name])
        ? title
        : [];
    });
    return differing.length
      ? `A briefing has one value of each assumption, so “${spec.label}” is ${describeOption(spec, used[name])} in ${listed(differing)} too.`
      : [];
  });
}

/** The options of each section, such that one briefing has one value of each option that they share. */
export function settleOptions(workspace: Workspace, plan: BriefingPlan): Settled {
  const chosen = plan.sections.map((section) => ({
    ...section,
    options: respelled(findAnalysis(section.analysis).options, section.options),
  }));
  // The plan's, else the first that a section sets, else the workspace's.
  const inSections = chosen.map(({ analysis, options }) =>
    assumptionsIn(findAnalysis(analysis).options, options),
  );
  const assumptions = readOptions(
    ASSUMPTIONS,
    Object.assign({}, savedAssumptions(workspace), ...inSections.reverse(), plan.assumptions),
  );
  const settled = (section: SectionPlan): SectionPlan => {
    const specs = findAnalysis(section.analysis).options;
    const shared = chosen.flatMap(({ analysis, options }) =>
      Object.entries(options).filter(
        ([name]) => specs[name] && findAnalysis(analysis).options[name] === specs[name],
      ),
    );
    const options = {
      ...Object.fromEntries(shared.reverse()),
      ...section.options,
      ...assumptionsIn(specs, assumptions),
    };
    return { ...section, options };
  };
  return {
    assumptions,
    sections: chosen.map(settled),
    overruled: overruledIn(chosen, { ...savedAssumptions(workspace), ...plan.assumptions }, assumptions),
    planFor: (analysis, options = {}) => settled({ analysis, options, commentary: '' }),
  };
}
