import { useState, type ReactNode } from 'react';
import { ASSUMPTIONS } from '../../../app/bank/assumptions.ts';
import { readOptions, type OptionSpec, type OptionValues } from '../../../app/results/options.ts';
import { Dialog } from '../../parts/Dialog.tsx';
import { OptionsForm } from '../../parts/OptionsForm.tsx';
import { messageOf } from '../../service/notices.ts';
import { useCall } from '../../service/queries.ts';
import { saveAssumptions } from '../../service/runs.ts';
import { RulebookEditor } from './RulebookEditor.tsx';
import './assumptions.css';

const TOPICS = ['Capital rules', 'A crisis in the market', 'Leverage limits'] as const;

const TOPIC_OF: Record<keyof typeof ASSUMPTIONS, (typeof TOPICS)[number]> = {
  rulebook: 'Capital rules',
  min_cet1_for: 'Capital rules',
  min_leverage_for: 'Capital rules',
  lag: 'Capital rules',
  d: 'A crisis in the market',
  k: 'A crisis in the market',
  k_for: 'A crisis in the market',
  basis: 'Leverage limits',
  loss_threshold: 'Leverage limits',
  loss_probability: 'Leverage limits',
  book_leverage_limit: 'Leverage limits',
};

/** All in sight, and with no need to say that each holds for the workspace. */
function specsOf(topic: string): Record<string, OptionSpec> {
  const names = (Object.keys(TOPIC_OF) as (keyof typeof TOPIC_OF)[]).filter(
    (name) => TOPIC_OF[name] === topic,
  );
  return Object.fromEntries(
    names.map((name) => [name, { ...ASSUMPTIONS[name], advanced: false, assumption: false }]),
  );
}

export function AssumptionsDialog({ onClose }: { onClose(): void }): ReactNode {
  const saved = useCall('assumptions', undefined).data;
  const [changes, setChanges] = useState<OptionValues>({});
  const [editing, setEditing] = useState(false);
  const [fault, setFault] = useState<string>();
  if (!saved) return null;
  const defaults = readOptions(ASSUMPTIONS, {});
  const values = { ...defaults, ...saved, ...changes };
  if (editing)
    return (
      <RulebookEditor
        chosen={values.rulebook}
        onChoose={(rulebook) => setChanges({ ...changes, rulebook })}
        onClose={() => setEditing(false)}
      />
    );
  const save = (): void =>
    void saveAssumptions(changes).then(onClose, (error: unknown) => setFault(messageOf(error)));
  return (
    <Dialog
      title="Assumptions of this workspace"
      onClose={onClose}
      actions={
        <>
          <button onClick={() => setEditing(true)}>Edit rulebooks</button>
          <button onClick={() => setChanges(defaults)}>Restore defaults</button>
          {fault ? (
            <p className="spacer invalid" role="alert">
              {fault}
            </p>
          ) : (
            <p className="spacer help">Every analysis, the command line and the briefing use these.</p>
          )}
          <button onClick={onClose}>Cancel</button>
          <button className="primary" onClick={save}>
            Save
          </button>
        </>
      }
    >
      <div className="assumptions">
        {TOPICS.map((topic) => (
          <section key={topic} className="stack">
            <h3>{topic}</h3>
            <OptionsForm
              specs={specsOf(topic)}
              values={values}
              onChange={(name, value) => setChanges({ ...changes, [name]: value })}
            />
          </section>
        ))}
      </div>
    </Dialog>
  );
}
