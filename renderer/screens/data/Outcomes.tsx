import type { ReactNode } from 'react';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { TemplateButton } from '../../parts/TemplateButton.tsx';
import { DataGrid } from './DataGrid.tsx';

export function Outcomes(): ReactNode {
  const empty = (
    <EmptyState title="No failures, rescues or mergers yet" actions={<TemplateButton name="outcomes" />}>
      Import the FDIC's list of failed banks, or fill in the template of outcomes. Plimsoll then marks these
      firms, and can check its warnings against what happened.
    </EmptyState>
  );
  return <DataGrid name="outcomes" empty={empty} />;
}
