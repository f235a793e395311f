import {
  CellStyleModule,
  ClientSideRowModelApiModule,
  ClientSideRowModelModule,
  ModuleRegistry,
  NumberFilterModule,
  QuickFilterModule,
  RowAutoHeightModule,
  TextFilterModule,
  themeQuartz,
  TooltipModule,
  type CellKeyDownEvent,
  type FullWidthCellKeyDownEvent,
} from 'ag-grid-community';
import { AgGridReact } from 'ag-grid-react';
import { useMemo, useRef, useState, type ReactNode } from 'react';
import { columnHeading, counted, formatCell, inertText } from '../../app/display/format.ts';
import { shownColumns } from '../../app/results/columns.ts';
import type { Row } from '../../app/results/result.ts';
import { call } from '../service/client.ts';
import { saveFile } from '../service/host.ts';
import { attempt, notify } from '../service/notices.ts';
import { HEADER_HEIGHT, ROW_HEIGHT, type GridProps } from './Grid.tsx';
import { actionDefinition, columnDefinition, wrapped, type RowAction } from './grid-columns.tsx';
import { Checkbox } from './pickers.tsx';

ModuleRegistry.registerModules([
  ClientSideRowModelModule,
  ClientSideRowModelApiModule,
  CellStyleModule,
  NumberFilterModule,
  TextFilterModule,
  QuickFilterModule,
  RowAutoHeightModule,
  TooltipModule,
]);

const THEME = themeQuartz.withParams({
  accentColor: 'var(--accent)',
  backgroundColor: 'var(--surface)',
  foregroundColor: 'var(--text)',
  borderColor: 'var(--rule)',
  headerBackgroundColor: 'var(--wash)',
  headerTextColor: 'var(--soft)',
  browserColorScheme: 'inherit',
  fontFamily: 'inherit',
  fontSize: 13,
  headerFontSize: 12,
  headerFontWeight: 600,
  cellHorizontalPadding: 10,
  iconSize: 13,
  wrapperBorderRadius: 6,
});
const COLUMN_DEFAULTS = { wrapHeaderText: true, cellDataType: false };
const NO_ACTIONS: RowAction[] = [];
const NO_NAMES = {};

/** Enter presses a cell's link, and Ctrl+C copies a cell. */
function onCellKey({ event }: CellKeyDownEvent<Row> | FullWidthCellKeyDownEvent<Row>): void {
  if (!(event instanceof KeyboardEvent) || !(event.target instanceof HTMLElement)) return;
  const cell = event.target;
  if (event.key === 'Enter') setTimeout(() => cell.querySelector('button')?.click());
  if (event.key === 'c' && (event.ctrlKey || event.metaKey) && !getSelection()?.toString())
    void navigator.clipboard.writeText(cell.innerText);
}

/** Any table, with sorting, filters, copying and export. */
export default function DataTable({
  table,
  currency = null,
  names = NO_NAMES,
  actions = NO_ACTIONS,
  visibleRows = 20,
  wraps = false,
}: GridProps): ReactNode {
  const grid = useRef<AgGridReact<Row>>(null);
  const [search, setSearch] = useState('');
  const [allColumns, setAllColumns] = useState(false);
  const columns = useMemo(() => shownColumns(table.columns, allColumns), [table, allColumns]);
  const definitions = useMemo(() => {
    const own = columns
      .map((column) => columnDefinition(column, table.rows, { currency, names }))
      .map((definition) => (wraps && !allColumns ? wrapped(definition) : definition));
    const entity = columns.findIndex(({ format }) => format === 'entity');
    const pinned = entity <= 1 && columns.length > 7 ? entity : -1;
    return [
      ...own.map((definition, index) =>
        index <= pinned ? { ...definition, pinned: 'left' as const, width: definition.minWidth } : definition,
      ),
      ...actions.map(actionDefinition),
    ];
  }, [columns, table, currency, names, actions, wraps, allColumns]);
  // Only the grid knows how tall its wrapped rows are.
  const setsHeight = wraps && table.rows.length <= visibleRows;

  const shownRows = (): Row[] => {
    const rows: Row[] = [];
    grid.current?.api.forEachNodeAfterFilterAndSort(({ data }) => data && rows.push(data));
    return rows;
  };
  const copy = (): void =>
    attempt(async () => {
      const rows = shownRows();
      const cells = rows.map((row) =>
        columns.map((column) =>
          typeof row[column.key] === 'string'
            ? inertText(formatCell(row[column.key], column, names)).replace(/\s/g, ' ')
            : (row[column.key] ?? ''),
        ),
      );
      await navigator.clipboard.writeText(
        [columns.map((column) => columnHeading(column, currency)), ...cells]
          .map((line) => line.join('\t'))
          .join('\n'),
      );
      notify(`Copied ${counted(rows.length, 'row')}, ready to paste into a spreadsheet.`);
    });
  const save = (format: 'csv' | 'xlsx'): void =>
    attempt(async () =>
      saveFile(
        await call('exportGrid', {
          name: table.name,
          format,
          columns: table.columns,
          rows: shownRows(),
          currency,
          names,
        }),
      ),
    );

  return (
    <div className="grid">
      <div className="card-head">
        <h2>
          {table.title} <span className="count">{counted(table.rows.length, 'row')}</span>
        </h2>
        {table.columns.some(({ detail }) => detail) && (
          <Checkbox label="All columns" checked={allColumns} onChange={setAllColumns} />
        )}
        <input
          type="search"
          aria-label={`Filter ${table.title}`}
          placeholder="Filter"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <button className="quiet" onClick={copy}>
          Copy
        </button>
        <button className="quiet" aria-label={`Save as CSV: ${table.title}`} onClick={() => save('csv')}>
          CSV
        </button>
        <button className="quiet" aria-label={`Save as XLSX: ${table.title}`} onClick={() => save('xlsx')}>
          XLSX
        </button>
      </div>
      <div
        style={{
          height: setsHeight
            ? undefined
            : HEADER_HEIGHT + 20 + ROW_HEIGHT * Math.max(2, Math.min(visibleRows, table.rows.length)),
        }}
      >
        <AgGridReact<Row>
          ref={grid}
          theme={THEME}
          domLayout={setsHeight ? 'autoHeight' : 'normal'}
          rowData={table.rows}
          columnDefs={definitions}
          defaultColDef={COLUMN_DEFAULTS}
          rowHeight={ROW_HEIGHT}
          headerHeight={HEADER_HEIGHT}
          quickFilterText={search}
          onCellKeyDown={onCellKey}
          tooltipShowDelay={400}
          animateRows={false}
          enableCellTextSelection
          ensureDomOrder
        />
      </div>
      {table.note && <p className="note">{table.note}</p>}
    </div>
  );
}
