import type { BankOutcome } from '../../models/stress/index.ts';
import type { Column, Row } from '../../results/result.ts';
import { RATIO_KEYS, ratioCell, verdictInWords } from '../bank/verdict.ts';
import { STRESS_TONES } from './status.ts';

/** One bank under one scenario. */
export const SCENARIO_COLUMNS: Column[] = [
  { key: 'scenario', label: 'Scenario', format: 'text' },
  { key: 'status', label: 'After stress', format: 'text', tones: STRESS_TONES },
  { key: 'capital_needed', label: 'Capital needed', format: 'amount' },
  { key: 'loss', label: 'Book loss', format: 'amount' },
  { key: 'cet1_ratio_after', label: 'CET1 after', format: 'percent' },
  { key: 'market_ratio_after', label: 'Market ratio after', format: 'percent' },
  { key: 'tier1_leverage_after', label: 'Tier 1 leverage after', format: 'percent' },
  { key: 'book_leverage_after', label: 'Book leverage after', format: 'multiple' },
  { key: 'exposure_leverage_after', label: 'Tier 1 / exposure after', format: 'percent', detail: true },
  { key: 'deciding', label: 'Deciding figure', format: 'text' },
];

export function scenarioCells(scenario: string, { after, loss, losses }: BankOutcome): Row {
  const row: Row = {
    scenario,
    status: after.status,
    capital_needed: after.capitalNeeded,
    loss,
    deciding: verdictInWords(after),
  };
  for (const id of ['cet1', 'market', 'tier1_leverage', 'book', 'exposure_leverage'] as const)
    row[`${RATIO_KEYS[id]}_after`] = id in losses ? ratioCell(after.ratios, id) : null;
  return row;
}
