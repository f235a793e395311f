// What the projection was made from.
import type { Projection } from '../../models/projection/index.ts';
import { column, detail, hidingEmpty } from '../../results/columns.ts';
import type { Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';
import { quarterAfter } from '../../series/documents-projection.ts';

/** The window's editor draws its chart and grid from this table. */
export function scenarioTable({ setting, dates }: Projection): Table {
  const { name, economy, table, horizon, drivers } = setting;
  const cells = (variable: string, period: number, quarter: number, value: number, bank?: string): Row => ({
    scenario: name,
    variable,
    bank: bank ?? null,
    period,
    date: isoDate(quarterAfter(dates[0], quarter)),
    value,
    used: !economy || drivers.includes(variable),
  });
  const rows = [
    ...Object.entries(economy?.levels ?? {}).flatMap(([variable, levels]) =>
      levels.map((level, quarter) => cells(variable, quarter, quarter, level)),
    ),
    ...(table?.rows ?? []).flatMap(({ bank, loanClass, rates }) =>
      rates.map((rate, at) =>
        cells(loanClass, at + 1, (at + 1) * (table?.quartersEach ?? horizon), rate, bank),
      ),
    ),
  ];
  const columns = [
    detail('scenario', 'Scenario', 'text'),
    column('variable', economy ? 'Variable' : 'Class', 'text'),
    column('bank', 'Bank', 'text'),
    column('period', economy ? 'Quarter' : 'Period', 'integer'),
    column('date', 'Ends on', 'date'),
    economy ? column('value', 'Level', 'number') : { ...column('value', 'Loss rate', 'percent'), digits: 2 },
    { ...column('used', 'Moves the result', 'boolean'), detail: !economy },
  ];
  return { name: 'scenario', title: 'Scenario', rows, columns: hidingEmpty(columns, rows) };
}

const FORM_WORDS = { change: 'change over a year', fall: 'fall over two years', rise: 'rise over a quarter' };

export function equationTables({ setting: { economy, calibration } }: Projection): Table[] {
  if (!economy) return [];
  const { losses, revenue, sample } = calibration.equations;
  const rows = Object.entries({ ...losses, revenue }).flatMap(
    ([equation, { constant, lag, terms, quarters, rSquared }]) => {
      const row = (term: string, coefficient: number, error: number | null = null): Row => ({
        equation,
        term,
        coefficient,
        standard_error: error,
        quarters,
        r_squared: rSquared,
      });
      return [
        row('Constant', constant),
        row('Last quarter’s rate', lag),
        ...terms.map((own) =>
          row(`${own.variable}: ${FORM_WORDS[own.form]}`, own.coefficient, own.standardError),
        ),
      ];
    },
  );
  return [
    {
      name: 'equations',
      title: 'Equations',
      note: `Yearly rates as fractions of loans, or for revenue of assets. Estimated on ${sample.join(' to ')}, without 2020 to 2022.${calibration.ownClasses ? ` That is the imported history, for ${calibration.ownClasses.join(', ')}; the other classes have the built-in US equations.` : ''}`,
      rows,
      columns: [
        column('equation', 'Equation', 'text'),
        column('term', 'Term', 'text'),
        { ...column('coefficient', 'Coefficient', 'number'), digits: 5 },
        { ...column('standard_error', 'Standard error', 'number'), digits: 5 },
        column('quarters', 'Quarters', 'integer'),
        column('r_squared', 'R²', 'number'),
      ],
    },
  ];
}
