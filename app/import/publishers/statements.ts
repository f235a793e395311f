import { textAt } from '../files/sheet.ts';
import { generalLayout } from '../layout/general.ts';
import type { Meaning } from '../layout/labels.ts';
import { findHeadings, type Layout, type Publisher } from '../layout/layout.ts';

// The general reader knows these publishers' headings. All that they add is what their files leave unsaid.

/** The SEC's XBRL facts as a table: company facts, one concept, a frame or the financial statement data sets. */
export const secFacts: Publisher = (source) => {
  const layout =
    findHeadings(source.sheet, ['accn', 'adsh'], ['end', 'ddate'], ['val', 'value']) && generalLayout(source);
  return layout && { ...layout, format: 'SEC XBRL facts', stated: { ...layout.stated, unit: 'ones' } };
};

/** The Australian regulator's statistics for each bank. Their `$` is Australian. */
export const apra: Publisher = (source) => {
  const layout = findHeadings(source.sheet, ['abn'], ['period']) && generalLayout(source);
  return layout && { ...layout, format: 'APRA', stated: { ...layout.stated, currency: 'AUD' } };
};

/** The Central Bank of Brazil's IF.data, in thousands of reais. Its income starts again each half-year. */
export const ifData: Publisher = (source) => {
  const headings = findHeadings(
    source.sheet,
    ['instituicao', 'instituicaofinanceira'],
    ['codigo'],
    ['data'],
    ['tcb', 'tc', 'sr', 'uf'],
  );
  const layout = headings && generalLayout(source);
  if (!layout) return undefined;
  const [code, date] = [headings.at('codigo'), headings.at('data')];
  const values = layout.values.map(({ meaning, ...own }): Layout['values'][number] => {
    if (typeof meaning === 'function' || meaning.measure !== 'net_income') return { ...own, meaning };
    const [quarter, half]: Meaning[] = [3, 6].map((months) => ({ ...meaning, months }));
    return { ...own, meaning: (row) => (/^0?[39]\//.test(textAt(row, date)) ? quarter : half) };
  });
  return {
    ...layout,
    format: 'IF.data',
    values,
    stated: { unit: 'thousands', currency: 'BRL', ...layout.stated },
    decimal: 'comma',
    // Totals by kind of institution, and a key to the codes, follow the banks.
    skip: (row) => !/^[A-Z]?\d+$/.test(textAt(row, code)) || !/\d{4}/.test(textAt(row, date)),
  };
};
