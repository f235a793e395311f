import { ALL_LOANS, TYPED_RATES } from '../../../../app/series/documents-projection.ts';
import { chosenOptions, setOption } from '../../../service/runs.ts';
import type { Numbers } from './draft.ts';

export const PROJECTION = 'projection';

/** What typed loss rates start from. */
const FIRST_RATE = 0.05;

/** The changes to one scenario mean nothing in another. */
export function chooseScenario(name: string | null): void {
  const isTyped = name === TYPED_RATES;
  setOption(PROJECTION, 'scenario', isTyped ? null : name);
  setOption(PROJECTION, 'loss_rates', isTyped ? { [ALL_LOANS]: FIRST_RATE } : {});
  setOption(PROJECTION, 'edits', {});
  setOption(PROJECTION, 'effects', {});
}

/** Null takes an entry away. */
export function changeNumbers(option: 'edits' | 'effects', changes: Record<string, number | null>): void {
  const all = { ...(chosenOptions.get()[PROJECTION]?.[option] as Numbers | undefined), ...changes };
  setOption(
    PROJECTION,
    option,
    Object.fromEntries(Object.entries(all).filter(([, value]) => value !== null)) as Numbers,
  );
}
