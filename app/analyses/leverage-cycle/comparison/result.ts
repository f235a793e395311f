import { fixed } from '../../../display/format.ts';
import type { Column, Result, Row, Table } from '../../../results/result.ts';
import type { CycleOptions } from '../options.ts';
import { POLICY_NAMES } from '../wording.ts';
import type { Cell } from './cell.ts';
import { comparisonCharts } from './charts.ts';
import { comparisonFigures, comparisonFindings } from './findings.ts';
import { INDICATOR_NAMES, INDICATORS } from './indicators.ts';
import { paperTable } from './paper.ts';
import { capColumn, preferencesTable } from './preferences.ts';

function withStandardError(column: Column): Column[] {
  const { key, label, format, digits } = column;
  const finer = format === 'integer' ? undefined : (digits ?? 1) + 1;
  return [
    column,
    { key: `${key}_se`, label: `${label}, standard error`, format, digits: finer, detail: true },
  ];
}

function rowOf(cell: Cell): Row {
  const { policy, maxLeverage, runs, stopped } = cell;
  const row: Row = {
    policy,
    policy_name: POLICY_NAMES[policy],
    max_leverage: maxLeverage,
    runs,
    reason: stopped
      ? `No clearing price in ${stopped.count} of ${runs} runs, first at step ${fixed(stopped.step, 0)} of run ${stopped.run}`
      : null,
  };
  for (const name of INDICATOR_NAMES) {
    const estimate = cell.estimate(name);
    row[INDICATORS[name].key] = estimate?.mean ?? null;
    row[`${INDICATORS[name].key}_se`] = estimate?.standardError ?? null;
  }
  return row;
}

function comparisonTable(cells: readonly Cell[]): Table {
  return {
    name: 'comparison',
    title: 'Policies and caps',
    note: 'Means over the runs. Failures, investors’ return and managers’ fees are those of the most aggressive fund. Fees and shortfall are a year, in the model’s money; the shortfall under the perfect hedge is zero by construction. Interest is blank where nothing was borrowed.',
    briefing: true,
    columns: [
      { key: 'policy', label: 'Policy code', format: 'text', detail: true },
      { key: 'policy_name', label: 'Policy', format: 'text' },
      capColumn(cells),
      ...Object.values(INDICATORS).flatMap(withStandardError),
      { key: 'runs', label: 'Runs', format: 'integer', detail: true },
      {
        key: 'reason',
        label: 'Why no figures',
        format: 'text',
        detail: !cells.some(({ stopped }) => stopped),
      },
    ],
    rows: cells.map(rowOf),
  };
}

/** The comparison as far as it has got. */
export function comparisonResult(cells: readonly Cell[], options: CycleOptions): Result {
  return {
    figures: comparisonFigures(cells, options),
    findings: comparisonFindings(cells, options),
    charts: comparisonCharts(cells),
    tables: [comparisonTable(cells), preferencesTable(cells), paperTable(cells, options.steps_per_year)],
    exclusions: [],
  };
}
