/** The outcome for one item, whose failure must not fail the run. */
export type Outcome<T> = T | { reason: string };

export function failed<T extends object>(outcome: Outcome<T>): outcome is { reason: string } {
  return 'reason' in outcome;
}

export interface Exclusion {
  entity: string;
  reason: string;
}
