import { useMemo, type ReactNode } from 'react';
import type { Table } from '../../app/results/result.ts';
import { showsReviews, STATUS_COLUMN, withReviews } from '../../app/results/reviews.ts';
import { useCall } from '../service/queries.ts';
import { Grid, type GridProps } from './Grid.tsx';

/** Scripts rely on the order of a table's columns, so new ones come last. The window need not hide them there. */
export function besideName(table: Table, key: string): Table {
  const columns = table.columns.filter((column) => column.key !== key);
  const moved = table.columns.filter((column) => column.key === key);
  columns.splice(columns.findIndex(({ format }) => format === 'entity') + 1, 0, ...moved);
  return { ...table, columns };
}

/** A table of a result. The lists from which an analyst works also show their notes. */
export function ResultGrid({ table, actions, ...props }: GridProps): ReactNode {
  const reviews = useCall('reviews', undefined, showsReviews(table)).data;
  const shown = useMemo(
    () =>
      reviews && showsReviews(table) ? besideName(withReviews(table, reviews), STATUS_COLUMN.key) : table,
    [table, reviews],
  );
  // An action gets the result's own row.
  const ownActions = useMemo(
    () =>
      actions?.map((action): typeof action => ({
        ...action,
        perform: (row) => action.perform(table.rows[shown.rows.indexOf(row)]),
      })),
    [actions, table, shown],
  );
  if (table.rows.length === 0)
    return (
      <div>
        <h2>{table.title}</h2>
        <p>This table has no rows.</p>
        {table.note && <p className="note">{table.note}</p>}
      </div>
    );
  return <Grid {...props} table={shown} actions={ownActions} />;
}
