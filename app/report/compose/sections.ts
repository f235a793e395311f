import type { Section } from '../briefing.ts';
import type { Block } from '../document.ts';
import { comparisonTables } from './comparison.ts';
import type { Material } from './material.ts';
import {
  chartParts,
  commentaryPart,
  figuresPart,
  findingsPart,
  inFull,
  tablePart,
  wholeTable,
} from './parts.ts';

/** An analysis with all that it marks for a briefing, less what the summary has told. */
export function sectionInFull(material: Material, section: Section): Block[] {
  const { info, run, earlier, commentary } = section;
  const charts = chartParts(material, material.charts(section), run, 'always').map((part) => inFull([part]));
  const tables = [
    ...run.result.tables.filter(({ briefing }) => briefing),
    ...(earlier ? comparisonTables(run, earlier) : []),
  ].map((table) => {
    const from = material.rowsPrinted(table);
    const most = material.briefing.plan.topRows - from;
    // The summary's watchlist has fewer columns, so that one starts again from the top.
    return from && table.name !== 'watchlist'
      ? inFull(most > 0 ? tablePart(material, table, run, { need: 'always', from, most, usual: most }) : [])
      : wholeTable(material, table, run);
  });
  // Charts and tables take turns, since a table can fill the foot of a page where a chart cannot.
  const exhibits = Array.from({ length: Math.max(charts.length, tables.length) }, (_, i) => [
    ...(charts[i] ?? []),
    ...(tables[i] ?? []),
  ]);
  const blocks = [
    ...inFull([
      ...figuresPart(material, material.figures(section)),
      ...findingsPart(material, material.findings(section), Infinity),
      ...commentaryPart(material, commentary),
    ]),
    ...exhibits.flat(),
  ];
  return blocks.length ? [{ kind: 'heading', text: run.title, lead: info.summary }, ...blocks] : [];
}
