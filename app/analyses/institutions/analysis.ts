import { counted } from '../../display/format.ts';
import { cet1RatioOf } from '../../exhibits/cet1.ts';
import type { Column, Row } from '../../results/result.ts';
import { balanceSheetItem } from '../../series/balance-sheet.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { defineAnalysis } from '../analysis.ts';

const COLUMNS: Column[] = [
  { key: 'firm', label: 'Institution', format: 'entity' },
  { key: 'group', label: 'Group', format: 'text' },
  { key: 'listing', label: 'Shares', format: 'text', tones: { 'Left the market': 'warning' } },
  { key: 'total_assets', label: 'Total assets', format: 'amount', headline: true },
  { key: 'book_equity', label: 'Book equity', format: 'amount' },
  { key: 'market_cap', label: 'Market cap', format: 'amount' },
  { key: 'cet1_ratio', label: 'CET1 ratio', format: 'percent' },
  { key: 'balance_sheet_date', label: 'Balance sheet of', format: 'date' },
  { key: 'identifiers', label: 'Identifiers', format: 'text', detail: true },
];

function rowOf(entity: Entity, data: Dataset): Row {
  const { key } = entity;
  const left = data.leftOn(entity) !== undefined;
  const assets = balanceSheetItem(data, key, 'total_assets');
  const equity = balanceSheetItem(data, key, 'book_equity');
  const day = assets?.day ?? equity?.day;
  return {
    firm: key,
    group: entity.group ?? null,
    listing: left ? 'Left the market' : data.quotes(key) ? 'Listed' : 'No prices',
    total_assets: assets?.value ?? null,
    book_equity: equity?.value ?? null,
    market_cap: left ? null : (data.latest(key, 'market_cap')?.value ?? null),
    cet1_ratio: cet1RatioOf(data, key),
    balance_sheet_date: day === undefined ? null : isoDate(day),
    identifiers: [...new Set([key, ...entity.aliases, ...Object.values(entity.identifiers)])].join(' '),
  };
}

export const institutions = defineAnalysis({
  name: 'institutions',
  title: 'Institutions',
  summary: 'Every institution in the workspace, with its latest figures.',
  screen: 'institutions',
  method: [
    'Each figure is the last one reported on or before the as-of date. A missing item of the balance sheet is worked out from the other two.',
  ],
  options: {},
  tables: { institutions: 'One row an institution, the largest first.' },
  needs: [['total_assets', 'total_liabilities', 'cet1_capital', 'market_cap', 'price', 'return', 'var_99']],
  pace: 'live',

  run(_options, { data }) {
    const size = (row: Row): number => Number(row.total_assets ?? row.market_cap ?? -1);
    const rows = data.firms.map((entity) => rowOf(entity, data)).sort((a, b) => size(b) - size(a));
    const columns = COLUMNS.map((column) =>
      rows.every((row) => row[column.key] === null) ? { ...column, detail: true } : column,
    );
    return {
      figures: [],
      findings: [{ tone: 'neutral', text: `The workspace holds ${counted(rows.length, 'institution')}.` }],
      charts: [],
      tables: [
        {
          name: 'institutions',
          title: 'All institutions',
          note: 'A dash marks a figure that has not been imported.',
          briefing: true,
          columns,
          rows,
        },
      ],
      exclusions: [],
    };
  },
});
