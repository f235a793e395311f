import { compact } from '../cells/text.ts';
import { generalLayout } from '../layout/general.ts';
import type { Publisher } from '../layout/layout.ts';

/** Each site's headings, compact and joined by commas. Investing.com translates them, but always ends on a percentage. */
const SITES: [format: string, headings: RegExp][] = [
  ['Yahoo Finance', /^date,open,high,low,close,adjclose,volume$/],
  ['yfinance', /^date,open,high,low,close,volume,dividends,stocksplits/],
  [
    'Stooq',
    /^(date,open,high,low,close|data,otwarcie,najwyzszy,najnizszy,zamkniecie)(,volume|,wolumen)?$|^ticker,per,date,time/,
  ],
  ['Nasdaq', /^date,closelast,/],
  [
    'Investing.com',
    /^\p{L}+,(price|zuletzt|dernier|ultimo|laatste|ostatnio|senaste|terakhir|simdi|цена|終値|收盘|收市)(,\p{L}*){3,5}%$/u,
  ],
];

/** Price downloads. The general reader knows their headings; all that they add is a name, and how they date months. */
export const quoteSite: Publisher = (source) => {
  const { header } = source;
  if (!header) return undefined;
  const headings =
    header.labels.map(compact).join() + (String(header.labels.at(-1)).includes('%') ? '%' : '');
  const hasTickerRow =
    header.above.some(([corner]) => corner === 'Ticker') &&
    header.above.some(([corner]) => corner === 'Price');
  const format = hasTickerRow ? 'yfinance' : SITES.find(([, pattern]) => pattern.test(headings))?.[0];
  const layout = format && generalLayout(source);
  return layout ? { ...layout, format, datesStartPeriods: true } : undefined;
};
