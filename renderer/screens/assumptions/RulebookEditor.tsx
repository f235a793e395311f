import type { ReactNode } from 'react';
import { RULEBOOK, type Rulebook } from '../../../app/bank/rulebook.ts';
import { BASEL_III, SHIPPED_RULEBOOKS } from '../../../app/bank/shipped-rulebooks.ts';
import { DocumentEditor, useDocuments } from '../../parts/DocumentEditor.tsx';
import { attempt } from '../../service/notices.ts';
import { useCall } from '../../service/queries.ts';
import { saveAssumptions } from '../../service/runs.ts';
import { RulebookForm } from './RulebookForm.tsx';

function checked(draft: Rulebook): Rulebook | string {
  const result = RULEBOOK.schema.safeParse(draft);
  return result.success ? result.data : result.error.issues[0].message;
}

/** Saving a shipped rulebook under another name makes a copy; under its own, an edited version for this workspace. */
export function RulebookEditor({
  chosen,
  onChoose,
  onClose,
}: {
  /** The rulebook that the assumptions name, saved or not. */
  chosen: string | null;
  onChoose(name: string | null): void;
  onClose(): void;
}): ReactNode {
  const own = useDocuments(RULEBOOK);
  const inUse = useCall('assumptions', undefined).data?.rulebook;
  if (!own) return null;
  const isShipped = (name: string): boolean => SHIPPED_RULEBOOKS.some((each) => each.name === name);
  const shipped = SHIPPED_RULEBOOKS.filter(({ name }) => !own.some((each) => each.name === name)).map(
    ({ name, ...body }) => ({ name, body, own: false }),
  );
  const forget = (name: string): void => {
    if (isShipped(name)) return;
    if (name === chosen) onChoose(null);
    if (name === inUse) attempt(() => saveAssumptions({ rulebook: null }));
  };
  return (
    <DocumentEditor<Rulebook, Rulebook>
      title="Rulebooks"
      noun="rulebook"
      kind={RULEBOOK}
      saved={[...shipped, ...own]}
      first={chosen ?? BASEL_III.name}
      blank={{ source: '', categories: BASEL_III.categories, periods: BASEL_III.periods.slice(-1) }}
      draftOf={(body) => body}
      bodyOf={checked}
      onSaved={(name) => isShipped(name) || own.some((each) => each.name === name) || onChoose(name)}
      origin="comes with Plimsoll"
      onDeleted={forget}
      onClose={onClose}
    >
      {(draft, setDraft) => <RulebookForm draft={draft} onChange={setDraft} />}
    </DocumentEditor>
  );
}
