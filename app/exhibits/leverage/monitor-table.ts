import { fixed, plainPercent } from '../../display/format.ts';
import {
  fixedRemedy,
  isUnderstated,
  NEAR_LIMIT,
  RATIOS,
  remedy,
  SOURCES,
  whyNoRisk,
  type Assessment,
  type Terms,
} from '../../models/leverage/index.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { FRESHNESS } from '../../series/balance-sheet.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { STATUS_TONES } from './status.ts';
import { theLoss, times } from './wording.ts';

export const FIRM: Column = { key: 'firm', label: 'Bank', format: 'entity' };
export const STATUS: Column = { key: 'status', label: 'Status', format: 'text', tones: STATUS_TONES };
export const LEVERAGE: Column = { key: 'leverage', label: 'Leverage', format: 'multiple' };
export const LIMIT: Column = {
  key: 'max_leverage',
  label: 'Risk-based limit',
  format: 'multiple',
  help: 'The most leverage at which the chance of the loss stays within what is tolerated.',
};
export const PROBABILITY: Column = {
  key: 'loss_probability',
  label: 'Loss probability',
  format: 'percent',
  digits: 2,
  floor: 0.0001,
  help: "The chance of the loss at the bank's actual leverage.",
};

function riskNotes({ bank, risk, maxLeverage, correction }: Assessment, asOf: Day, terms: Terms): string[] {
  if (!risk) return [`No risk-based limit. ${whyNoRisk(bank, asOf, terms.options)}`];
  const notes: string[] = [];
  if (risk.annualVolatility === 0)
    notes.push(
      risk.equityVolatility === undefined
        ? 'Its volatility is given as zero.'
        : 'Its share price has not moved, so volatility is zero: check for stale prices.',
    );
  else if (maxLeverage === null) notes.push('No limit: the expected return outweighs the risk.');
  if (maxLeverage !== null && maxLeverage < 1) notes.push('A limit under 1: hold cash, and borrow nothing.');
  if (isUnderstated(risk)) notes.push('Its market equity is so thin that the limit is too generous.');
  if (correction > 1) notes.push(`Volatility is multiplied by ${fixed(correction, 2)} for illiquidity.`);
  const { stale } = risk.source === 'var' ? FRESHNESS.balanceSheet : FRESHNESS.market;
  if (risk.day !== undefined && asOf - risk.day > stale)
    notes.push(`Its last ${risk.source === 'var' ? 'VaR' : 'price'} is of ${isoDate(risk.day)}.`);
  return notes;
}

function notesOn(assessment: Assessment, asOf: Day, terms: Terms): string {
  const { position, leverage } = assessment;
  const notes = riskNotes(assessment, asOf, terms);
  if (leverage === null) notes.unshift('With no capital it breaches any limit, and has no leverage ratio.');
  if (position.ratio === 'tier1') notes.push('Total assets stand in for leverage exposure.');
  if (terms.options.basis === 'book' && position.ratio !== 'book')
    notes.push('Tier 1 capital stands in for book equity.');
  if (asOf - position.day > FRESHNESS.balanceSheet.stale)
    notes.push(`Its last balance sheet is of ${isoDate(position.day)}.`);
  return notes.join(' ');
}

function rwaCheck({ bank, weighted, overWeighted }: Assessment): string {
  if (weighted) return overWeighted ? 'Over' : 'Within';
  return bank.rwa && !bank.tier1 ? 'No Tier 1' : 'No RWA';
}

function monitorRow(assessment: Assessment, asOf: Day, terms: Terms): Row {
  const { bank, position, leverage, risk, maxLeverage: limit, weighted } = assessment;
  const cure = risk && remedy(position, limit ?? Infinity);
  const fixedCure = fixedRemedy(assessment, terms);
  return {
    firm: bank.entity.key,
    status: assessment.status,
    leverage,
    max_leverage: limit,
    headroom: leverage === null || limit === null ? null : limit - leverage,
    limit_used: leverage === null || limit === null ? null : leverage / limit,
    loss_probability: assessment.lossProbability,
    capital_to_raise: cure?.capitalToRaise ?? null,
    assets_to_shed: cure?.assetsToShed ?? null,
    annual_volatility: risk?.annualVolatility ?? null,
    volatility_source: risk ? SOURCES[risk.source] : 'No risk data',
    equity_volatility: risk?.equityVolatility ?? null,
    fixed_limit: terms.fixedLimit,
    fixed_check: assessment.overFixed ? 'Over' : 'Within',
    rwa_leverage: weighted && weighted.capital > 0 ? weighted.assets / weighted.capital : null,
    rwa_check: rwaCheck(assessment),
    capital_for_fixed_limits: fixedCure.capitalToRaise,
    shed_for_fixed_limits: fixedCure.assetsToShed,
    assets: position.assets,
    capital: position.capital,
    ratio: RATIOS[position.ratio],
    balance_sheet_date: isoDate(position.day),
    group: bank.entity.group ?? null,
    note: notesOn(assessment, asOf, terms),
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
    { key: 'fixed_check', label: 'Fixed limit check', format: 'text', tones },
    { key: 'rwa_leverage', label: 'RWA / Tier 1', format: 'multiple' },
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

export function monitorTable(assessments: Assessment[], asOf: Day, terms: Terms): Table {
  const withRisk = assessments.some(({ risk }) => risk);
  const { rule, fixedLimit, options } = terms;
  const fixedLimits = `The fixed limits are ${times(fixedLimit)} on ${options.basis} leverage and ${times(options.rwa_limit)} on risk-weighted assets over Tier 1.`;
  return {
    name: 'monitor',
    title: 'Banks',
    note: withRisk
      ? `The risk-based limit holds the chance of ${theLoss(rule)} to ${plainPercent(rule.lossProbability)}; a bank is near it above ${plainPercent(NEAR_LIMIT)}. ${fixedLimits}`
      : fixedLimits,
    briefing: assessments.length > 0,
    columns: monitorColumns(withRisk),
    rows: assessments.map((assessment) => monitorRow(assessment, asOf, terms)),
  };
}
