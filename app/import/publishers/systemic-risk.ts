import type { EntityFacts } from '../../series/batch.ts';
import type { Measure } from '../../series/measures.ts';
import { bareNumber } from '../cells/numbers.ts';
import { cleanName, compact } from '../cells/text.ts';
import { textAt, type Sheet } from '../files/sheet.ts';
import { findHeader } from '../layout/header.ts';
import { findHeadings, type Publisher, type ValueColumn } from '../layout/layout.ts';

const SHEETS: Record<string, Measure> = {
  shares: 'price',
  capitalizations: 'market_cap',
  marketcapitalization: 'market_cap',
  marketcapitalizations: 'market_cap',
  liabilities: 'total_liabilities',
  totalliabilities: 'total_liabilities',
  assets: 'total_assets',
  equity: 'book_equity',
  separateaccounts: 'separate_accounts',
  cds: 'cds_spread',
};

const UNUSED = ['volumes', 'statevariables'];

/** A quarter of such a workbook is of no use here, and parsing is most of an import's time. */
export function unusedSheets(names: string[]): string[] {
  const isToolbox = ['shares', 'capitalizations'].every((sheet) => names.map(compact).includes(sheet));
  return isToolbox ? names.filter((name) => UNUSED.includes(compact(name))) : [];
}

/** The Groups sheet gives each group's size; its firms are the next so many columns. */
function groupsOf(sheet: Sheet | undefined): string[] {
  const headings = sheet && findHeadings(sheet, ['name'], ['count']);
  if (!headings) return [];
  return sheet.head.slice(headings.row + 1).flatMap((row) => {
    const count = Number(textAt(row, headings.at('count')));
    return Number.isInteger(count) && count > 0 && count < 1e5
      ? Array<string>(count).fill(textAt(row, headings.at('name')))
      : [];
  });
}

/** The workbook of Belluzzo's SystemicRisk toolbox, which is known by its sheets together. */
export function systemicRisk(sheets: Sheet[]): Publisher | undefined {
  const named = (name: string): Sheet | undefined => sheets.find((sheet) => compact(sheet.name) === name);
  const groups = groupsOf(named('groups'));
  // Earlier versions have Returns for Shares. Anyone may name a sheet so, and it takes the toolbox's own to tell.
  const shares = named('shares') ?? (groups.length || named('statevariables') ? named('returns') : undefined);
  const companions = ['capitalizations', 'volumes', 'cds', 'groups', 'crises', 'statevariables'].some(named);
  const [index, ...firms] =
    (shares && companions && findHeader(shares)?.labels.slice(1).map(cleanName).filter(Boolean)) || [];
  if (firms.length === 0) return undefined;
  const entities: EntityFacts[] = [
    { key: index, role: 'index' },
    ...firms.map((key, at) => ({ key, group: groups.length === firms.length ? groups[at] : undefined })),
  ];
  return ({ sheet, header, log }) => {
    const use = log.useOf('sheets', sheet.name);
    const sheetName = compact(sheet.name);
    if (!header || use === 'ignore') return undefined;
    if (groups.length && groups.length !== firms.length)
      log.note(
        `The groups were left out, as they count ${groups.length} firms and the workbook has ${firms.length}.`,
      );
    // The toolbox takes either prices or log returns in this sheet.
    const hasReturns =
      sheet === shares &&
      (sheetName === 'returns' ||
        sheet.head.some((row) => row.some((cell) => bareNumber(cell, 'point') < 0)));
    const measure =
      use ?? (hasReturns ? 'return' : Object.hasOwn(SHEETS, sheetName) ? SHEETS[sheetName] : undefined);
    if (!measure && !UNUSED.includes(sheetName)) return undefined;
    const values = header.labels.flatMap((label, column): ValueColumn[] => {
      // RF, beside the CDS spreads, is the risk-free rate.
      if (!measure || column === header.dateColumn || label === '' || (sheetName === 'cds' && label === 'RF'))
        return [];
      return [
        { column, entity: cleanName(label), meaning: { measure, returns: hasReturns ? 'log' : undefined } },
      ];
    });
    // The workbook names no currency. The toolbox's own data sets, on the S&P 500, are in dollars.
    const currency = /^(sp500|spx|gspc)$/.test(compact(index)) ? 'USD' : undefined;
    return {
      format: 'SystemicRisk workbook',
      sheet,
      labels: header.labels,
      firstRow: header.firstRow,
      date: { column: header.dateColumn },
      values,
      entities,
      likelyCurrency: [currency, 'the index is the S&P 500'],
    };
  };
}
