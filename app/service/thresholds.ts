import { userDocumentsOf } from '../../db/edits.ts';
import type { OptionSpecs, OptionValues } from '../results/options.ts';
import { THRESHOLDS_DOCUMENT, thresholdsIn } from '../results/saved-thresholds.ts';
import type { Workspace } from './workspace.ts';

/** Those of the watchlist's thresholds saved in a workspace that an analysis takes. */
export function savedThresholds(workspace: Workspace | undefined, specs: OptionSpecs): OptionValues {
  const stored = workspace && userDocumentsOf(workspace.db, THRESHOLDS_DOCUMENT.kind).at(0);
  return Object.fromEntries(Object.entries(thresholdsIn(stored?.body)).filter(([name]) => name in specs));
}
