import { FRESHNESS } from '../../bank/freshness.ts';
import { fixed } from '../../display/format.ts';
import {
  hasNoEquity,
  isUnderstated,
  whyNoRisk,
  type LeverageAssessment,
  type Terms,
} from '../../models/leverage/index.ts';
import { isoDate } from '../../series/dates.ts';
import { dissentInWords } from './wording.ts';

function riskNotes(
  { monitored, bank, risk, maxLeverage, correction }: LeverageAssessment,
  terms: Terms,
): string[] {
  if (!risk) return [`No risk-based limit. ${whyNoRisk(monitored, terms.options)}`];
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
  if (
    risk.day !== undefined &&
    (risk.source === 'var' ? bank.isStale(risk.day) : bank.day - risk.day > FRESHNESS.market.stale)
  )
    notes.push(`Its last ${risk.source === 'var' ? 'VaR' : 'price'} is of ${isoDate(risk.day)}.`);
  return notes;
}

/** What a reader must know before trusting a bank’s result. */
export function leverageNotes(assessment: LeverageAssessment, terms: Terms): string {
  const { bank, position, leverage, marketDissent } = assessment;
  const notes = riskNotes(assessment, terms);
  if (marketDissent) notes.unshift(dissentInWords(marketDissent));
  if (leverage === null) notes.unshift('With no capital it breaches any limit, and has no leverage ratio.');
  else if (hasNoEquity(assessment)) notes.unshift('With no book equity it breaches any limit.');
  if (position.ratio === 'tier1') notes.push('Total assets stand in for leverage exposure.');
  if (standsInForBook(assessment, terms)) notes.push('Tier 1 capital stands in for book equity.');
  if (bank.isStale(position.day)) notes.push(`Its last balance sheet is of ${isoDate(position.day)}.`);
  return notes.join(' ');
}

export function standsInForBook({ position: { ratio } }: LeverageAssessment, { options }: Terms): boolean {
  return ['auto', 'book'].includes(options.basis) && ratio !== 'book' && ratio !== 'market';
}
