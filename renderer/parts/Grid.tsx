import { Suspense, type ReactNode } from 'react';
import type { Table } from '../../app/results/result.ts';
import type { Labels, RowAction } from './grid-columns.tsx';
import { loadedEarly } from './loaded-early.tsx';

export const ROW_HEIGHT = 30;
export const HEADER_HEIGHT = 54;

export interface GridProps extends Partial<Labels> {
  table: Table;
  /** Keep the array's identity between renders, or the columns are laid out afresh. */
  actions?: RowAction[];
  /** The most rows shown before the grid scrolls. */
  visibleRows?: number;
  /** Text takes several lines, so that every column is in view. */
  wraps?: boolean;
}

/** The rows that fit the window's height, when all else on the screen takes `otherPixels`. */
export function rowsThatFit(otherPixels: number): number {
  return Math.max(8, Math.floor((innerHeight - otherPixels) / ROW_HEIGHT));
}

// AG Grid is large, so it loads beside the window's first request instead of before it.
const DataTable = loadedEarly(import('./DataTable.tsx'));

export function Grid(props: GridProps): ReactNode {
  return (
    <Suspense fallback={<div className="placeholder" aria-busy />}>
      <DataTable {...props} />
    </Suspense>
  );
}
