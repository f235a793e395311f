import { useMemo, type ReactNode } from 'react';
import type { Table } from '../../app/results/result.ts';
import { showsReviews, STATUS_COLUMN, withReviews, type Reviews } from '../../app/results/reviews.ts';
import { useCall } from '../service/queries.ts';
import { Grid, type GridProps } from './Grid.tsx';

/** The status stands beside the name, where it is seen without scrolling. */
function reviewed(table: Table, reviews: Reviews): Table {
  const { columns, ...rest } = withReviews(table, reviews);
  const status = columns.filter(({ key }) => key === STATUS_COLUMN.key);
  const others = columns.filter((column) => !status.includes(column));
  others.splice(others.findIndex(({ format }) => format === 'entity') + 1, 0, ...status);
  return { ...rest, columns: others };
}

/** A table of a result. The lists from which an analyst works also show their notes. */
export function ResultGrid({ table, actions, ...props }: GridProps): ReactNode {
  const reviews = useCall('reviews', undefined, showsReviews(table)).data;
  const shown = useMemo(
    () => (reviews && showsReviews(table) ? reviewed(table, reviews) : table),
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
