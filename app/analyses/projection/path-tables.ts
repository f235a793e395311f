import { ratioOf } from '../../bank/ratios.ts';
import type { Verdict } from '../../bank/verdict.ts';
import { fixed } from '../../display/format.ts';
import { categoryColumn } from '../../exhibits/bank/verdict.ts';
import { FLOW_COLUMNS, flowCells } from '../../exhibits/projection/columns.ts';
import { RATIO_NAMES, share } from '../../exhibits/projection/wording.ts';
import {
  leadingIn,
  PROJECTION_OPTIONS,
  quartersOf,
  ratioIn,
  verdictIn,
  type ClassLosses,
  type Outlook,
  type Projection,
  type ProjectionOptions,
} from '../../models/projection/index.ts';
import { column, detail, hidingEmpty } from '../../results/columns.ts';
import type { Finding, Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';
import { classLabel } from '../../series/documents-projection.ts';

const MOST_PATHS = 500;

const WHEN = [
  column('scenario', 'Scenario', 'text'),
  detail('quarter', 'Quarter', 'integer'),
  column('date', 'Date', 'date'),
];

const outlooksOf = (projection: Projection): Outlook[] =>
  projection.baseline ? [projection, projection.baseline] : [projection];

export function systemTable(projection: Projection): Table {
  const { ratio } = projection.system;
  return {
    name: 'system',
    title: 'Sector',
    note: 'The ratio and its capital are those of the banks that report it.',
    columns: [
      ...WHEN,
      column('ratio', RATIO_NAMES[ratio], 'percent'),
      column('capital', 'Capital', 'amount'),
      ...FLOW_COLUMNS,
    ],
    rows: outlooksOf(projection).flatMap(({ setting, system }) =>
      system.ratios.map((own, quarter) => ({
        scenario: setting.name,
        quarter,
        date: isoDate(projection.dates[quarter]),
        ratio: share(own),
        capital: own.capital,
        ...flowCells(system.flows[quarter - 1]),
      })),
    ),
  };
}

export const lossRateOf = (own: ClassLosses | undefined): number | null =>
  own && own.losses !== null ? own.losses / own.loans : null;

export function classTable({ system, baseline }: Projection): Table {
  const classes = [...system.classes];
  const rows = classes.map(([name, own]) => ({
    class: name,
    loans: own.loans,
    loan_losses: own.losses,
    loan_loss_rate: lossRateOf(own),
    baseline_loss_rate: lossRateOf(baseline?.system.classes.get(name)),
  }));
  const columns = [
    {
      ...column('class', 'Class', 'text'),
      labels: Object.fromEntries(classes.map(([name]) => [name, classLabel(name)])),
    },
    column('loans', 'Loans', 'amount'),
    column('loan_losses', 'Losses', 'amount'),
    column('loan_loss_rate', 'Loss rate', 'percent'),
    column('baseline_loss_rate', 'In the baseline', 'percent'),
  ];
  return {
    name: 'classes',
    title: 'Losses by class',
    note: 'Over the whole projection, as a share of today’s loans.',
    rows,
    columns: hidingEmpty(columns, rows),
  };
}

export function pathFindings({ banks }: Projection, { all_paths }: ProjectionOptions): Finding[] {
  if (all_paths || banks.length <= MOST_PATHS) return [];
  const text = `The table of paths has the ${MOST_PATHS} weakest of the ${fixed(banks.length, 0)} banks. For all of them, turn on “${PROJECTION_OPTIONS.all_paths.label}” (all_paths).`;
  return [{ tone: 'warning', code: 'rows_cut', text }];
}

export function pathTable(projection: Projection, { all_paths }: ProjectionOptions): Table {
  const shown = all_paths ? projection.banks : projection.banks.slice(0, MOST_PATHS);
  const dates = projection.dates.map(isoDate);
  const outlooks = outlooksOf(projection).map(({ setting, banks }) => ({
    scenario: setting.name,
    paths: new Map(banks.map((path) => [path.position, path])),
  }));
  const verdicts = new Map<string, Verdict>();
  const rows: Row[] = [];
  for (const { position } of shown)
    for (const { scenario, paths } of outlooks) {
      const path = paths.get(position);
      if (!path) continue;
      const quarters = quartersOf(path);
      for (let quarter = 0; quarter < dates.length; quarter++) {
        const [own, verdict] = [leadingIn(path, quarter), verdictIn(path, quarter)];
        const flows = quarter ? quarters[quarter - 1] : undefined;
        verdicts.set(verdict.category, verdict);
        const row = {
          firm: position.entity.key,
          scenario,
          quarter,
          date: dates[quarter],
          ratio: share(own),
          cet1_ratio: ratioOf(ratioIn(path, 'cet1', quarter)),
          tier1_leverage: ratioOf(ratioIn(path, 'tier1_leverage', quarter)),
          capital: own.capital,
          allowance: position.allowance === undefined ? null : (flows?.allowance ?? position.allowance),
          category: verdict.category,
        };
        rows.push(Object.assign(row, flowCells(flows)));
      }
    }
  return {
    name: 'paths',
    title: shown.length < projection.banks.length ? `Paths of the weakest ${shown.length}` : 'Paths',
    note: 'Each quarter’s capital is the last one’s, plus net income, less dividends.',
    rows,
    columns: [
      column('firm', 'Firm', 'entity'),
      ...WHEN,
      column('ratio', 'Ratio', 'percent'),
      detail('cet1_ratio', 'CET1 ratio', 'percent'),
      detail('tier1_leverage', 'Tier 1 leverage', 'percent'),
      column('capital', 'Capital', 'amount'),
      ...FLOW_COLUMNS,
      detail('allowance', 'Allowance', 'amount'),
      categoryColumn([...verdicts.values()]),
    ],
  };
}
