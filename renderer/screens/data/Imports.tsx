import { useMemo, useState, type ReactNode } from 'react';
import { counted } from '../../../app/display/format.ts';
import { Dialog } from '../../parts/Dialog.tsx';
import type { RowAction } from '../../parts/grid-columns.tsx';
import { call } from '../../service/client.ts';
import { attempt, notify } from '../../service/notices.ts';
import { useCall } from '../../service/queries.ts';
import { DataGrid } from './DataGrid.tsx';
import { groundsOf } from './Mapping.tsx';

/** How one file was read, and the way to take it out of use or bring it back. */
function ImportDialog({ id, onClose }: { id: number; onClose(): void }): ReactNode {
  const batch = useCall('importDetails', { id }).data;
  const settings = useCall('importSettings', undefined).data?.settings;
  if (!batch || !settings) return null;
  const { fileName, format, sha256, undone, mapping } = batch;
  const toggle = (): void =>
    attempt(async () => {
      await call('undoImport', { id, undone: !undone });
      notify(`${fileName} is ${undone ? 'in use again' : 'no longer in use'}.`);
      onClose();
    });
  const read = mapping?.columns.filter(({ use }) => use !== 'ignore') ?? [];
  const facts = [
    ['Recognised as', format],
    ['SHA-256', sha256],
    ...(mapping?.decisions ?? []).map((decision) => {
      const { label, options } = settings[decision.setting];
      return [
        label,
        `${options?.[decision.value] ?? (decision.value || 'Not stated')}. ${groundsOf(decision)}`,
      ];
    }),
    ...(mapping?.sheets ?? []).filter(({ use }) => use).map(({ name, use }) => [`Sheet ${name}`, use]),
    ...(read.length && !mapping?.sheets.length
      ? [['Columns', read.map(({ label, use }) => `${label} as ${use}`).join('; ')]]
      : []),
    ...(mapping?.notes ?? []).map((note) => ['Note', note]),
    ...(mapping?.skipped.count
      ? [['Skipped', counted(mapping.skipped.count, 'bad cell or row', 'bad cells and rows')]]
      : []),
    ...(mapping?.skipped.cells ?? []).map(({ place, text }) => [place, text]),
  ];
  return (
    <Dialog
      title={fileName}
      onClose={onClose}
      actions={
        <>
          <p className="help spacer">
            Undoing brings back any values that this file revised. Saved runs keep their numbers, and you can
            restore it later.
          </p>
          <button className="primary" onClick={toggle}>
            {undone ? 'Restore this import' : 'Undo this import'}
          </button>
        </>
      }
    >
      <table className="plain facts">
        <tbody>
          {facts.map(([label, text], index) => (
            <tr key={index}>
              <th scope="row">{label}</th>
              <td>{text}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}

function RememberedMappings(): ReactNode {
  const mappings = useCall('rememberedMappings', undefined).data;
  if (!mappings?.length) return null;
  return (
    <section className="card">
      <h2>Remembered mappings</h2>
      <table className="plain">
        <thead>
          <tr>
            <th>For files like</th>
            <th colSpan={2}>Unless they say otherwise</th>
          </tr>
        </thead>
        <tbody>
          {mappings.map(({ kind, name, file, summary }) => (
            <tr key={name}>
              <td>{file}</td>
              <td>{summary}</td>
              <td className="number">
                <button
                  className="quiet"
                  aria-label={`Forget the mapping of ${file}`}
                  onClick={() => attempt(() => call('deleteDocument', { kind, name }))}
                >
                  Forget
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Imports(): ReactNode {
  const [shown, setShown] = useState<number>();
  const actions = useMemo(
    (): RowAction[] => [{ label: 'Details and undo', perform: (row) => setShown(Number(row.import)) }],
    [],
  );
  return (
    <>
      <DataGrid name="imports" actions={actions} />
      <RememberedMappings />
      {shown !== undefined && <ImportDialog id={shown} onClose={() => setShown(undefined)} />}
    </>
  );
}
