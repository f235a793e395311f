import { DOUBTS, doubtsCell, type Sourced } from '../../exhibits/bank/data-notes.ts';
import { categoryColumn, ratioCell, ratioColumn } from '../../exhibits/bank/verdict.ts';
import {
  ASSETS,
  CHANGE,
  FIRM,
  FORM_LABELS,
  hidingUnused,
  HISTORY_COLUMNS,
  RANK,
  REASONS,
  SIGNAL_COLUMNS,
  TIER,
  warningCells,
} from '../../exhibits/early-warning/columns.ts';
import { sampleInWords } from '../../exhibits/early-warning/findings.ts';
import { joined, modelCaveat, reasonsOf } from '../../exhibits/early-warning/reasons.ts';
import {
  FORM_NAMES,
  FORMS,
  TERMS,
  type Comparison,
  type FailureModel,
} from '../../models/early-warning/index.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';

const FORM: Column = { key: 'model', label: 'Model', format: 'text', labels: FORM_LABELS };

const DETAILS: Column[] = [
  { key: 'assessed', label: 'Assessed', format: 'boolean' },
  FORM,
  { key: 'model_note', label: 'Limit of the model', format: 'text' },
  ratioColumn('tier1_leverage'),
  { key: 'unrealised_loss', label: 'Unrealised loss', format: 'amount' },
  { key: 'filed', label: 'Filing', format: 'date' },
  { key: 'group', label: 'Group', format: 'text' },
];

/** `sourced` is in the order of the warnings. */
export function warningsTable(comparison: Comparison, sourced: readonly Sourced[]): Table {
  const { warnings } = comparison.now;
  const rows = warnings.map((warning, at): Row => {
    const { bank, gap, failure, signals } = warning;
    return Object.assign(warningCells(warning, comparison), {
      reasons: gap ? `Not assessed. ${gap.reason}` : joined(reasonsOf(warning)) || null,
      category: bank.verdict.category,
      assessed: !gap,
      model: failure?.form ?? null,
      model_note: modelCaveat(warning),
      tier1_leverage: ratioCell(bank.ratios, 'tier1_leverage'),
      unrealised_loss: signals.marked?.unrealisedLoss ?? null,
      filed: signals.filing ? isoDate(signals.filing.day) : null,
      doubts: doubtsCell(sourced[at]),
    });
  });
  const verdicts = warnings.map(({ bank }) => bank.verdict);
  const columns: Column[] = [
    FIRM,
    RANK,
    TIER,
    CHANGE,
    ...SIGNAL_COLUMNS,
    { ...categoryColumn(verdicts), detail: !verdicts.some(({ deciding }) => deciding) },
    { key: 'srisk', label: 'SRISK', format: 'amount' },
    ASSETS,
    REASONS,
    ...HISTORY_COLUMNS,
    ...DETAILS.map((column) => ({ ...column, detail: true })),
    DOUBTS,
  ];
  return {
    name: 'warnings',
    title: 'Every institution',
    briefing: true,
    note: 'The most vulnerable first. Those that could not be assessed have no rank, and come last. The chance of failure counts one tier lower, or not at all, for a very large firm or one with few loans. Marked leverage counts only where unrealised losses exceed a fifth of Tier 1, and one tier lower for a bank that can wait until its bonds are repaid.',
    columns: hidingEmpty(hidingUnused(columns, warnings), rows),
    rows,
  };
}

export function modelTable(model: FailureModel): Table {
  const rows = FORM_NAMES.flatMap((form): Row[] => {
    const equation = model.equations[form];
    if (!equation) return [];
    const { intercept, slopes, typical, filings, failures } = equation;
    const common = { model: form, filings, failures };
    return [
      { ...common, term: 'intercept', coefficient: intercept, lowest: null, highest: null, typical: null },
      ...FORMS[form].map((term, at) => {
        const [lowest, highest] = TERMS[term].range;
        return { ...common, term, coefficient: slopes[at], lowest, highest, typical: typical[at] };
      }),
    ];
  });
  const labels = Object.fromEntries(Object.entries(TERMS).map(([term, { label }]) => [term, label]));
  return {
    name: 'model',
    title: 'The failure model',
    note: `Fitted on ${sampleInWords(model)}. The log odds of failure are the intercept plus each coefficient times its ratio, which is a fraction of assets held within its range.`,
    columns: [
      FORM,
      { key: 'term', label: 'Term', format: 'text', labels: { ...labels, intercept: 'Intercept' } },
      { key: 'coefficient', label: 'Coefficient', format: 'number' },
      { key: 'lowest', label: 'Range from', format: 'percent' },
      { key: 'highest', label: 'Range to', format: 'percent' },
      { key: 'typical', label: 'Median bank', format: 'percent' },
      { key: 'filings', label: 'Filings', format: 'integer' },
      { key: 'failures', label: 'Failures', format: 'integer' },
    ],
    rows,
  };
}
