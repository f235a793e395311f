import type { OrGap } from '../../bank/gap.ts';
import { LEAST_CHANCE } from '../../display/format.ts';
import { DOUBTS, doubtsCell } from '../../exhibits/bank/data-notes.ts';
import { FIRM_COLUMNS, firmCells } from '../../exhibits/connectedness/firm-columns.ts';
import type { Point } from '../../exhibits/connectedness/history.ts';
import { DISTANCE_TO_DEFAULT } from '../../exhibits/default-risk/distance.ts';
import { median } from '../../math/statistics.ts';
import { withDistance, type DefaultRisk, type FirmDefault } from '../../models/default-risk/index.ts';
import { failed } from '../../outcome.ts';
import { hidingEmpty } from '../../results/columns.ts';
import type { Column, Row, Table } from '../../results/result.ts';

const CHANCE = { format: 'percent', floor: LEAST_CHANCE } as const;

/** What a firm's history holds too. */
export const MEASURE_COLUMNS: Column[] = [
  DISTANCE_TO_DEFAULT,
  {
    key: 'distance_to_capital',
    label: 'Distance to capital',
    format: 'number',
    help: 'The same, to the point at which its equity is only k of its assets. Below zero, it is already there.',
  },
  {
    key: 'default_probability',
    label: 'Default, by shares',
    ...CHANCE,
    help: 'Merton’s probability of default within a year: an ordering of firms, more than a forecast.',
  },
  {
    key: 'cds_default_probability',
    label: 'Default, by CDS',
    ...CHANCE,
    help: 'The probability of default within a year that its CDS spread implies. It includes a price for risk.',
  },
  {
    key: 'premium_share',
    label: 'Share of premium',
    format: 'percent',
    floor: 0.001,
    help: 'Its part of the distress insurance premium.',
  },
];

function measureCells({ bank, merton, cds }: FirmDefault, { insurance }: DefaultRisk): Row {
  const own = failed(merton) ? undefined : merton;
  const part = failed(insurance) ? undefined : insurance.parts.get(bank.key);
  return {
    distance_to_default: own?.distanceToDefault ?? null,
    distance_to_capital: own?.distanceToCapital ?? null,
    default_probability: own?.probability ?? null,
    cds_default_probability: cds?.probability ?? null,
    premium_share: part?.share ?? null,
  };
}

export function firmsTable(risk: DefaultRisk): Table {
  const insurance = failed(risk.insurance) ? undefined : risk.insurance;
  const rows = risk.firms.map((firm, place) => {
    const { bank, merton, cds, flags } = firm;
    const own = failed(merton) ? undefined : merton;
    const part = insurance?.parts.get(bank.key);
    const uninsured = insurance?.gaps.get(bank.key);
    return {
      rank: own ? place + 1 : null,
      ...firmCells(firm.entity),
      ...measureCells(firm, risk),
      equity_volatility: own?.equityVolatility ?? null,
      asset_value: own?.assetValue ?? null,
      asset_volatility: own?.assetVolatility ?? null,
      market_cap: own?.marketCap ?? null,
      debt: own?.debt ?? null,
      k: own?.k ?? null,
      observations: own?.returns ?? null,
      cds_spread: cds?.spread ?? null,
      premium: part?.value ?? null,
      premium_se: part?.standardError ?? null,
      note: failed(merton) ? merton.reason : uninsured ? `Not insured. ${uninsured.reason}` : null,
      stale: flags.join('; ') || null,
      doubts: doubtsCell(firm),
    };
  });
  const details: Column[] = [
    { key: 'equity_volatility', label: 'Share volatility', format: 'percent', digits: 0, help: 'Annual.' },
    { key: 'asset_value', label: 'Asset value', format: 'amount', help: 'As the share price implies it.' },
    { key: 'asset_volatility', label: 'Asset volatility', format: 'percent', digits: 2 },
    { key: 'market_cap', label: 'Market cap', format: 'amount' },
    { key: 'debt', label: 'Debt', format: 'amount', help: 'Liabilities, less 60% of separate accounts.' },
    { key: 'k', label: 'Capital ratio', format: 'percent' },
    { key: 'observations', label: 'Daily returns', format: 'integer' },
    { key: 'cds_spread', label: 'CDS spread (bp)', format: 'number', digits: 0 },
    { key: 'premium', label: 'Part of premium', format: 'amount' },
    { key: 'premium_se', label: 'Its standard error', format: 'amount' },
    { key: 'note', label: 'Note', format: 'text' },
    { key: 'stale', label: 'Stale inputs', format: 'text' },
  ];
  const columns: Column[] = [
    { key: 'rank', label: 'Rank', format: 'integer', detail: true },
    ...FIRM_COLUMNS,
    ...MEASURE_COLUMNS,
    ...details.map((column) => ({ ...column, detail: true })),
    DOUBTS,
  ];
  return {
    name: 'firms',
    title: 'Firms',
    note: 'Distances are in standard deviations, and probabilities are for one year.',
    briefing: true,
    columns: hidingEmpty(columns, rows),
    rows,
  };
}

