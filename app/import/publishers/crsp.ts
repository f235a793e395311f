import { findHeadings, present, ranked, type Publisher, type ValueColumn } from '../layout/layout.ts';

const DATES = ['date', 'dlycaldt', 'mthcaldt', 'caldt', 'yyyymmdd', 'namesdate'];
const RETURNS = ['ret', 'dlyret', 'mthret', 'retx'];
const PRICES = ['prc', 'dlyprc', 'mthprc', 'priceorbidaskaverage'];
const RETURN = { measure: 'return', unit: 'fraction' } as const;
const INDICES = { sprtrn: 'S&P 500', vwretd: 'CRSP value-weighted' };

/** A missing return is a letter, or a code from -44 to -99. */
const uncoded = (value: number): number => (value <= -44 ? NaN : value);

/** CRSP's stock and index files, in the older layout and that of 2022. */
export const crsp: Publisher = ({ sheet }) => {
  const headings =
    findHeadings(sheet, DATES, ['permno'], [...RETURNS, ...PRICES]) ??
    findHeadings(sheet, DATES, ['ticker'], PRICES, ['shrout']) ??
    findHeadings(sheet, ['caldt', 'date'], ['vwretd']);
  if (!headings) return undefined;
  const [permno, ticker] = [headings.at('permno'), headings.at('ticker', 'tickersymbol')];
  const [shares, delisting] = [
    headings.at('shrout', 'sharesoutstanding'),
    headings.at('dlret', 'delistingreturn'),
  ];
  const firm = permno ?? (shares === undefined ? undefined : ticker);
  if (firm === undefined && headings.at(...RETURNS, ...PRICES) !== undefined) return undefined;
  const price = headings.at(...PRICES);
  // WRDS can write its labels in place of the variables' names.
  const returns = headings.at(...RETURNS, ...(price === undefined ? [] : ['returns']));
  // Returns allow for splits. Without them, the prices must.
  const split = returns === undefined ? headings.at('cfacpr', 'dlycumfacpr', 'mthcumfacpr') : undefined;
  const values: ValueColumn[] = [
    ...present(returns).map((column): ValueColumn => ({
      column,
      meaning: RETURN,
      // The delisting return is what holders got after the last trade.
      derive(value, numberAt) {
        const [own, last] = [uncoded(value), uncoded(numberAt(delisting))];
        return Number.isNaN(last) ? own : Number.isNaN(own) ? last : (1 + own) * (1 + last) - 1;
      },
    })),
    // A negative price is the midpoint of bid and ask, and zero is no price.
    ...present(price).map((column): ValueColumn => ({
      column,
      meaning: { measure: 'price' },
      derive: (value, numberAt) => Math.abs(value) / (numberAt(split) || 1) || NaN,
    })),
    ...ranked(headings, ['dlycap', 'mthcap'], { measure: 'market_cap' }),
    ...present(price === undefined ? undefined : shares).map((column): ValueColumn => ({
      column,
      meaning: { measure: 'market_cap', rank: 2 },
      derive: (count, numberAt) => count * Math.abs(numberAt(price)) || NaN,
    })),
    ...Object.entries(INDICES).flatMap(([name, entity]) =>
      ranked(headings, [name], RETURN).map((own) => ({ ...own, entity })),
    ),
  ];
  return {
    format: 'CRSP',
    sheet,
    labels: headings.labels,
    firstRow: headings.row + 1,
    date: { column: headings.at(...DATES) ?? 0 },
    entityColumns: firm === undefined ? undefined : [firm],
    nameColumn: headings.at('comnam', 'issuernm', 'securitynm'),
    identifierColumns: { permno, ticker, cusip: headings.at('cusip') },
    entities: Object.values(INDICES).map((key) => ({ key, role: 'index' })),
    // Shares are counted in thousands.
    stated: { unit: 'thousands', currency: 'USD', returns: 'simple' },
    missing: /^\.?[A-Z]$/,
    values,
  };
};
