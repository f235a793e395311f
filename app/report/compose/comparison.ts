import type { Cell, Column, Row, Table } from '../../results/result.ts';
import type { Run } from '../../results/run.ts';

function figuresCompared(run: Run, earlier: Run): Table {
  return {
    name: 'figures',
    title: `Key figures against ${earlier.asOf}`,
    columns: [
      { key: 'figure', label: 'Figure', format: 'text' },
      { key: 'before', label: earlier.asOf ?? '', format: 'text' },
      { key: 'now', label: run.asOf ?? '', format: 'text' },
    ],
    rows: run.result.figures.map(({ label, value }) => ({
      figure: label,
      before: earlier.result.figures.find((figure) => figure.label === label)?.value ?? null,
      now: value,
    })),
  };
}

function firmsCompared(run: Run, earlier: Run): Table | undefined {
  const [now, before] = [run.result.tables[0], earlier.result.tables[0]];
  const firm = now.columns.find(({ format }) => format === 'entity');
  const headlines = now.columns.filter(({ headline }) => headline).slice(0, 2);
  if (!firm || headlines.length === 0) return undefined;
  const byFirm = ({ rows }: Table): Map<Cell, Row> => new Map(rows.map((row) => [row[firm.key], row]));
  const [rowsNow, rowsBefore] = [byFirm(now), byFirm(before)];
  const columns = headlines.flatMap((column): Column[] => [
    { ...column, key: `${column.key}_before`, label: `${column.label}, ${earlier.asOf}` },
    { ...column, label: `${column.label}, ${run.asOf}` },
    { ...column, key: `${column.key}_change`, label: 'Change' },
  ]);
  const rows = [...new Set([...rowsNow.keys(), ...rowsBefore.keys()])].map((key) => {
    const row: Row = { [firm.key]: key };
    for (const { key: name } of headlines) {
      const [a, b] = [rowsBefore.get(key)?.[name] ?? null, rowsNow.get(key)?.[name] ?? null];
      Object.assign(row, {
        [`${name}_before`]: a,
        [name]: b,
        [`${name}_change`]: typeof a === 'number' && typeof b === 'number' ? b - a : null,
      });
    }
    return row;
  });
  return {
    name: 'comparison',
    title: `Firm by firm against ${earlier.asOf}`,
    note: 'A dash marks a date on which the firm has no value.',
    columns: [firm, ...columns],
    rows,
  };
}

/** Two runs of one analysis, side by side. */
export function comparisonTables(run: Run, earlier: Run): Table[] {
  const firms = firmsCompared(run, earlier);
  return [figuresCompared(run, earlier), ...(firms ? [firms] : [])];
}