const PREMIUM_COLUMNS: Column[] = [
  { key: 'premium', label: 'Premium', format: 'amount' },
  { key: 'premium_se', label: 'Standard error', format: 'amount' },
  { key: 'premium_rate', label: 'Premium over debt', format: 'percent', digits: 3 },
  { key: 'distress_probability', label: 'Chance of distress', ...CHANCE },
  { key: 'insured_firms', label: 'Firms insured', format: 'integer' },
  { key: 'insured_debt', label: 'Debt insured', format: 'amount' },
];

function premiumCells({ insurance }: DefaultRisk): Row {
  if (failed(insurance))
    return { ...Object.fromEntries(PREMIUM_COLUMNS.map(({ key }) => [key, null])), note: insurance.cause };
  const { value, standardError, debt, probability, parts } = insurance;
  return {
    premium: value,
    premium_se: standardError,
    premium_rate: value / debt,
    distress_probability: probability,
    insured_firms: parts.size,
    insured_debt: debt,
    note: null,
  };
}

export function premiumTable(risk: DefaultRisk): Table {
  const rows = [
    { ...premiumCells(risk), probabilities: failed(risk.insurance) ? null : risk.insurance.source },
  ];
  const columns: Column[] = [
    ...PREMIUM_COLUMNS,
    {
      key: 'probabilities',
      label: 'Priced from',
      format: 'text',
      labels: { cds: 'CDS spreads', merton: 'Merton’s model' },
    },
    { key: 'note', label: 'Note', format: 'text' },
  ];
  return { name: 'premium', title: 'Insurance premium', columns: hidingEmpty(columns, rows), rows };
}

export const SYSTEM_COLUMNS: Column[] = [
  { key: 'firms', label: 'Firms', format: 'integer' },
  { key: 'median_distance_to_default', label: 'Median distance to default', format: 'number' },
  { key: 'least_distance_to_default', label: 'Least', format: 'number' },
  { key: 'median_distance_to_capital', label: 'Median distance to capital', format: 'number' },
  { key: 'median_cds_default_probability', label: 'Median default, by CDS', ...CHANCE },
  ...PREMIUM_COLUMNS.map((column) => ({
    ...column,
    detail: !['premium', 'premium_rate'].includes(column.key),
  })),
];

export function pointOf(risk: OrGap<DefaultRisk>): OrGap<Point> {
  if (failed(risk)) return risk;
  const measured = withDistance(risk.firms);
  const middle = (values: number[]): number | null => (values.length ? median(values) : null);
  return {
    system: {
      firms: measured.length,
      median_distance_to_default: middle(measured.map((firm) => firm.distanceToDefault)),
      least_distance_to_default: measured.at(0)?.distanceToDefault ?? null,
      median_distance_to_capital: middle(measured.map((firm) => firm.distanceToCapital)),
      median_cds_default_probability: middle(risk.firms.flatMap(({ cds }) => cds?.probability ?? [])),
      ...premiumCells(risk),
    },
    firms: risk.firms.map((firm) => ({ firm: firm.bank.key, ...measureCells(firm, risk) })),
  };
}
