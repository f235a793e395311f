import { widthOf } from '../import/files/sheet.ts';
import type { ImportReport } from '../import/import-log.ts';
import { describeContent, type Changes, type PlannedFile } from '../import/plan.ts';
import type { Column, Row, Table } from '../results/result.ts';
import type { BatchContent } from '../series/batch.ts';
import { isoDate } from '../series/dates.ts';
import { BOOK, CRISIS, STRESS_EVENT } from '../series/documents.ts';
import { allSeries, keysWithValues } from '../series/filings.ts';
import { inOrder, isAmount, MEASURES, type Measure } from '../series/measures.ts';
import { OUTCOME, OUTCOME_KINDS } from '../series/outcomes.ts';
import { lastDay, valueOn } from '../series/series.ts';
import { MEASURE_COLUMN } from './import-tables.ts';
import { findingsOf } from './import.ts';
import { findingsTable } from './quality.ts';

/** One file as the window shows it before anything is written. */
export interface FilePreview {
  name: string;
  /** The files that the user chose, of which this is made or is a part. */
  sources: string[];
  status: PlannedFile['status'];
  refusal?: string;
  format?: string;
  summary?: string;
  /** How many entities have values in it. */
  entityCount: number;
  report: ImportReport;
  changes?: Omit<Changes, 'revisions'>;
  /** The first rows as understood, then whichever of problems, revisions and findings there are. */
  tables: Table[];
}

const SAMPLE_ROWS = 100;

const column = (key: string, label: string, format: Column['format'] = 'text', digits?: number): Column => ({
  key,
  label,
  format,
  digits,
});

function measureColumn(measure: Measure, currency: string | undefined): Column {
  const { label, unit } = MEASURES[measure];
  if (isAmount(measure))
    return column(measure, `${label} (${currency ? `${currency} m` : 'millions'})`, 'number', 1);
  return column(measure, label, unit === 'fraction' ? 'percent' : 'number', unit === 'fraction' ? 2 : 3);
}

function seriesSample(content: BatchContent): Pick<Table, 'columns' | 'rows'> {
  const { entities } = content;
  const keys = keysWithValues(content).slice(0, SAMPLE_ROWS / 4);
  const series = content.filings ? allSeries(content, (key) => keys.includes(key)) : content.series;
  const rows = keys.flatMap((key) => {
    const own = series.filter(({ entity }) => entity === key);
    const each = Math.ceil(SAMPLE_ROWS / keys.length);
    const days = [...new Set(own.flatMap((one) => [...one.days.subarray(0, each)]))]
      .sort((a, b) => a - b)
      .slice(0, each);
    const name = entities.find((facts) => facts.key === key)?.name;
    return days.map((day): Row => {
      const values = own
        .map((one) => [one.measure, valueOn(one, day)])
        .filter(([, value]) => value !== undefined);
      return {
        entity: name && name !== key ? `${name} (${key})` : key,
        date: isoDate(day),
        ...Object.fromEntries(values),
      };
    });
  });
  const measures = inOrder(series.map(({ measure }) => measure)).map((measure) => {
    const currencies = new Set(
      series.filter((one) => one.measure === measure).map(({ currency }) => currency),
    );
    return measureColumn(measure, currencies.size === 1 ? [...currencies][0] : undefined);
  });
  return { columns: [column('entity', 'Entity'), column('date', 'Date', 'date'), ...measures], rows };
}

