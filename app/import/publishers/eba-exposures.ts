import { isMeasure, type Measure } from '../../series/measures.ts';
import { compact, folded } from '../cells/text.ts';
import { currencyOf, unitOf } from '../cells/units.ts';
import { textAt, type Row } from '../files/sheet.ts';
import type { Meaning } from '../layout/labels.ts';
import { findHeadings, present, type Publisher } from '../layout/layout.ts';
import { byLeiAndPeriod, LEI } from './eba.ts';

/** Two totals are listed among the classes. */
const TOTALS: Record<string, Measure> = {
  totalassets: 'total_assets',
  commontier1equitycapital: 'cet1_capital',
  commonequitytier1capital: 'cet1_capital',
};

/** "Retail" is `loans_retail`. A file of loss rates by class must be matched with the same rule. */
export function loanClassNamed(name: string): Measure | undefined {
  const measure = ['loans', ...(folded(name).match(/[a-z\d]+/g) ?? []).slice(0, 8)].join('_');
  return measure !== 'loans' && isMeasure(measure) ? measure : undefined;
}

/** The EBA's exposures by class and country, as Breuer, Summer and Urošević tidy them: loans and bonds together. */
export const ebaExposures: Publisher = ({ sheet, log }) => {
  const headings = findHeadings(sheet, LEI, ['period'], ['exposure'], ['totalamount']);
  if (!headings) return undefined;
  const [exposure, amount] = present(headings.at('exposure'), headings.at('totalamount'));
  const [country, unit, currency] = [headings.at('country'), headings.at('unit'), headings.at('currency')];
  if (country !== undefined) log.note('Only the totals over all countries were read.');
  const meanings = new Map<string, Meaning | undefined>();
  const meaning = (row: Row): Meaning | undefined => {
    if (country !== undefined && compact(textAt(row, country)) !== 'total') return undefined;
    const cells = [exposure, unit, currency].map((column) => textAt(row, column));
    if (!meanings.has(cells.join())) {
      const measure = Object.hasOwn(TOTALS, compact(cells[0]))
        ? TOTALS[compact(cells[0])]
        : loanClassNamed(cells[0]);
      meanings.set(
        cells.join(),
        measure && { measure, unit: unitOf(cells[1].toLowerCase()), currency: currencyOf(cells[2]) },
      );
    }
    return meanings.get(cells.join());
  };
  return {
    format: 'EBA exposures by class',
    ...byLeiAndPeriod(sheet, headings),
    stated: { unit: 'millions', currency: 'EUR' },
    values: [{ column: amount, meaning }],
  };
};
