import type { AnalysisInfo, Screen, Tab } from './analysis-info.ts';
import type { OptionSpec } from './options.ts';
import type { Run } from './run.ts';

export function tabsOf({ name, title, tabs }: AnalysisInfo): Tab[] {
  return tabs ?? [{ name, label: title }];
}

/** A screen's tabs in the order of the analyses, each with the analysis as that tab presents it. */
export function tabsOn<Info extends AnalysisInfo>(
  screen: Screen,
  analyses: readonly Info[],
): { tab: Tab; info: Info }[] {
  return analyses.flatMap((info) =>
    tabsOf(info)
      .filter((tab) => (tab.screen ?? info.screen) === screen)
      .map((tab) => ({ tab, info: infoFor(tab, info) })),
  );
}

/** Every tab offers the workspace's assumptions. An option cannot hide behind one that the tab does not offer. */
export function infoFor<Info extends AnalysisInfo>({ options, summary, needs = [] }: Tab, info: Info): Info {
  const own = { ...info, summary: summary ?? info.summary, needs: [...info.needs, ...needs] };
  if (!options) return own;
  const assumptions = Object.keys(info.options).filter((name) => info.options[name].assumption);
  const names = [...new Set([...options.shown, ...options.folded, ...assumptions])];
  const specs = names.map((name): [string, OptionSpec] => {
    const { when, ...spec } = info.options[name];
    return [
      name,
      {
        ...spec,
        advanced: !options.shown.includes(name),
        when: when && names.includes(when.option) ? when : undefined,
      },
    ];
  });
  return { ...own, options: Object.fromEntries(specs) };
}

/** The part of a run that belongs on the tab. Key figures and exclusions go with the main table. */
export function runFor({ topic }: Tab, run: Run): Run {
  if (!topic) return run;
  const own = <Item extends object>(items: Item[]): Item[] =>
    items.filter((item) => 'topic' in item && (item.topic ?? topic) === topic);
  const { figures, findings, charts, tables, exclusions } = run.result;
  const main = own(tables)[0] === tables[0];
  return {
    ...run,
    result: {
      figures: main ? figures : [],
      findings: own(findings),
      charts: own(charts),
      tables: own(tables),
      exclusions: main ? exclusions : [],
    },
  };
}
