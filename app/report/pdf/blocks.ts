import { chartAsSvg } from '../../display/charts/draw.ts';
import { LIGHT } from '../../display/charts/theme.ts';
import { alignsRight, columnHeading, fixed, formatCell } from '../../display/format.ts';
import { sum } from '../../math/statistics.ts';
import type { Chart } from '../../results/chart.ts';
import type { Finding, KeyFigure, Table } from '../../results/result.ts';
import type { Run } from '../../results/run.ts';
import { INK, RULED, TILE_PADDING, TILES, TONE_INK } from './style.ts';
import type { Content, TableCell } from 'pdfmake/interfaces';

/** The room on a page, in points, and the most rows that a table prints. */
export interface Page {
  width: number;
  height: number;
  topRows: number;
}

/** Charts are laid out in pixels and shrunk, so that 12 px text prints at about 7.5 pt. */
const POINTS_PER_PIXEL = 0.62;
/** In lines: about two thirds of a page. */
const LONGEST_UNBROKEN_TABLE = 34;

export function figureTiles(figures: KeyFigure[], page: Page): Content {
  if (figures.length === 0) return [];
  const tiles = figures.map(({ label, value, note, tone }): TableCell => ({
    stack: [
      { text: label, fontSize: 8, color: INK.soft },
      {
        text: value,
        fontSize: value.length > 15 ? 10.5 : 14,
        bold: true,
        color: TONE_INK[tone ?? 'neutral'],
        margin: [0, 1, 0, 1],
      },
      { text: note ?? '', fontSize: 7.5, color: INK.soft },
    ],
  }));
  return {
    table: {
      widths: tiles.map(() => (page.width + 6) / tiles.length - TILE_PADDING),
      body: [tiles],
      dontBreakRows: true,
    },
    layout: TILES,
    margin: [0, 0, 0, 10],
  };
}

export function findingList(findings: Finding[]): Content {
  if (findings.length === 0) return [];
  return {
    ul: findings.map(({ text, tone }) => ({
      text: tone === 'warning' ? [{ text: 'Caution: ', bold: true, color: TONE_INK.warning }, text] : text,
      margin: [0, 0, 0, 4],
    })),
    markerColor: INK.blue,
  };
}

export function commentaryBlock(commentary: string): Content {
  if (!commentary.trim()) return [];
  return {
    unbreakable: commentary.length < 1200 && commentary.split('\n').length < 15,
    stack: [{ text: 'Analyst’s commentary', style: 'h2' }, { text: commentary.trim() }],
  };
}

export function chartBlock(chart: Chart, { currency }: Run, page: Page): Content {
  const width = Math.round(page.width / POINTS_PER_PIXEL);
  const { svg, height } = chartAsSvg(chart, {
    theme: LIGHT,
    currency,
    width,
    fontFamily: 'Roboto',
    interactive: false,
  });
  const scale = Math.min(page.width / width, (page.height - 90) / height);
  return {
    unbreakable: true,
    stack: [
      { text: chart.title, style: 'h2' },
      { svg, width: width * scale, height: height * scale },
      { text: chart.note ?? '', style: 'note' },
    ],
  };
}

/**
 * Widths, in points, that add up to the page. Figures get the room that they need and never wrap;
 * text shares what is left, and wraps.
 */
function columnWidths(lines: string[][], wraps: boolean[], fontSize: number, page: Page): number[] {
  const character = 0.57 * fontSize;
  const longest = (texts: string[]): number => Math.max(...texts.map((text) => text.length));
  // A heading may take three lines, and its unit stays whole.
  const words = (text: string): string[] => text.split(/ (?![^(]*\))/);
  const word = wraps.map(
    (_, c) =>
      character *
      Math.min(16, Math.max(lines[0][c].length / 3, longest(lines.flatMap((line) => words(line[c]))))),
  );
  const full = wraps.map((_, c) =>
    Math.max(word[c], character * longest(['', ...lines.slice(1).map((line) => line[c])])),
  );
  const least = wraps.map((wrap, c) => (wrap ? word[c] : full[c]));
  const room = page.width - 8 * (wraps.length - 1);
  if (sum(full) <= room) return full.map((width) => width + (room - sum(full)) / full.length);
  if (sum(least) >= room) return least.map((width) => (width * room) / sum(least));
  const wanted = full.map((width, c) => Math.sqrt(width - least[c]));
  return least.map((width, c) => width + ((room - sum(least)) * wanted[c]) / sum(wanted));
}

export function tableBlock(
  table: Table,
  run: Pick<Run, 'currency' | 'names'>,
  page: Page,
  limit = page.topRows,
): Content {
  if (table.rows.length === 0) return [];
  const columns = table.columns.filter(({ detail }) => !detail);
  const rows = table.rows.slice(0, limit);
  const lines = [
    columns.map((column) => columnHeading(column, run.currency)),
    ...rows.map((row) => columns.map((column) => formatCell(row[column.key], column, run.names))),
  ];
  const fontSize = columns.length > 11 ? 6.5 : columns.length > 8 ? 7.3 : 8;
  const body = lines.map((line, r) =>
    line.map((text, c): TableCell => {
      const tone = r > 0 ? columns[c].tones?.[String(rows[r - 1][columns[c].key])] : undefined;
      const alignment = alignsRight(columns[c]) ? 'right' : 'left';
      return r === 0
        ? {
            text: text.replace(/ (\([^()]+\))$/, '\n$1'),
            alignment,
            bold: true,
            color: INK.navy,
            verticalAlignment: 'bottom',
          }
        : { text, alignment, color: tone && TONE_INK[tone] };
    }),
  );
  const widths = columnWidths(
    lines,
    columns.map((column) => !alignsRight(column) && column.format !== 'date'),
    fontSize,
    page,
  );
  const cut =
    rows.length < table.rows.length
      ? `The first ${rows.length} of ${fixed(table.rows.length, 0)} rows; the XLSX export has them all.`
      : '';
  const note = [cut, table.note].filter(Boolean).join(' ');
  // The title is a header row, so that it cannot be left behind at the foot of a page.
  const title = {
    stack: [
      { text: table.title, style: 'h2', margin: [0, 12, 0, 0] },
      note ? { text: note, style: 'note' } : [],
    ],
    colSpan: columns.length,
  } satisfies TableCell;
  const lineCount = lines.reduce(
    (total, line) =>
      total + Math.max(...line.map((text, c) => Math.ceil((0.55 * fontSize * text.length) / widths[c]))),
    0,
  );
  return {
    unbreakable: lineCount <= LONGEST_UNBROKEN_TABLE,
    stack: [
      {
        table: {
          headerRows: 2,
          keepWithHeaderRows: 1,
          dontBreakRows: true,
          widths,
          body: [[title, ...columns.slice(1).map(() => '')], ...body],
        },
        layout: RULED,
        fontSize,
        lineHeight: 1.05,
      },
    ],
  };
}
