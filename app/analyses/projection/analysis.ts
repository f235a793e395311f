import { exclusionsFrom, required } from '../../bank/gap.ts';
import { dataFindings, totalsFindings } from '../../exhibits/bank/data-notes.ts';
import { project, PROJECTION_OPTIONS } from '../../models/projection/index.ts';
import { defineAnalysis } from '../analysis.ts';
import { assumptionFindings } from './assumptions.ts';
import { bankTable } from './bank-table.ts';
import { projectionCharts } from './charts.ts';
import { explainProjection } from './explain.ts';
import { fedComparison } from './fed-comparison.ts';
import { projectionFigures, projectionFindings } from './findings.ts';
import { equationTables, scenarioTable } from './input-tables.ts';
import { classTable, pathFindings, pathTable, systemTable } from './path-tables.ts';

export const projection = defineAnalysis({
  name: 'projection',
  title: 'Capital projection',
  summary: 'Each bank’s capital, quarter by quarter, as a scenario brings losses and lowers its revenue.',
  screen: 'stress',
  method: [
    'The projection is top-down, in the style of the CLASS model (Hirtle, Kovner, Vickery and Bhanot, 2015). Each class of loans has a charge-off rate that follows its own last value and unemployment, house prices or commercial property prices. The coefficients are estimated on the FDIC’s totals for US banks since 1991, without 2020 to 2022. Losses “as in the Fed’s latest test” enlarge the shock until each class loses what the Fed published for all firms together. A bank’s rates are then multiplied by the square root of its own recent charge-offs over those that its mix of loans implies, within a half and two. Loss rates that are given directly are applied as they are.',
    'Revenue before provisions starts from the bank’s own in the last year, and falls when the credit spread rises; a loss before provisions halves each year. Provisions cover the losses, and keep the allowance at the next four quarters’ losses, or at its starting level if that is higher. Tax is due on the profit since the start. Last year’s dividends go on, as far as the conservation buffer and the best category of the rulebook allow. The balance sheet is constant unless growth is set.',
    'Net income less dividends is added to every kind of capital, and the bank’s rulebook judges each quarter, today included. Capital needed is the largest shortfall against any minimum in any quarter. A bank with no CET1 ratio is followed on the capital that it reports. The reverse stress finds the smallest multiple of the scenario’s shock that takes a bank below a minimum.',
    'Gains and losses on securities, changes in interest margins and the actions of management are not projected.',
  ],
  options: PROJECTION_OPTIONS,
  tables: {
    banks: 'One row a bank: its losses, its lowest capital, what it needs, and the multiple that breaks it.',
    system: 'One row for each scenario and quarter: all banks together.',
    classes: 'One row a class of loans: its losses.',
    paths: 'One row for each bank, scenario and quarter: of the weakest 500 banks, or with all_paths of all.',
    fed: 'With the Fed’s results for the same scenario: one row a firm, beside the Fed’s figures.',
    scenario: 'One row for each variable and quarter, or each class and period, as it was run.',
    equations: 'With an economic scenario: one row a term of an equation.',
  },
  needs: [['total_assets', 'total_liabilities', 'cet1_capital', 'tier1_capital']],
  pace: 'live',

  run(options, { data }) {
    const projected = required(project(options, data));
    const { banks, gaps } = projected;
    const fed = fedComparison(projected, options, data);
    return {
      figures: projectionFigures(projected, data),
      findings: [
        ...projectionFindings(projected, options, data),
        ...fed.findings,
        ...assumptionFindings(projected, options),
        ...totalsFindings(banks, data),
        ...dataFindings(
          banks.map(({ position }) => position),
          gaps,
          data,
        ),
        ...pathFindings(projected, options),
      ],
      charts: projectionCharts(projected, options),
      tables: [
        bankTable(projected),
        systemTable(projected),
        classTable(projected),
        pathTable(projected, options),
        ...fed.tables,
        scenarioTable(projected),
        ...equationTables(projected),
      ],
      exclusions: exclusionsFrom(gaps),
    };
  },

  explain: explainProjection,
});
