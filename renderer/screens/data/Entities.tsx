import { useMemo, useState, type ReactNode } from 'react';
import type { Role } from '../../../app/series/batch.ts';
import type { Entity } from '../../../app/series/entities.ts';
import { Dialog } from '../../parts/Dialog.tsx';
import { ToneIcon } from '../../parts/ToneIcon.tsx';
import type { RowAction } from '../../parts/grid-columns.tsx';
import { Field } from '../../parts/inputs.tsx';
import { ManyPicker, Select } from '../../parts/pickers.tsx';
import { call } from '../../service/client.ts';
import { attempt } from '../../service/notices.ts';
import { useCall } from '../../service/queries.ts';
import { DataGrid } from './DataGrid.tsx';

const ROLES = [
  { value: 'firm', label: 'Firm' },
  { value: 'index', label: 'Market index' },
  { value: 'series', label: 'Other series' },
];
const SCHEMES = { ticker: 'Ticker', rssd: 'RSSD id', fdic: 'FDIC certificate', lei: 'LEI', isin: 'ISIN' };
const MOST_SUGGESTIONS = 3;

const titleOf = ({ key, name }: Entity): string => (name === key ? key : `${name} (${key})`);

function EditDialog({ entity, all, onClose }: { entity: Entity; all: Entity[]; onClose(): void }): ReactNode {
  const { key } = entity;
  const [draft, setDraft] = useState({
    name: entity.name,
    group: entity.group ?? '',
    role: entity.role,
    parent: entity.parent ?? '',
  });
  const [identifiers, setIdentifiers] = useState<Record<string, string>>({});
  const [aliases, setAliases] = useState(entity.aliases);
  const others = useMemo(
    () =>
      all.filter((other) => other !== entity).map((other) => ({ value: other.key, label: titleOf(other) })),
    [all, entity],
  );
  const save = (): void =>
    attempt(async () => {
      // Only what was changed is saved, so that later files can still supply the rest.
      const changed = Object.entries(draft).filter(
        ([field, value]) => value !== (entity[field as keyof typeof draft] ?? ''),
      );
      await call('editEntity', { key, ...Object.fromEntries(changed), identifiers });
      for (const alias of entity.aliases) if (!aliases.includes(alias)) await call('unlinkEntity', { alias });
      const added = aliases.filter((alias) => !entity.aliases.includes(alias));
      if (added.length) await call('linkEntities', { key, others: added });
      onClose();
    });
  return (
    <Dialog
      title={`Edit ${titleOf(entity)}`}
      onClose={onClose}
      actions={
        <>
          <button onClick={onClose}>Cancel</button>
          <button className="primary" onClick={save}>
            Save
          </button>
        </>
      }
    >
      <div className="stack">
        <Field label="Name">
          {(id) => (
            <input
              id={id}
              maxLength={200}
              value={draft.name}
              onChange={({ target }) => setDraft({ ...draft, name: target.value })}
            />
          )}
        </Field>
        <div className="settings">
          <Field label="Group">
            {(id) => (
              <input
                id={id}
                list="groups"
                maxLength={200}
                value={draft.group}
                onChange={({ target }) => setDraft({ ...draft, group: target.value })}
              />
            )}
          </Field>
          <datalist id="groups">
            {[...new Set(all.flatMap(({ group }) => group ?? []))].map((group) => (
              <option key={group} value={group} />
            ))}
          </datalist>
          <Field label="Role">
            {(id) => (
              <Select
                id={id}
                choices={ROLES}
                value={draft.role}
                onChange={(role) => setDraft({ ...draft, role: role as Role })}
              />
            )}
          </Field>
          {Object.entries(SCHEMES).map(([scheme, label]) => (
            <Field key={scheme} label={label}>
              {(id) => (
                <input
                  id={id}
                  maxLength={200}
                  value={identifiers[scheme] ?? entity.identifiers[scheme] ?? ''}
                  onChange={({ target }) => setIdentifiers({ ...identifiers, [scheme]: target.value })}
                />
              )}
            </Field>
          ))}
        </div>
        <Field label="Parent" help="A bank and its parent are never added into one total.">
          {(id) => (
            <ManyPicker
              id={id}
              choices={others}
              values={draft.parent ? [draft.parent] : []}
              onChange={(keys) => setDraft({ ...draft, parent: keys.at(-1) ?? '' })}
            />
          )}
        </Field>
        <Field
          label="The same institution as"
          help="Linked entities become one, so that a price file and a regulatory filing meet. Remove a link to part them again."
        >
          {(id) => <ManyPicker id={id} choices={others} values={aliases} onChange={setAliases} />}
        </Field>
      </div>
    </Dialog>
  );
}

export function Entities(): ReactNode {
  const overview = useCall('dataOverview', undefined).data;
  const [edited, setEdited] = useState<string>();
  const actions = useMemo(
    (): RowAction[] => [{ label: 'Edit or link', perform: (row) => setEdited(String(row.entity)) }],
    [],
  );
  const entity = overview?.entities.find(({ key }) => key === edited);
  return (
    <>
      {overview && overview.likelyLinks.length > 0 && (
        <ul className="card findings" aria-label="Possible links">
          {overview.likelyLinks.slice(0, MOST_SUGGESTIONS).map(({ first, second, code }) => (
            <li key={second.key}>
              <ToneIcon tone="neutral" /> {titleOf(first)} and {titleOf(second)} share the identifier {code}.
              <button
                className="link"
                onClick={() => attempt(() => call('linkEntities', { key: first.key, others: [second.key] }))}
              >
                Link them
              </button>
            </li>
          ))}
        </ul>
      )}
      <DataGrid name="entities" actions={actions} />
      {overview && entity && (
        <EditDialog entity={entity} all={overview.entities} onClose={() => setEdited(undefined)} />
      )}
    </>
  );
}
