import type { ReactNode } from 'react';
import type { InputOf } from '../../../app/service/api.ts';
import { EmptyState } from '../../parts/EmptyState.tsx';
import type { RowAction } from '../../parts/grid-columns.tsx';
import { Grid, rowsThatFit } from '../../parts/Grid.tsx';
import { useCall } from '../../service/queries.ts';

interface Props extends InputOf<'dataTable'> {
  actions?: RowAction[];
  /** Shown instead of a table with no rows. */
  empty?: ReactNode;
  visibleRows?: number;
  wraps?: boolean;
}

/** One of the tables that describe the workspace's data. */
export function DataGrid({ name, actions, empty, wraps, visibleRows = rowsThatFit(300) }: Props): ReactNode {
  const { data, error } = useCall('dataTable', { name });
  if (error) return <EmptyState title="The data cannot be read">{error.message}</EmptyState>;
  if (!data) return <div className="card placeholder" aria-busy />;
  if (empty && data.table.rows.length === 0) return empty;
  return (
    <section className="card">
      <Grid table={data.table} names={data.names} actions={actions} visibleRows={visibleRows} wraps={wraps} />
    </section>
  );
}
