import { fixed } from '../../display/format.ts';
import type { Chart } from '../../results/chart.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Finding, KeyFigure, Table } from '../../results/result.ts';
import type { Run } from '../../results/run.ts';
import type { Block, Picture, Sentence } from '../document.ts';
import { chartToFit, naturalHeight } from '../layout/chart.ts';
import type { Part } from '../layout/fit.ts';
import { drawable } from '../layout/glyphs.ts';
import { blockHeight, heightOf } from '../layout/measure.ts';
import { CHART_GAP, shareOf, TEXT } from '../layout/style.ts';
import { tableBlocks } from '../layout/table.ts';
import type { Material } from './material.ts';

/** A chart's size counts steps of this many points. */
const CHART_STEP = 10;
/** A chart's least and greatest height, against its natural one. Bars lose their labels if squeezed far. */
const CHART_SCALE = { xy: [0.72, 1.4], other: [0.85, 1.35] };
/** In points: a single plot reads well at this height, however tall the window draws it. */
const TALLEST_PLOT = 235;
const TABLE_ROWS = { least: 3, usual: 10, onAPage: 55 };

/** In points: a table or text up to this tall stays on one page. */
const TALLEST_SOLID = 150;

const kindOf = (height: number): Part['kind'] => (height > TALLEST_SOLID ? 'divisible' : 'solid');

/** Blocks that come in one size only. */
export function fixedPart(material: Material, ...blocks: Block[]): Part {
  const height = heightOf(blocks, material.room.width);
  const [first] = blocks;
  const kind = first.kind === 'heading' ? 'heading' : kindOf(height);
  const spaceBefore = first.kind === 'heading' ? TEXT[first.nested ? 'nestedHeading' : 'heading'].before : 0;
  return {
    kind,
    spaceBefore,
    need: 'always',
    least: 0,
    usual: 0,
    most: 0,
    height: () => height,
    print: () => blocks,
  };
}

export function headingPart(material: Material, text: string, lead?: string): Part {
  return fixedPart(material, { kind: 'heading', text, lead });
}

export function figuresPart(material: Material, figures: KeyFigure[]): Part[] {
  return figures.length > 1 ? [fixedPart(material, { kind: 'figures', figures })] : [];
}

export function commentaryPart(material: Material, commentary: string): Part[] {
  const paragraphs = commentary
    .split(/\s*\n\s*/)
    .flatMap((text) => (text.trim() ? { text: text.trim() } : []));
  return paragraphs.length
    ? [fixedPart(material, { kind: 'text', title: 'Analyst’s commentary', size: 'body', paragraphs })]
    : [];
}

export function sentenceOf({ text, tone }: Finding): Sentence {
  return tone === 'warning' ? { label: 'Caution:', tone, text } : { text };
}

/** The first `least` findings, and then as many as there is room for. */
export function findingsPart(material: Material, findings: Finding[], least = 2, usual = 4): Part[] {
  if (findings.length === 0) return [];
  const block = (count: number): Block => ({
    kind: 'text',
    size: 'body',
    bullets: true,
    paragraphs: findings.slice(0, count).map(sentenceOf),
  });
  return [
    {
      kind: 'divisible',
      need: 'always',
      least: Math.min(least, findings.length),
      usual: Math.min(Math.max(least, usual), findings.length),
      most: findings.length,
      height: (count) => blockHeight(block(count), material.room.width),
      print(count) {
        material.markPrinted(findings.slice(0, count));
        return [block(count)];
      },
    },
  ];
}

