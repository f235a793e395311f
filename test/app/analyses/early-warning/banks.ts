import { isFlow } from '../../../../app/series/measures.ts';
import { dated, engineOn, workspaceWith } from '../../../support/engine.ts';

/** An invented, sound community bank, in millions. */
const SOUND = {
  total_assets: 1000,
  average_assets: 1000,
  book_equity: 100,
  tier1_capital: 100,
  loans: 600,
  loans_construction: 30,
  loan_allowance: 8,
  noncurrent_loans: 6,
  foreclosed_assets: 2,
  pretax_income: 12,
  brokered_deposits: 0,
  deposits: 850,
  cash: 50,
  htm_cost: 200,
  htm_fair_value: 200,
  afs_cost: 100,
  afs_fair_value: 100,
  unrealised_losses_excluded: 1,
};

export const TROUBLED = { book_equity: 45, tier1_capital: 45, noncurrent_loans: 120, pretax_income: -30 };

/** Exactly these items of one filing. Flows cover the calendar year to date. */
export function only(firm, date, items) {
  return Object.entries(items)
    .filter(([, value]) => value !== undefined)
    .map(([measure, value]) =>
      dated(firm, measure, { [date]: value }, isFlow(measure) ? { months: Number(date.slice(5, 7)) } : {}),
    );
}

export const filing = (firm, changes = {}, date = '2022-12-31') => only(firm, date, { ...SOUND, ...changes });

/** An engine on US banks, with one batch for each list of series. */
export function usBanks(batches, documents = []) {
  const keys = [...new Set(batches.flat().map(({ entity }) => entity))];
  const entities = keys.map((key) => ({ key, filer: 'bank' }));
  return engineOn(workspaceWith(...batches.map((series) => ({ series })), { entities, documents }), 1);
}

export const byFirm = (rows) => Object.fromEntries(rows.map((row) => [row.firm, row]));