function listSample({ entities, documents }: BatchContent): Pick<Table, 'columns' | 'rows'> {
  if (documents.length === 0)
    return {
      columns: [
        column('key', 'Key'),
        column('name', 'Name'),
        column('group', 'Group'),
        column('link', 'Alias of'),
      ],
      rows: entities.map(({ key, name = null, group = null, sameAs = null }) => ({
        key,
        name,
        group,
        link: sameAs,
      })),
    };
  if (documents.every(({ kind }) => kind === OUTCOME.kind))
    return {
      columns: [
        column('firm', 'Firm'),
        column('name', 'Name'),
        column('date', 'Date', 'date'),
        column('outcome', 'Outcome'),
      ],
      rows: documents.map(({ body }) => {
        const { scheme, firm, firmName = null, day, kind } = OUTCOME.schema.parse(body);
        return {
          firm: scheme ? `${scheme.toUpperCase()} ${firm}` : firm,
          name: firmName,
          date: isoDate(day),
          outcome: OUTCOME_KINDS[kind],
        };
      }),
    };
  const rows = documents.flatMap(({ kind, name, body }): Row[] => {
    if (kind === CRISIS.kind)
      return [
        { name, item: Object.values(CRISIS.schema.parse(body)).map(isoDate).join(' to '), value: null },
      ];
    if (kind !== BOOK.kind && kind !== STRESS_EVENT.kind) return [{ name, item: kind, value: null }];
    const values =
      kind === BOOK.kind ? BOOK.schema.parse(body).positions : STRESS_EVENT.schema.parse(body).returns;
    return Object.entries(values).map(([item, value]) => ({ name, item, value }));
  });
  return {
    columns: [
      column('name', 'Name'),
      column('item', 'Asset or period'),
      column('value', 'Value', 'number', 4),
    ],
    rows,
  };
}

function tablesOf(file: PlannedFile, content: BatchContent): Table[] {
  const sample = keysWithValues(content).length ? seriesSample(content) : listSample(content);
  const tables: Table[] = [
    {
      name: 'problems',
      title: 'Problems',
      columns: [column('place', 'Where'), column('text', 'Problem')],
      rows: file.report.badCells.map((cell) => ({ ...cell })),
    },
    { name: 'sample', title: 'First rows as understood', ...sample, rows: sample.rows.slice(0, SAMPLE_ROWS) },
    {
      name: 'revisions',
      title: 'Revised values',
      columns: [
        column('entity', 'Entity'),
        MEASURE_COLUMN,
        column('date', 'Date', 'date'),
        column('from', 'Now', 'number', 4),
        column('to', 'In this file', 'number', 4),
      ],
      rows: (file.changes?.revisions ?? []).map(({ day, ...revision }) => ({
        ...revision,
        date: isoDate(day),
      })),
    },
    findingsTable(findingsOf(file)),
  ];
  // Keys here may not be in the workspace yet, so they link to no page.
  const unlinked = (own: Column): Column => (own.format === 'entity' ? { ...own, format: 'text' } : own);
  return tables
    .filter(({ rows }) => rows.length > 0)
    .map((table) => ({ ...table, columns: table.columns.map(unlinked) }));
}

function cornerTable({ corner }: ImportReport): Table {
  const letters = [...'ABCDEFGHIJKL'].slice(0, widthOf(corner));
  return {
    name: 'written',
    title: 'First rows as written',
    columns: [column('row', 'Row', 'integer'), ...letters.map((letter) => column(letter, letter))],
    rows: corner.map((cells, at) => ({
      row: at + 1,
      ...Object.fromEntries(letters.map((letter, index) => [letter, cells[index] ?? ''])),
    })),
  };
}

/** "12,040 values for 21 entities, 2001-12-28 to 2019-12-31". */
export function summaryOf(content: BatchContent): string {
  const { series, filings = [] } = content;
  const ends = [...series.flatMap((one) => [one.days[0], lastDay(one)]), ...filings.map(({ day }) => day)];
  const first = ends.reduce((a, b) => Math.min(a, b), Infinity);
  const last = ends.reduce((a, b) => Math.max(a, b), -Infinity);
  const span = ends.length
    ? `, ${first === last ? `on ${isoDate(first)}` : `from ${isoDate(first)} to ${isoDate(last)}`}`
    : '';
  return describeContent(content) + span;
}

export function previewOf(file: PlannedFile, sources: string[]): FilePreview {
  const { name, status, refusal, report, content, changes } = file;
  // With a question open, the values rest on a stand-in for its answer.
  const understood =
    content && report.questions.every(({ setting }) => setting === 'overwrite') ? content : undefined;
  return {
    name,
    sources,
    status,
    refusal,
    report,
    changes,
    entityCount: content ? keysWithValues(content).length : 0,
    format: content?.format,
    summary: understood && summaryOf(understood),
    tables: [
      ...(understood ? tablesOf(file, understood) : []),
      ...(report.corner.length ? [cornerTable(report)] : []),
    ],
  };
}
