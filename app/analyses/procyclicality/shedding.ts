import { formatAmount, formatPercent, listed, plainPercent } from '../../display/format.ts';
import { dataFindings, DOUBTS, doubtsCell, type Sourced } from '../../exhibits/bank/data-notes.ts';
import { sum } from '../../math/statistics.ts';
import {
  assetsShed,
  LEVELS,
  ownSlope,
  type PanelBank,
  type ProcyclicalityOptions,
  type Report,
  type Study,
} from '../../models/procyclicality/index.ts';
import type { Exclusion } from '../../outcome.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Chart } from '../../results/chart.ts';
import type { Column, Finding, KeyFigure, Row } from '../../results/result.ts';
import type { Section } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import { SLOPE_COLUMNS, slopeCells } from './balance-sheets.ts';
import { varSource } from './regressions.ts';

const MOST_BARS = 12;

interface Shedding {
  bank: PanelBank;
  last: Report;
  slope: number | null;
  slopeFrom: 'Own' | 'Panel' | null;
  byRule: number | null;
  bySlope: number | null;
  /** Why it sheds nothing, if so. */
  note: string;
  source: Sourced;
}

function whyInactive({ bank }: PanelBank, last: Report): string {
  if (bank.departure) return bank.departure.reason;
  if (bank.isTooOld(last.day)) return bank.tooOld(last.day).reason;
  return last.equity > 0 ? '' : 'It has no positive equity, so no leverage to scale.';
}

function sheddingOf(
  bank: PanelBank,
  panelSlope: number | undefined,
  options: ProcyclicalityOptions,
): Shedding {
  const last = bank.reports[bank.reports.length - 1];
  const own = ownSlope(bank, options.implied_volatility);
  const slope = own ?? panelSlope ?? null;
  const note = whyInactive(bank, last);
  return {
    bank,
    last,
    slope,
    slopeFrom: slope === null ? null : own === undefined ? 'Panel' : 'Own',
    byRule: note ? null : assetsShed(last.assets, options.risk_rise, -1),
    bySlope: note || slope === null ? null : assetsShed(last.assets, options.risk_rise, slope),
    note,
    source: {
      bank: bank.bank,
      inputs: (['total_assets', 'book_equity'] as const).flatMap(
        (item) => bank.bank.filings.on(item, last.day)?.inputs ?? [],
      ),
    },
  };
}

function columnsFor({ standIn, varName }: Study): Column[] {
  const visible = ['debt_slope', 'book_leverage_slope'];
  return [
    { key: 'firm', label: 'Bank', format: 'entity' },
    { key: 'leverage', label: 'Book leverage', format: 'multiple' },
    { key: 'assets_shed_var_rule', label: 'Shed under the VaR rule', format: 'amount', headline: true },
    {
      key: 'assets_shed_estimated',
      label: `Shed on its ${standIn ? 'market-implied ' : ''}slope`,
      format: 'amount',
      help: standIn
        ? 'Arithmetic only: the stand-in cannot show what a bank would do.'
        : 'Below zero, its assets would grow.',
      detail: standIn,
    },
    {
      key: 'var_slope',
      label: `Slope on ${varName}`,
      format: 'number',
      help: 'Log leverage on log unit VaR; the VaR rule gives −1.',
    },
    {
      key: 'slope_from',
      label: 'Slope from',
      format: 'text',
      help: "The panel's, if it has under eight quarters of VaR.",
    },
    ...SLOPE_COLUMNS.map((column) => ({ ...column, detail: !visible.includes(column.key) })),
    { key: 'assets', label: 'Assets', format: 'amount', detail: true },
    { key: 'balance_sheet_date', label: 'Balance sheet', format: 'date', detail: true },
    { key: 'group', label: 'Group', format: 'text', detail: true },
    { key: 'var_source', label: 'VaR', format: 'text', detail: true },
    { key: 'note', label: 'Note', format: 'text', detail: true },
    { ...DOUBTS, detail: true },
  ];
}

function sheddingChart(active: Shedding[], { standIn }: Study, title: string): Chart {
  const shown = active.slice(0, MOST_BARS);
  return {
    kind: 'bars',
    name: 'shedding',
    title,
    note: active.length > shown.length ? `The first ${shown.length} banks of the table.` : undefined,
    briefing: true,
    categories: shown.map(({ bank }) => bank.entity.name),
    value: { title: 'Assets shed', format: 'amount' },
    series: [
      { name: 'Under the VaR rule', values: shown.map(({ byRule }) => byRule) },
      { name: 'On its estimated slope', values: shown.map(({ bySlope }) => (standIn ? null : bySlope)) },
    ].filter(({ values }) => values.some((value) => value !== null)),
  };
}

