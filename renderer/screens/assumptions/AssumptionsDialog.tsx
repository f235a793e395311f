import { useState, type ReactNode } from 'react';
import { ASSUMPTIONS } from '../../../app/bank/assumptions.ts';
import { readOptions, type OptionSpec, type OptionValues } from '../../../app/results/options.ts';
import { Dialog } from '../../parts/Dialog.tsx';
import { OptionsForm } from '../../parts/OptionsForm.tsx';
import { useCall } from '../../service/queries.ts';
import { saveAssumptions } from '../../service/runs.ts';
import { RulebookEditor } from './RulebookEditor.tsx';

/** All in sight, and with no need to say that each holds for the workspace. */
const SPECS = Object.fromEntries(
  Object.entries<OptionSpec>(ASSUMPTIONS).map(([name, spec]) => [
    name,
    { ...spec, advanced: false, assumption: false },
  ]),
);

export function AssumptionsDialog({ onClose }: { onClose(): void }): ReactNode {
  const saved = useCall('assumptions', undefined).data;
  const [changes, setChanges] = useState<OptionValues>({});
  const [editing, setEditing] = useState(false);
  if (!saved) return null;
  if (editing)
    return (
      <RulebookEditor
        onChosen={(rulebook) => setChanges({ ...changes, rulebook })}
        onClose={() => setEditing(false)}
      />
    );
  const defaults = readOptions(ASSUMPTIONS, {});
  const save = (): void => {
    saveAssumptions(changes);
    onClose();
  };
  return (
    <Dialog
      title="Assumptions of this workspace"
      wide
      onClose={onClose}
      actions={
        <>
          <button onClick={() => setEditing(true)}>Edit rulebooks</button>
          <button onClick={() => setChanges(defaults)}>Restore defaults</button>
          <button className="primary" onClick={save}>
            Save
          </button>
        </>
      }
    >
      <p className="note">Every analysis, the command line and the briefing use these.</p>
      <div className="two-columns">
        <OptionsForm
          specs={SPECS}
          values={{ ...defaults, ...saved, ...changes }}
          onChange={(name, value) => setChanges({ ...changes, [name]: value })}
        />
      </div>
    </Dialog>
  );
}
