import type { Exclusion } from '../outcome.ts';
import type { Chart } from './chart.ts';
import type { Finding, KeyFigure, Result, Table } from './result.ts';

/** A part of a result that the window shows on a tab of its own. Reports show every part. */
export interface Section {
  /** Null for what belongs on every tab. */
  topic: string | null;
  findings: Finding[];
  charts: Chart[];
  tables: Table[];
}

export function findingSection(topic: Section['topic'], finding: Finding): Section {
  return { topic, findings: [finding], charts: [], tables: [] };
}

/** A name such as "Bancorp, Inc." brings its own full stop to the end of a sentence. */
export const withOneStop = (finding: Finding): Finding => ({
  ...finding,
  text: finding.text.replaceAll('..', '.'),
});

/** One result, in which each finding, chart and table carries its section's `topic`. */
export function resultOf(figures: KeyFigure[], sections: Section[], exclusions: Exclusion[] = []): Result {
  const gathered = <Item>(pick: (section: Section) => Item[]): Item[] =>
    sections.flatMap((section) => pick(section).map((item) => ({ ...item, topic: section.topic })));
  return {
    figures,
    findings: gathered(({ findings }) => findings.map(withOneStop)),
    charts: gathered(({ charts }) => charts),
    tables: gathered(({ tables }) => tables),
    exclusions,
  };
}

/** A finding of this kind for each text that is there. */
export function findingsFrom(
  texts: readonly (string | false | null | undefined)[],
  kind: Omit<Finding, 'text'>,
): Finding[] {
  return texts.flatMap((text) => (text ? [{ ...kind, text }] : []));
}