/** Who would shed assets in a bust, and how much, if equity stayed as it is. */
export function sheddingSection(
  study: Study,
  panelSlope: number | undefined,
  options: ProcyclicalityOptions,
  data: Dataset,
): Section & { figures: KeyFigure[]; exclusions: Exclusion[] } {
  const size = ({ bySlope, byRule }: Shedding): number =>
    (study.standIn ? null : bySlope) ?? byRule ?? -Number.MAX_VALUE;
  const all = study.banks
    .map((bank) => sheddingOf(bank, panelSlope, options))
    .sort((a, b) => size(b) - size(a));
  const members = new Set(study.members);
  const active = all.filter(({ bank, byRule }) => byRule !== null && members.has(bank));
  const sellers = active.filter(({ bySlope }) => (bySlope ?? 0) > 0);
  // The stand-in moves with leverage by construction, so its slopes say nothing of what a bank would do.
  const estimated = !study.standIn && active.some(({ bySlope }) => bySlope !== null);
  const byRule = formatAmount(sum(active.map((each) => each.byRule ?? 0)), data.currency);
  const bySlope = formatAmount(sum(sellers.map((each) => each.bySlope ?? 0)), data.currency);
  const rise = plainPercent(options.risk_rise);
  const leaders = listed(sellers.slice(0, 3).map(({ bank }) => bank.entity.name));
  const onSlopes = ` On their estimated slopes, ${sellers.length ? `those that cut back would shed ${bySlope}, led by ${leaders}` : 'none would cut back'}.`;
  const [first] = estimated ? sellers : active;
  const whoSheds = first
    ? `${first.bank.entity.name} would shed the most assets ${estimated ? 'on its estimated slope' : 'under the VaR rule'}`
    : 'no bank would cut back on its estimated slope';
  const headline: Finding = {
    tone: 'neutral',
    text: `If risk rose by ${rise}, banks that kept VaR in step with equity would shed ${formatPercent(assetsShed(1, options.risk_rise, -1), 0)} of their assets, or ${byRule}.${estimated ? onSlopes : ' This is a rule of thumb: no disclosed VaR shows that these banks behave so.'}`,
  };
  const figures = [
    { label: 'Shed under the VaR rule', value: byRule, note: `if risk rose by ${rise}` },
    ...(estimated
      ? [{ label: 'Shed on estimated slopes', value: bySlope, note: 'by those that cut back' }]
      : []),
  ];
  const everyRow = all.map((each): Row => ({
    firm: each.bank.entity.key,
    leverage: LEVELS.leverage(each.last) ?? null,
    assets_shed_var_rule: each.byRule,
    assets_shed_estimated: each.bySlope,
    var_slope: each.slope,
    slope_from: each.slopeFrom,
    ...slopeCells([each.bank]),
    assets: each.last.assets,
    balance_sheet_date: isoDate(each.last.day),
    group: each.bank.entity.group ?? null,
    var_source: each.slope === null ? null : varSource(study),
    note: each.note,
    doubts: doubtsCell(each.source),
  }));
  // A bank that has left is listed only for the sake of its slopes.
  const gone = all.filter(
    ({ bank, slopeFrom }, at) =>
      bank.bank.departure &&
      slopeFrom !== 'Own' &&
      SLOPE_COLUMNS.every(({ key }) => !key.endsWith('_slope') || everyRow[at][key] === null),
  );
  const leftOut = new Set(gone);
  const rows = everyRow.filter((_, at) => !leftOut.has(all[at]));
  return {
    exclusions: gone.map(({ bank, note }) => ({ entity: bank.entity.key, reason: note })),
    topic: 'balance-sheets',
    figures: active.length ? figures : [],
    findings: [
      ...(active.length ? [headline] : []),
      ...dataFindings(
        active.map(({ source }) => source),
        new Map(),
        data,
      ),
    ],
    charts: active.length > 1 ? [sheddingChart(active, study, `If risk rose by ${rise}, ${whoSheds}`)] : [],
    tables: [
      {
        name: 'banks',
        title: 'Banks',
        note: `Assets shed if ${study.varName} per unit of assets rose by ${rise} and equity stayed as it is. A bank that has left, or has no equity or recent balance sheet, keeps only its slopes.`,
        briefing: true,
        columns: hidingEmpty(columnsFor(study), rows),
        rows,
      },
    ],
  };
}
