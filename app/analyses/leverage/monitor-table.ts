import { leverageOf } from '../../bank/ratios.ts';
import { plainPercent } from '../../display/format.ts';
import { DOUBTS, doubtsCell } from '../../exhibits/bank/data-notes.ts';
import { capitalCells, capitalColumns } from '../../exhibits/bank/verdict.ts';
import { FIRM, LEVERAGE, LIMIT, PROBABILITY, STATUS } from '../../exhibits/leverage/columns.ts';
import { leverageNotes } from '../../exhibits/leverage/notes.ts';
import { theLoss, times } from '../../exhibits/leverage/wording.ts';
import {
  fixedBasis,
  fixedRemedy,
  hasNoEquity,
  NEAR_LIMIT,
  RATIOS,
  remedy,
  SOURCES,
  type LeverageAssessment,
  type Terms,
} from '../../models/leverage/index.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';

function rwaCheck({ bank, overWeighted }: LeverageAssessment): string {
  if (overWeighted !== null) return overWeighted ? 'Over' : 'Within';
  return bank.figure('rwa') && !bank.rules.communityBank ? 'No total capital' : 'No RWA';
}

function monitorRow(assessment: LeverageAssessment, terms: Terms): Row {
  const { bank, position, fixedPosition, leverage, risk, maxLeverage: limit } = assessment;
  const cure = risk && remedy(position, limit ?? Infinity);
  const fixedCure = fixedRemedy(assessment, terms);
  return {
    firm: bank.key,
    status: assessment.status,
    leverage,
    max_leverage: limit,
    headroom: leverage === null || limit === null ? null : limit - leverage,
    limit_used: leverage === null || limit === null ? null : leverage / limit,
    loss_probability: assessment.lossProbability,
    capital_to_raise: cure?.capitalToRaise ?? null,
    assets_to_shed: hasNoEquity(assessment) ? null : (cure?.assetsToShed ?? null),
    annual_volatility: risk?.annualVolatility ?? null,
    volatility_source: risk ? SOURCES[risk.source] : 'No risk data',
    equity_volatility: risk?.equityVolatility ?? null,
    fixed_limit: terms.fixedLimit,
    fixed_check: fixedPosition ? (assessment.overFixed ? 'Over' : 'Within') : 'No book equity',
    rwa_leverage: leverageOf(bank.ratios.total_capital),
    rwa_check: rwaCheck(assessment),
    capital_for_fixed_limits: fixedCure.capitalToRaise,
    shed_for_fixed_limits: fixedCure.assetsToShed,
    assets: position.base,
    capital: position.capital,
    ratio: RATIOS[position.ratio],
    balance_sheet_date: isoDate(position.day),
    group: bank.entity.group ?? null,
    note: leverageNotes(assessment, terms),
    ...capitalCells(bank),
    doubts: doubtsCell(assessment),
  };
}

/** The columns are always the same. Where no bank has risk data, those of the fixed limits come forward. */
function monitorColumns(withRisk: boolean): Column[] {
  const tones = { Over: 'alert', Within: 'good' } as const;
  const riskBased: Column[] = [
    { ...LIMIT, headline: withRisk },
    { key: 'headroom', label: 'Headroom', format: 'multiple', help: 'The limit less the leverage.' },
    {
      key: 'capital_to_raise',
      label: 'Capital to raise',
      format: 'amount',
      help: 'New equity, used to repay debt, that brings the bank back to its risk-based limit.',
    },
    {
      key: 'assets_to_shed',
      label: 'Or assets to shed',
      format: 'amount',
      help: 'Sales at book value, used to repay debt, that do the same.',
    },
    PROBABILITY,
    { key: 'volatility_source', label: 'Risk from', format: 'text' },
  ];
  const fixedLimits: Column[] = [
    { key: 'fixed_check', label: 'Leverage check', format: 'text', tones },
    { key: 'rwa_leverage', label: 'RWA / total capital', format: 'multiple' },
    { key: 'rwa_check', label: 'RWA check', format: 'text', tones },
    { key: 'capital_for_fixed_limits', label: 'Capital to meet fixed limits', format: 'amount' },
    { key: 'shed_for_fixed_limits', label: 'Or sales to meet them', format: 'amount' },
  ];
  const details: Column[] = [
    { key: 'limit_used', label: 'Limit used', format: 'percent', digits: 0 },
    { key: 'annual_volatility', label: 'Asset volatility', format: 'percent', digits: 2 },
    { key: 'equity_volatility', label: 'Equity volatility', format: 'percent' },
    { key: 'fixed_limit', label: 'Fixed limit', format: 'multiple' },
    { key: 'assets', label: 'Assets', format: 'amount' },
    { key: 'capital', label: 'Capital', format: 'amount' },
    { key: 'ratio', label: 'Leverage is', format: 'text' },
    { key: 'balance_sheet_date', label: 'Balance sheet', format: 'date' },
    { key: 'group', label: 'Group', format: 'text' },
    { key: 'note', label: 'Note', format: 'text' },
  ];
  const shownIf = (shown: boolean, columns: Column[]): Column[] =>
    columns.map((column) => ({ ...column, detail: !shown }));
  return [
    FIRM,
    STATUS,
    { ...LEVERAGE, headline: true },
    ...shownIf(withRisk, riskBased),
    ...shownIf(!withRisk, fixedLimits),
    ...shownIf(false, details),
  ];
}

export function monitorTable(assessments: LeverageAssessment[], terms: Terms): Table {
  const withRisk = assessments.some(({ risk }) => risk);
  const { rule, fixedLimit, options } = terms;
  const fixedLimits = `The fixed limits are ${times(fixedLimit)} on ${fixedBasis(options)} leverage, and the minimums of the bank’s rulebook.`;
  return {
    name: 'monitor',
    title: 'Banks',
    note: withRisk
      ? `${options.basis === 'auto' ? 'Leverage is at market value where the risk comes from the share price, and else at book value. ' : ''}The risk-based limit holds the chance of ${theLoss(rule)} to ${plainPercent(rule.lossProbability)}; a bank is near it above ${plainPercent(NEAR_LIMIT)}. ${fixedLimits}`
      : fixedLimits,
    briefing: assessments.length > 0,
    columns: [
      ...monitorColumns(withRisk),
      ...capitalColumns(assessments.map(({ bank }) => bank)),
      { ...DOUBTS, detail: !assessments.some(doubtsCell) },
    ],
    rows: assessments.map((assessment) => monitorRow(assessment, terms)),
  };
}
