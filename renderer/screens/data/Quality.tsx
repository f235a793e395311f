import { useMemo, useState, type ReactNode } from 'react';
import type { Row } from '../../../app/results/result.ts';
import { MEASURES, type Measure } from '../../../app/series/measures.ts';
import { Dialog } from '../../parts/Dialog.tsx';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { useChoices } from '../../parts/pickers.tsx';
import { call } from '../../service/client.ts';
import { attempt, notify } from '../../service/notices.ts';
import { DataGrid } from './DataGrid.tsx';

function Decision({ finding, onClose }: { finding: Row; onClose(): void }): ReactNode {
  const name = useChoices('entity').find(({ value }) => value === finding.entity)?.label ?? finding.entity;
  const decide = (decision: 'accept' | 'reopen' | 'correct'): void => {
    onClose();
    attempt(async () => notify(await call('decideFinding', { finding: String(finding.id), decision })));
  };
  const actions = (
    <>
      {finding.status === 'accepted' ? (
        <button onClick={() => decide('reopen')}>Open it again</button>
      ) : (
        <button onClick={() => decide('accept')}>Accept: the data is right</button>
      )}
      {finding.correction && (
        <button className="primary" onClick={() => decide('correct')}>
          {finding.correction}
        </button>
      )}
    </>
  );
  return (
    <Dialog title={`${name}: ${finding.finding}`} onClose={onClose} actions={actions}>
      <p>
        {MEASURES[finding.measure as Measure].label} on {finding.date}. {finding.detail}
      </p>
      <p className="note">
        {finding.correction
          ? 'The correction is stored as an import of its own, which you can undo under Imports.'
          : 'If the data is wrong, import a corrected file: its values take the place of these.'}
      </p>
    </Dialog>
  );
}

export function Quality(): ReactNode {
  const [chosen, setChosen] = useState<Row>();
  const actions = useMemo(() => [{ label: 'Decide', perform: setChosen }], []);
  const empty = (
    <EmptyState title="Nothing looks wrong">
      No series has a gap, stale prices, a likely split, a change of units, conflicting duplicates or items
      that do not add up.
    </EmptyState>
  );
  return (
    <>
      <DataGrid name="quality" actions={actions} empty={empty} wraps />
      {chosen && <Decision finding={chosen} onClose={() => setChosen(undefined)} />}
    </>
  );
}
