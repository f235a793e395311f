import type { ColDef, ICellRendererParams } from 'ag-grid-community';
import type { ReactNode } from 'react';
import { alignsRight, columnHeading, formatCell, isNumeric } from '../../app/display/format.ts';
import type { Column, Row } from '../../app/results/result.ts';
import { showInstitution } from '../shell/navigation.ts';
import { unbroken } from './Prose.tsx';

export interface Labels {
  currency: string | null;
  /** Entities' names by key. */
  names: Record<string, string>;
}

/** A button at the end of each row. */
export interface RowAction {
  label: string;
  perform(row: Row): void;
}

/** In pixels. */
const WIDEST_NAME = 250;

const capitalsIn = (text: string): number => text.match(/\p{Lu}/gu)?.length ?? 0;

/** In pixels. Digits are tabular, and so wider than most letters; capitals are wider still. */
function textWidth(text: string, { format }: Column): number {
  return isNumeric(format) || format === 'date'
    ? 8 * text.length
    : 7.2 * text.length + 1.6 * capitalsIn(text);
}

/** Wide enough for its first values and for the longest word of its heading. */
function widthOf(column: Column, rows: Row[], { currency, names }: Labels): number {
  const heading = unbroken(columnHeading(column, currency));
  const values = Math.max(
    0,
    ...rows.slice(0, 200).map((row) => textWidth(formatCell(row[column.key], column, names), column)),
  );
  const words = heading.split(/[ -]/).map((word) => 6.9 * word.length + 1.8 * capitalsIn(word.slice(1)));
  const headingWidth = Math.max(...words, (6.9 * heading.length) / 2.2) + 26;
  return Math.min(
    column.format === 'entity' ? WIDEST_NAME : 620,
    Math.max(headingWidth, values + (column.tones ? 34 : 24)),
  );
}

function rendererOf(column: Column): ((cell: ICellRendererParams<Row>) => ReactNode) | undefined {
  if (column.format === 'entity')
    return ({ data, value }) =>
      data?.[column.key] && (
        <button className="link" tabIndex={-1} onClick={() => showInstitution(String(data[column.key]))}>
          {value}
        </button>
      );
  if (column.tones)
    return ({ value, valueFormatted }) =>
      column.tones?.[value] ? (
        <span className={`badge ${column.tones[value]}`}>{valueFormatted}</span>
      ) : (
        valueFormatted
      );
  return undefined;
}

export function columnDefinition(column: Column, rows: Row[], labels: Labels): ColDef<Row> {
  const numeric = isNumeric(column.format);
  const text = (row: Row | undefined): string => formatCell(row?.[column.key], column, labels.names);
  const width = widthOf(column, rows, labels);
  return {
    colId: column.key,
    headerName: unbroken(columnHeading(column, labels.currency)),
    headerTooltip: column.help,
    valueGetter: ({ data }) =>
      column.format === 'entity' || column.format === 'boolean' || (column.labels && !column.tones)
        ? text(data)
        : data?.[column.key],
    valueFormatter: ({ data }) => text(data),
    tooltipValueGetter:
      column.format === 'text' || column.format === 'entity'
        ? ({ data }) => (text(data).length > 30 ? text(data) : undefined)
        : undefined,
    // A percentage is filtered by the number that the user sees.
    filterValueGetter:
      column.format === 'percent'
        ? ({ data }) => (typeof data?.[column.key] === 'number' ? 100 * Number(data[column.key]) : null)
        : undefined,
    getQuickFilterText: ({ data }) => (numeric ? '' : `${text(data)} ${data?.[column.key] ?? ''}`),
    filter: numeric ? 'agNumberColumnFilter' : 'agTextColumnFilter',
    type: alignsRight(column) ? 'rightAligned' : undefined,
    cellRenderer: rendererOf(column),
    minWidth: width,
    flex: width,
  };
}

/** In pixels: the least width of a column whose text wraps. */
const NARROWEST_WRAPPED = 150;

/** The column with its long text on several lines. A column of sentences takes most of the room. */
export function wrapped(definition: ColDef<Row>): ColDef<Row> {
  const { minWidth = 0 } = definition;
  if (minWidth <= NARROWEST_WRAPPED) return definition;
  return {
    ...definition,
    wrapText: true,
    autoHeight: true,
    cellClass: 'wrapped',
    minWidth: NARROWEST_WRAPPED,
  };
}

export function actionDefinition({ label, perform }: RowAction): ColDef<Row> {
  return {
    colId: `action:${label}`,
    headerName: label,
    headerClass: 'unlabelled',
    pinned: 'right',
    width: 7.5 * label.length + 30,
    sortable: false,
    resizable: false,
    cellRenderer: ({ data }: ICellRendererParams<Row>) =>
      data && (
        <button className="link" tabIndex={-1} onClick={() => perform(data)}>
          {label}
        </button>
      ),
  };
}
