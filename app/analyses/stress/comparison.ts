import { SCENARIO_COLUMNS, scenarioCells } from '../../exhibits/stress/outcomes.ts';
import { describeScenario } from '../../exhibits/stress/scenario.ts';
import { attemptScenario, type Setting, type StressOutcome } from '../../models/stress/index.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Chart } from '../../results/chart.ts';
import type { Row, Table } from '../../results/result.ts';
import type { Named } from '../../series/catalog.ts';
import type { Scenario } from '../../series/documents.ts';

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
  const attempts = others.map((scenario) => attemptScenario(scenario, setting));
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
    rows: byBank.map((outcome) => ({ firm: outcome.entity.key, ...scenarioCells(outcome.name, outcome) })),
    columns: [{ key: 'firm', label: 'Firm', format: 'entity' }, ...SCENARIO_COLUMNS],
  };
  const worst = outcomes.reduce((most, each) => (each.capitalNeeded > most.capitalNeeded ? each : most));
  const chart: Chart = {
    kind: 'bars',
    name: 'scenarios',
    title: worst.capitalNeeded
      ? `“${worst.scenario.name}” calls for the most capital`
      : 'No scenario calls for capital',
    briefing: true,
    categories: outcomes.map(({ scenario }) => scenario.name),
    value: { title: 'Capital needed', format: 'amount' },
    series: [{ name: 'Capital needed', values: outcomes.map(({ capitalNeeded }) => capitalNeeded) }],
  };
  return { tables: [scenarios, comparison], charts: outcomes.length > 1 ? [chart] : [] };
}
