import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { DocumentKind } from '../../app/series/documents.ts';
import type { InputOf } from '../../app/service/api.ts';
import { call } from '../service/client.ts';
import { messageOf, notify } from '../service/notices.ts';
import { useCall } from '../service/queries.ts';
import { Dialog } from './Dialog.tsx';
import { Field } from './inputs.tsx';
import './document-editor.css';

export interface Saved<Body> {
  name: string;
  body: Body;
  /** Made by the user, and so theirs to delete; the rest came from a file. */
  own: boolean;
}

/** Undefined until they have loaded: an editor must not open on a list left over from before a change. */
export function useDocuments<Body>({ kind, schema }: DocumentKind<Body>): Saved<Body>[] | undefined {
  const { data, isStale, isFetchedAfterMount } = useCall('listDocuments', { kind });
  if (isStale && !isFetchedAfterMount) return undefined;
  return data?.flatMap(({ name, body, own }) => {
    const parsed = schema.safeParse(body);
    return parsed.success ? { name, own, body: parsed.data } : [];
  });
}

interface Props<Body, Draft> {
  title: string;
  /** As in "New scenario". */
  noun: string;
  kind: DocumentKind<Body>;
  saved: Saved<Body>[];
  /** Where those come from that are not the user's own, to follow "This one". */
  origin?: string;
  /** The document to begin with; else a new one. */
  first: string | undefined;
  blank: Draft;
  draftOf(body: Body): Draft;
  /** The body to store, or a sentence that says what is still wrong. */
  bodyOf(draft: Draft): Body | string;
  onSaved?(name: string): void;
  onDeleted(name: string): void;
  onClose(): void;
  children(draft: Draft, setDraft: (draft: Draft) => void): ReactNode;
}

/** Saved documents of one kind beside a form for one of them. Saving under another name makes a copy. */
export function DocumentEditor<Body, Draft>(props: Props<Body, Draft>): ReactNode {
  const { title, noun, kind, saved, blank, draftOf, bodyOf, onClose } = props;
  const named = (name: string | undefined): Saved<Body> | undefined =>
    saved.find((each) => each.name === name);
  const [chosen, setChosen] = useState(named(props.first)?.name);
  // Edits are kept for each document, so that looking at another loses nothing.
  const [edits, setEdits] = useState(new Map<string | undefined, { name: string; draft: Draft }>());
  const [confirming, setConfirming] = useState(false);
  const [fault, setFault] = useState<string>();

  const original = named(chosen);
  const { name, draft } = edits.get(chosen) ?? {
    name: chosen ?? '',
    draft: original ? draftOf(original.body) : blank,
  };
  const edit = (changed: { name?: string; draft?: Draft }): void => {
    setEdits(new Map(edits).set(chosen, { name, draft, ...changed }));
    setFault(undefined);
  };
  const choose = (next: string | undefined): void => {
    setChosen(next);
    setConfirming(false);
    setFault(undefined);
  };
  const trimmed = name.trim();

  const save = async (): Promise<void> => {
    const body = trimmed ? bodyOf(draft) : `Give the ${noun} a name.`;
    if (typeof body === 'string') return setFault(body);
    const json = JSON.parse(JSON.stringify(body)) as InputOf<'saveDocument'>['body'];
    await call('saveDocument', { kind: kind.kind, name: trimmed, body: json });
    props.onSaved?.(trimmed);
    notify(`Saved "${trimmed}".`);
    onClose();
  };
  const remove = async (doomed: string): Promise<void> => {
    props.onDeleted(doomed);
    await call('deleteDocument', { kind: kind.kind, name: doomed });
    setEdits(new Map([...edits].filter(([key]) => key !== doomed)));
    choose(undefined);
  };
  const run = (work: Promise<void>): void => void work.catch((error: unknown) => setFault(messageOf(error)));

  let saveLabel = original && trimmed !== chosen ? 'Save as a copy' : 'Save';
  if (trimmed !== chosen && named(trimmed)) saveLabel = 'Replace the one with this name';
  const actions = (
    <>
      {original?.own && (
        <button onClick={() => (confirming ? run(remove(original.name)) : setConfirming(true))}>
          {confirming ? 'Delete for good' : 'Delete'}
        </button>
      )}
      <p className="spacer invalid" role="alert">
        {fault}
      </p>
      <button onClick={onClose}>Cancel</button>
      <button className="primary" onClick={() => run(save())}>
        {saveLabel}
      </button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={actions} wide>
      <div className="document-editor">
        <div className="document-list" role="group" aria-label={title}>
          {saved.map((each) => (
            <button key={each.name} aria-current={each.name === chosen} onClick={() => choose(each.name)}>
              {each.name}
            </button>
          ))}
          <button className="new" aria-current={chosen === undefined} onClick={() => choose(undefined)}>
            <Plus size={14} aria-hidden /> New {noun}
          </button>
        </div>
        <div className="stack" key={chosen}>
          <Field
            label="Name"
            help={
              original && !original.own
                ? `This one ${props.origin ?? 'was imported'}. Your changes take its place, and deleting them brings it back. Change the name to make a copy.`
                : undefined
            }
          >
            {(id) => (
              <input
                id={id}
                value={name}
                maxLength={200}
                onChange={({ target }) => edit({ name: target.value })}
              />
            )}
          </Field>
          {props.children(draft, (changed) => edit({ draft: changed }))}
        </div>
      </div>
    </Dialog>
  );
}
