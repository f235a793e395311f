import type { Table } from '../../results/result.ts';
import type { Section } from '../briefing.ts';
import type { Part } from '../layout/fit.ts';
import { comparisonTables } from './comparison.ts';
import type { Material } from './material.ts';
import { chartParts, commentaryPart, figuresPart, findingsPart, headingPart, wholeTable } from './parts.ts';

/** An analysis with all that it marks for a briefing, less what the summary or another section has told. */
export function sectionInFull(material: Material, section: Section): Part[] {
  const { info, run, earlier, commentary } = section;
  const isNew = ({ name, rows }: Table): boolean =>
    material.isFirst(`table ${name} ${JSON.stringify(rows.slice(0, 3))}`);
  const charts = chartParts(material, material.charts(section), run, 'always');
  const tables = [
    ...run.result.tables.filter((table) => table.briefing && isNew(table)),
    ...(earlier ? comparisonTables(run, earlier) : []),
  ].flatMap((table) => {
    // The summary's watchlist has fewer columns, so that one starts again from the top.
    const from = table.name === 'watchlist' ? 0 : material.rowsPrinted(table);
    return wholeTable(material, table, run, material.briefing.plan.topRows - from, from);
  });
  const parts = [
    ...figuresPart(material, material.figures(section)),
    ...findingsPart(material, material.findings(section), Infinity),
    ...commentaryPart(material, commentary),
    // As on screen: the leading chart, the main table, and then the rest.
    ...charts.slice(0, 1),
    ...tables.slice(0, 1),
    ...charts.slice(1),
    ...tables.slice(1),
  ];
  return parts.length ? [headingPart(material, run.title, info.summary), ...parts] : [];
}