/** One chart across the page, or two side by side. */
export function chartsPart(material: Material, charts: Chart[], run: Run, need: Part['need']): Part[] {
  if (charts.length === 0) return [];
  const { room, spoiled } = material;
  const width = shareOf(room.width, charts.length, CHART_GAP);
  const natural = charts.map((chart) =>
    Math.min(
      naturalHeight(chart, width),
      chart.kind === 'xy' && chart.panels.length === 1 ? TALLEST_PLOT : Infinity,
    ),
  );
  const steps = (scale: (chart: Chart) => number): number => {
    const tallest = Math.max(...charts.map((chart, i) => natural[i] * scale(chart)));
    return Math.round(Math.min(tallest, 0.75 * room.height) / CHART_STEP);
  };
  const scales = (chart: Chart): number[] => (chart.kind === 'xy' ? CHART_SCALE.xy : CHART_SCALE.other);
  const picture = ({ title, note }: Chart, size: number): Picture => ({
    title,
    note,
    width,
    height: size * CHART_STEP,
    svg: '',
  });
  return [
    {
      kind: 'chart',
      need,
      least: steps((chart) => scales(chart)[0]),
      usual: steps(() => 1),
      most: steps((chart) => scales(chart)[1]),
      height: (size) =>
        blockHeight({ kind: 'charts', pictures: charts.map((chart) => picture(chart, size)) }, room.width),
      print: (size) => [
        {
          kind: 'charts',
          pictures: charts.map((chart) => ({
            ...picture(chart, size),
            svg: chartToFit(drawable(chart, spoiled), run.currency, width, size * CHART_STEP),
          })),
        },
      ],
    },
  ];
}

export function chartParts(material: Material, charts: Chart[], run: Run, need: Part['need']): Part[] {
  return charts.flatMap((chart) => chartsPart(material, [chart], run, need));
}

interface TableView {
  need: Part['need'];
  /** The place of the first row to print, where an earlier page has those before it. */
  from?: number;
  /** Of the columns to print, where not all that are visible. */
  keys?: readonly string[];
  title?: string;
  /** In place of the plan's most rows. */
  most?: number;
  least?: number;
  usual?: number;
}

/** As many of a table's first rows as there is room for. Its note says how many that is. */
export function tablePart(material: Material, table: Table | undefined, run: Run, view: TableView): Part[] {
  const { from = 0, keys, need } = view;
  if (!table || table.rows.length <= from) return [];
  const { width } = material.room;
  const total = table.rows.length;
  const most = Math.min(total - from, view.most ?? material.briefing.plan.topRows);
  const columns = keys?.flatMap((key) => table.columns.filter((each) => each.key === key)) ?? table.columns;
  const blocks = (count: number): Block[] => {
    const range = from ? `Rows ${from + 1} to ${from + count}` : `The first ${count}`;
    const rest = `; the XLSX export has ${table.name === 'comparison' ? 'both dates in full' : 'them all'}`;
    const cut = `${range} of ${fixed(total, 0)}${from ? '' : ' rows'}${from + count < total ? rest : ''}.`;
    const note = [count < total && cut, table.note].filter(Boolean).join(' ');
    const rows = table.rows.slice(from, from + count);
    return tableBlocks(
      {
        title: view.title ?? table.title,
        note,
        columns: hidingEmpty(columns, table.rows.slice(from, from + most)),
        rows,
      },
      run,
      width,
    );
  };
  const heights = new Map<number, number>();
  return [
    {
      kind: 'solid',
      need,
      least: Math.min(most, view.least ?? TABLE_ROWS.least),
      usual: Math.min(most, view.usual ?? TABLE_ROWS.usual),
      most: Math.min(most, TABLE_ROWS.onAPage),
      height(count) {
        if (!heights.has(count)) heights.set(count, heightOf(blocks(count), width));
        return heights.get(count) ?? 0;
      },
      print(count) {
        material.markRows(table, from + count);
        return blocks(count);
      },
    },
  ];
}

/** A table with `most` rows, by default as many as the plan allows, on as many pages as that takes. */
export function wholeTable(material: Material, table: Table, run: Run, most?: number, from = 0): Part[] {
  return tablePart(material, table, run, { need: 'always', most, from, usual: Infinity }).flatMap((part) =>
    part.print(part.usual).map((block) => fixedPart(material, block)),
  );
}
