import { isAmount } from '../../series/measures.ts';
import { compact, folded } from '../cells/text.ts';
import { textAt } from '../files/sheet.ts';
import type { Layout } from './layout.ts';
import type { Table } from './table.ts';

const SCENARIO_HEADING = /^(scenario|szenario|escenario|cenario|scenariusz)s?$/;
const ACTUAL = /^(|actuals?|reported|historical|observed|ist|reel|realise|real|reale|consuntivo)$/;
const OTHER_SCALE =
  /(?<![a-z])(crores?|lakhs?|lacs)(?![a-z])|[亿億万萬]|\b(?<!\d[.,]|[$€£] ?|(above|over|than|under) )(10|100|ten|hundred) (millions?|thousands?)(?= (of )?(yen|yuan|won|[a-z]{3}\b)|[)\]]|$)/;

/** A projection must never be stored as a reported figure. */
function actualsOnly(layout: Layout, { labels, source: { log } }: Table): Layout {
  const column = labels.findIndex((label) => SCENARIO_HEADING.test(compact(String(label))));
  if (column < 0) return layout;
  const heading = textAt(labels, column);
  if (log.useOf('columns', heading) === 'ignore') return layout;
  log.note(
    `Only rows whose "${heading}" is blank or says actual were read. To read all, set that column to be ignored.`,
  );
  return { ...layout, skip: (row) => !ACTUAL.test(compact(textAt(row, column))) || !!layout.skip?.(row) };
}

/** Amounts in a scale that no unit stands for would pass for millions. */
function refuseOtherScales(layout: Layout, { labels, texts, source: { log } }: Table): void {
  const hasAmounts = layout.values.some(
    ({ meaning }) => typeof meaning === 'function' || isAmount(meaning.measure),
  );
  if (!hasAmounts || log.chosen.unit) return;
  const headings = layout.entityColumns ? labels.map(String) : [];
  const scale = [...texts, ...headings].map((text) => OTHER_SCALE.exec(folded(text))?.[0]).find(Boolean);
  if (scale)
    log.refuse(
      `gives amounts in "${scale}", a scale that Plimsoll cannot convert: restate them in millions, or choose the unit if that is not theirs.`,
    );
}

/** Checks on a table from no known publisher, for what would otherwise be misread in silence. */
export function guarded(layout: Layout, table: Table): Layout {
  refuseOtherScales(layout, table);
  return actualsOnly(layout, table);
}
