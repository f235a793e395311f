import type { ReactNode } from 'react';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { DataGrid } from './DataGrid.tsx';

export function Quality(): ReactNode {
  return (
    <DataGrid
      name="quality"
      empty={
        <EmptyState title="Nothing looks wrong">
          No series has a gap, stale prices, a likely split, a change of units, conflicting duplicates or a
          balance sheet that does not add up.
        </EmptyState>
      }
    />
  );
}
