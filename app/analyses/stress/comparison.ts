import { Problem } from '../../errors.ts';
import { STRESS_TONES } from '../../exhibits/stress/status.ts';
import {
  describeScenario,
  leverageOf,
  ratioOf,
  runScenario,
  type Setting,
  type StressOutcome,
} from '../../models/stress/index.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Chart } from '../../results/chart.ts';
import type { Row, Table } from '../../results/result.ts';
import type { Named } from '../../series/catalog.ts';
import type { Scenario } from '../../series/documents.ts';

/** A scenario that cannot be run is one row's reason. */
function attempt(scenario: Named<Scenario>, setting: Setting): Outcome<StressOutcome> {
  try {
    return runScenario(scenario, setting);
  } catch (error) {
    if (error instanceof Problem) return { reason: error.message };
    throw error;
  }
}

function scenarioRow(scenario: Named<Scenario>, outcome: Outcome<StressOutcome>): Row {
  const run = failed(outcome) ? undefined : outcome;
  return {
    scenario: scenario.name,
    firms: run?.banks.length ?? null,
    breaching: run?.breaching ?? null,
    insolvent: run?.banks.filter(({ after }) => after.status === 'Insolvent').length ?? null,
    loss: run?.loss ?? null,
    capital_needed: run?.capitalNeeded ?? null,
    description: failed(outcome)
      ? outcome.reason
      : `Under ${describeScenario({ ...scenario, replay: outcome.replay })}.`,
  };
}

/** The chosen scenario beside others, for the sector and bank by bank. */
export function compareScenarios(
  chosen: StressOutcome,
  others: Named<Scenario>[],
  setting: Setting,
): { tables: Table[]; charts: Chart[] } {
  const attempts = others.map((scenario) => attempt(scenario, setting));
  const outcomes = [chosen, ...attempts.filter((outcome): outcome is StressOutcome => !failed(outcome))];
  const rank = new Map(chosen.banks.map(({ bank }, index) => [bank, index]));
  const byBank = outcomes
    .flatMap(({ scenario, banks }) => banks.map((outcome) => ({ ...outcome, name: scenario.name })))
    .sort((a, b) => (rank.get(a.bank) ?? rank.size) - (rank.get(b.bank) ?? rank.size));

  const scenarios: Table = {
    name: 'scenarios',
    title: 'Scenarios',
    rows: [
      scenarioRow(chosen.scenario, chosen),
      ...others.map((scenario, i) => scenarioRow(scenario, attempts[i])),
    ],
    columns: [
      { key: 'scenario', label: 'Scenario', format: 'text' },
      { key: 'firms', label: 'Firms', format: 'integer' },
      { key: 'breaching', label: 'Below a threshold', format: 'integer' },
      { key: 'insolvent', label: 'Insolvent', format: 'integer' },
      { key: 'loss', label: 'Book loss', format: 'amount' },
      { key: 'capital_needed', label: 'Capital needed', format: 'amount' },
      { key: 'description', label: 'Description', format: 'text' },
    ],
  };
  const comparison: Table = {
    name: 'comparison',
    title: 'Banks by scenario',
    rows: byBank.map(({ bank, name, after, loss, cushions }) => ({
      firm: bank.entity.key,
      scenario: name,
      status: after.status,
      capital_needed: after.capitalNeeded,
      loss: loss.book,
      cet1_ratio_after: ratioOf(cushions.cet1),
      market_ratio_after: ratioOf(cushions.market),
      tier1_leverage_after: ratioOf(cushions.tier1),
      book_leverage_after: leverageOf(cushions.book),
    })),
    columns: [
      { key: 'firm', label: 'Firm', format: 'entity' },
      { key: 'scenario', label: 'Scenario', format: 'text' },
      { key: 'status', label: 'After stress', format: 'text', tones: STRESS_TONES },
      { key: 'capital_needed', label: 'Capital needed', format: 'amount' },
      { key: 'loss', label: 'Book loss', format: 'amount' },
      { key: 'cet1_ratio_after', label: 'CET1 after', format: 'percent' },
      { key: 'market_ratio_after', label: 'Market ratio after', format: 'percent' },
      { key: 'tier1_leverage_after', label: 'Tier 1 leverage after', format: 'percent' },
      { key: 'book_leverage_after', label: 'Book leverage after', format: 'multiple' },
    ],
  };
  const chart: Chart = {
    kind: 'bars',
    name: 'scenarios',
    title: 'Capital needed, by scenario',
    briefing: true,
    categories: outcomes.map(({ scenario }) => scenario.name),
    value: { title: 'Capital needed', format: 'amount' },
    series: [{ name: 'Capital needed', values: outcomes.map(({ capitalNeeded }) => capitalNeeded) }],
  };
  return { tables: [scenarios, comparison], charts: outcomes.length > 1 ? [chart] : [] };
}
