import { listUserDocuments } from '../../db/edits.ts';
import type { OptionSpecs, OptionValues } from '../results/options.ts';
import { THRESHOLDS_DOCUMENT, thresholdsIn } from '../results/saved-thresholds.ts';
import type { Workspace } from './workspace.ts';

/** Those of the watchlist's thresholds saved in a workspace that an analysis takes. */
export function savedThresholds(workspace: Workspace | undefined, specs: OptionSpecs): OptionValues {
  const stored =
    workspace && listUserDocuments(workspace.db).find(({ kind }) => kind === THRESHOLDS_DOCUMENT.kind);
  return Object.fromEntries(Object.entries(thresholdsIn(stored?.body)).filter(([name]) => name in specs));
}
