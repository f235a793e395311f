import { saveDocument, userDocumentsOf } from '../../db/edits.ts';
import { ASSUMPTIONS } from '../bank/assumptions.ts';
import { banksOn } from '../bank/banks.ts';
import { valuesByFirm } from '../bank/names.ts';
import { RULEBOOK } from '../bank/rulebook.ts';
import { allRulebooks } from '../bank/shipped-rulebooks.ts';
import { findNamed } from '../results/named.ts';
import { readOptions, respelled, type OptionValues } from '../results/options.ts';
import { Dataset } from '../series/dataset.ts';
import type { Workspace } from './workspace.ts';

/** A preference, since a run records the values that it used among its options. */
const STORED = { kind: 'preference:assumptions', name: 'workspace' };

/** The assumptions that the user has set for a workspace. The others have their defaults. */
export function savedAssumptions(workspace: Workspace | undefined): OptionValues {
  const stored = workspace && userDocumentsOf(workspace.db, STORED.kind).at(0);
  return (stored?.body ?? {}) as OptionValues;
}

/** Checks and stores these changes. A null, or empty text, restores the default. */
export function changeAssumptions(workspace: Workspace, typed: Record<string, unknown>): void {
  const changes = Object.entries(respelled(ASSUMPTIONS, typed)).map(([name, value]) => [
    name,
    value === '' ? null : value,
  ]);
  const values = readOptions(ASSUMPTIONS, { ...savedAssumptions(workspace), ...Object.fromEntries(changes) });
  // A name that fits nothing would stop every analysis later.
  const data = new Dataset(workspace.view().catalog, 0);
  banksOn(data, values, []);
  valuesByFirm(data, 'k_for', values.k_for);
  // Part of a name would no longer do once a similar rulebook is added.
  values.rulebook &&= findNamed(allRulebooks(data.documents(RULEBOOK)), values.rulebook, 'rulebook').name;
  const defaults: OptionValues = readOptions(ASSUMPTIONS, {});
  const changed = Object.entries(values).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(defaults[name]),
  );
  saveDocument(workspace.db, { ...STORED, body: Object.fromEntries(changed) });
}
