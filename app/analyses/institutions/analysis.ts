import { BANK_OPTIONS } from '../../bank/assumptions.ts';
import { banksOn } from '../../bank/banks.ts';
import type { Bank } from '../../bank/bank.ts';
import { counted, fixed } from '../../display/format.ts';
import { DOUBTS, doubtsCell, notYetPublic } from '../../exhibits/bank/data-notes.ts';
import { capitalCells, capitalColumns } from '../../exhibits/bank/verdict.ts';
import { ONE_READING } from '../../exhibits/corrections.ts';
import { hidingEmpty, withColumns } from '../../results/columns.ts';
import type { Column, Row } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';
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

function rowOf(bank: Bank): Row {
  const { key, entity, departure, filings, knownBy } = bank;
  const [assets, equity] = [filings.last('total_assets', knownBy), filings.last('book_equity', knownBy)];
  const day = assets?.day ?? equity?.day;
  const listed = bank.data.quotes(key);
  return {
    firm: key,
    group: entity.group ?? null,
    listing: listed ? (departure ? 'Left the market' : 'Listed') : 'No prices',
    total_assets: assets?.value ?? null,
    book_equity: equity?.value ?? null,
    market_cap: departure ? null : (filings.last('market_cap', bank.day)?.value ?? null),
    balance_sheet_date: day === undefined ? null : isoDate(day),
    identifiers: [...new Set([key, ...entity.aliases, ...Object.values(entity.identifiers)])].join(' '),
    ...capitalCells(bank),
    left: departure?.cause ?? null,
    doubts: doubtsCell({ bank, inputs: bank.ratioInputs }),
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
  manual: 'bank.md',
  options: BANK_OPTIONS,
  tables: { institutions: 'One row an institution, the largest first, then those that have left.' },
  needs: [['total_assets', 'total_liabilities', 'cet1_capital', 'market_cap', 'price', 'return', 'var_99']],
  corrections: [ONE_READING],
  pace: 'live',

  run(options, { data }) {
    const size = (row: Row): number => Number(row.total_assets ?? row.market_cap ?? -1);
    const banks = banksOn(data, options);
    const rows = banks.map(rowOf).sort((a, b) => Number(!!a.left) - Number(!!b.left) || size(b) - size(a));
    const left = rows.filter((row) => row.left).length;
    const [category, ...capital] = capitalColumns(banks);
    const columns = hidingEmpty(
      withColumns(COLUMNS, [
        { ...category, early: true },
        ...capital,
        { key: 'left', label: 'Has left', format: 'text' },
        DOUBTS,
      ]),
      rows,
    );
    return {
      figures: [],
      findings: [
        {
          tone: 'neutral',
          text: `The workspace holds ${counted(rows.length, 'institution')}${left ? `, of which ${fixed(left, 0)} ${left > 1 ? 'have' : 'has'} left and come${left > 1 ? '' : 's'} last` : ''}.`,
        },
        ...notYetPublic(banks.map((bank) => ({ bank, inputs: bank.ratioInputs }))),
      ],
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
