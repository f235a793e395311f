import { useMemo, type ReactNode } from 'react';
import { showsReviews, withReviews } from '../../app/results/reviews.ts';
import { useCall } from '../service/queries.ts';
import { Grid, type GridProps } from './Grid.tsx';

/** A table of a result. The lists from which an analyst works also show their notes. */
export function ResultGrid({ table, actions, ...props }: GridProps): ReactNode {
  const reviews = useCall('reviews', undefined, showsReviews(table)).data;
  const shown = useMemo(
    () => (reviews && showsReviews(table) ? withReviews(table, reviews) : table),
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
