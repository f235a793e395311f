import { useState, type ReactNode } from 'react';
import { BRIEFING_TEMPLATE, type BriefingPlan } from '../../../app/report/briefing-plan.ts';
import { Field } from '../../parts/inputs.tsx';
import { Select } from '../../parts/pickers.tsx';
import { call } from '../../service/client.ts';
import { attempt, notify } from '../../service/notices.ts';
import { useCall } from '../../service/queries.ts';
import { adoptTemplate } from './draft.ts';

const { kind, schema } = BRIEFING_TEMPLATE;

/** Saves the plan under a name for next quarter, or takes up a saved one. */
export function Templates({ plan }: { plan: BriefingPlan }): ReactNode {
  const templates = useCall('listDocuments', { kind }).data ?? [];
  const [name, setName] = useState('');
  const exists = templates.some((template) => template.name === name.trim());
  const adopt = (chosen: string): void => {
    setName(chosen);
    if (chosen) adoptTemplate(schema.parse(templates.find((template) => template.name === chosen)?.body));
  };
  const save = (): void =>
    attempt(() =>
      call('saveDocument', { kind, name, body: plan }).then(() =>
        notify(`Saved the template “${name.trim()}”.`),
      ),
    );
  return (
    <>
      {templates.length > 0 && (
        <Field label="Start from a template">
          {(id) => (
            <Select
              id={id}
              blank="Choose…"
              value={exists ? name.trim() : null}
              choices={templates.map((template) => ({ value: template.name, label: template.name }))}
              onChange={adopt}
            />
          )}
        </Field>
      )}
      <Field
        label="Template name"
        help="A template keeps the sections, options and commentary, but not the dates."
      >
        {(id) => (
          <input id={id} value={name} maxLength={200} onChange={({ target }) => setName(target.value)} />
        )}
      </Field>
      <div className="row">
        <button disabled={!name.trim()} onClick={save}>
          {exists ? 'Update template' : 'Save template'}
        </button>
        {exists && (
          <button onClick={() => attempt(() => call('deleteDocument', { kind, name }))}>Delete</button>
        )}
      </div>
    </>
  );
}
