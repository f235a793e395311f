import { ratioOf } from '../../bank/ratios.ts';
import { inSentence, longDate } from '../../display/format.ts';
import { DOUBTS, doubtsCell } from '../../exhibits/bank/data-notes.ts';
import { categoryColumn } from '../../exhibits/bank/verdict.ts';
import { FLOW_COLUMNS, flowCells } from '../../exhibits/projection/columns.ts';
import { decidingFigure, RATIO_NAMES, share, STATUS_TONES } from '../../exhibits/projection/wording.ts';
import {
  LARGEST_MULTIPLE,
  leadingIn,
  ratioIn,
  reportsNoLoans,
  type BankPath,
  type LeadingRatio,
  type Projection,
} from '../../models/projection/index.ts';
import { column, detail } from '../../results/columns.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { classLabel } from '../../series/documents-projection.ts';

const STATUS_MEANINGS = {
  Insolvent: 'none of the capital in this ratio is left',
  'Not assessed': 'it reports no regulatory ratio',
};

function notesOn({ position, classLosses }: BankPath): string {
  const { day, loansDay, revenue, allowance, exposures, unreported } = position;
  const unrated = exposures.filter((_, at) => classLosses[at] === null).map(([name]) => name);
  return [
    reportsNoLoans(position) && 'It reports no loans, so one rate is applied to its assets.',
    loansDay !== day && `Its loans are those of ${longDate(loansDay)}.`,
    unrated.length > 0 && `No loss rate is given for: ${unrated.join(', ')}.`,
    revenue === undefined && 'It reports no income.',
    unreported.length > 0 && `Not reported, and so taken as nothing: ${unreported.join(', ')}.`,
    (revenue ?? 0) < 0 && 'It makes a loss before provisions, which is taken to fade.',
    allowance === undefined && 'It reports no allowance, so provisions equal losses.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** With growth, another ratio may be lowest in another quarter than the leading one. */
function lowestOf(path: BankPath, id: LeadingRatio): number | null {
  if (!path.position.ratios[id]) return null;
  let lowest = Infinity;
  for (let quarter = 0; quarter < path.changes.length; quarter++)
    lowest = Math.min(lowest, ratioOf(ratioIn(path, id, quarter)) ?? Infinity);
  return lowest;
}

function rowsOf({ banks, baseline, multiples, dates, setting }: Projection, classes: string[]): Row[] {
  const inBaseline = new Map(baseline?.banks.map((path) => [path.position, path]));
  const written = new Map<Day, string>();
  const dated = (day: Day): string => written.get(day) ?? (written.set(day, isoDate(day)), isoDate(day));
  const keys = new Map(classes.map((name) => [name, `losses_${name}`]));
  const noClasses = Object.fromEntries([...keys.values()].map((key) => [key, null]));
  return banks.map((path) => {
    const { position, total, low, status } = path;
    const [start, lowest, end] = [0, low, setting.horizon].map((quarter) => leadingIn(path, quarter));
    const cet1 = (value: number): number | null => (position.leading === 'cet1' ? value : null);
    const calm = inBaseline.get(position);
    const row: Row = {
      firm: position.entity.key,
      status,
      loan_loss_rate: position.loans > 0 ? total.loanLosses / position.loans : null,
      cet1_start: cet1(share(start)),
      cet1_min: cet1(share(lowest)),
      cet1_end: cet1(share(end)),
      ratio: RATIO_NAMES[position.leading],
      ratio_start: share(start),
      ratio_min: share(lowest),
      ratio_end: share(end),
      low_quarter: low,
      low_date: dated(dates[low]),
      capital_needed: status === 'Not assessed' && position.leading !== 'book' ? null : path.capitalNeeded,
      breaking_multiple: multiples.get(path) ?? null,
      baseline_min: calm ? share(leadingIn(calm, calm.low)) : null,
      tier1_leverage_min: lowestOf(path, 'tier1_leverage'),
      capital_start: start.capital,
      capital_min: lowest.capital,
      capital_end: end.capital,
      loans: position.loans,
      own_loss_scale: path.lossScale,
      assets: position.assets ?? null,
      category: path.verdict.category,
      deciding: decidingFigure(path),
      rulebook: position.bank.rules.rulebook,
      group: position.entity.group ?? null,
      filing_date: dated(position.day),
      notes: notesOn(path),
      doubts: doubtsCell(position),
    };
    Object.assign(row, flowCells(total), noClasses);
    position.exposures.forEach(([name], at) => (row[keys.get(name) ?? name] = path.classLosses[at]));
    return row;
  });
}

export function bankTable(projection: Projection): Table {
  const { banks } = projection;
  const held = new Set<string>();
  for (const { position } of banks) for (const [name] of position.exposures) held.add(name);
  const classes = [...held].sort();
  const leading = new Set(banks.map(({ position }) => position.leading));
  const isCet1 = leading.size === 1 && leading.has('cet1');
  const ratios = (prefix: string, label: string, shown: boolean): Column[] => [
    { ...column(`${prefix}_start`, `${label} today`, 'percent'), detail: !shown },
    { ...column(`${prefix}_min`, `${label} at its low`, 'percent'), detail: !shown, headline: shown },
    detail(`${prefix}_end`, `${label} at the end`, 'percent'),
  ];

  const followed =
    leading.size > 1
      ? 'CET1 where a bank reports it, and otherwise the nearest that it has'
      : `the ${inSentence(RATIO_NAMES[banks[0].position.leading])}`;
  const meanings = Object.entries(STATUS_MEANINGS).flatMap(([name, meaning]) =>
    banks.some(({ status }) => status === name) ? ` “${name}”: ${meaning}.` : [],
  );
  return {
    name: 'banks',
    title: 'Banks',
    note: `${isCet1 ? '' : `The ratio is ${followed}. `}“Breaks at” is the multiple of the scenario that takes a bank below a minimum; a dash is more than ${LARGEST_MULTIPLE}. The status tests each ratio of the rulebook that the bank reports.${meanings.join('')}`,
    briefing: true,
    rows: rowsOf(projection, classes),
    columns: [
      column('firm', 'Firm', 'entity'),
      { ...column('status', 'At its worst', 'text'), tones: STATUS_TONES },
      { ...column('capital_needed', 'Capital needed', 'amount'), headline: true },
      detail('loan_losses', 'Loan losses', 'amount'),
      column('loan_loss_rate', 'Loss rate', 'percent'),
      ...ratios('cet1', 'CET1', isCet1),
      detail('ratio', 'Ratio followed', 'text'),
      ...ratios('ratio', 'Ratio', !isCet1),
      {
        ...detail('low_quarter', 'Quarter of the low', 'integer'),
        help: '0: it never falls below today’s level.',
      },
      detail('low_date', 'Date of the low', 'date'),

      {
        ...column('breaking_multiple', 'Breaks at', 'multiple'),
        digits: 2,
        help: 'At 0, it falls below a minimum with no shock at all. Where no minimum can be tested: the multiple that uses up its capital.',
      },
      detail('baseline_min', 'Low in the baseline', 'percent'),
      detail('tier1_leverage_min', 'Tier 1 leverage at its low', 'percent'),
      detail('capital_start', 'Capital today', 'amount'),
      detail('capital_min', 'Capital at the low', 'amount'),
      detail('capital_end', 'Capital at the end', 'amount'),
      ...FLOW_COLUMNS.slice(1).map((own) => ({ ...own, detail: true })),
      detail('loans', 'Loans', 'amount'),
      detail('own_loss_scale', 'Scale for its own losses', 'number'),
      { ...detail('assets', 'Assets', 'amount'), help: 'Without an insurer’s separate accounts.' },
      { ...categoryColumn(banks.map(({ verdict }) => verdict)), detail: true },
      detail('deciding', 'Deciding figure', 'text'),
      detail('rulebook', 'Rulebook', 'text'),
      detail('group', 'Group', 'text'),
      detail('filing_date', 'Filing', 'date'),
      detail('notes', 'Notes', 'text'),
      { ...DOUBTS, detail: true },
      ...classes.map((name) => detail(`losses_${name}`, `Losses: ${classLabel(name)}`, 'amount')),
    ],
  };
}
