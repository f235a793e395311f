import type { Measure } from '../../series/measures.ts';
import { compact } from '../cells/text.ts';
import { textAt, transposed } from '../files/sheet.ts';
import { dayOfTable } from '../layout/context.ts';
import {
  findHeadings,
  present,
  ranked,
  type Headings,
  type Layout,
  type Publisher,
  type Source,
  type ValueColumn,
} from '../layout/layout.ts';

/** Item numbers in the Federal Reserve's Micro Data Reference Manual, which both reports share. */
const ITEMS: [Measure, ...numbers: string[]][] = [
  ['total_assets', '2170'],
  ['total_liabilities', '2948'],
  ['book_equity', '3210'],
  ['separate_accounts', 'b992'],
  ['cet1_capital', 'p859'],
  ['total_capital', '3792'],
  ['average_assets', 'a224', 'l138'],
  ['community_bank_election', 'le74'],
  ['tier1_capital', '8274'],
  ['rwa', 'a223'],
  ['leverage_exposure', 'le88', 'h015'],
];

/** Consolidated before domestic, and the standardised approach before the advanced one. */
const PREFIXES = {
  y9c: { balanceSheet: ['bhck'], capital: ['bhca', 'bhck', 'bhcw'] },
  call: { balanceSheet: ['rcfd', 'rcon'], capital: ['rcfa', 'rcoa', 'rcfd', 'rcon', 'rcfw', 'rcow'] },
};

const RSSD = ['rssd9001', 'idrssd', 'rssdid', 'rssd'];

function itemColumns(headings: Headings, report: keyof typeof PREFIXES): ValueColumn[] {
  return ITEMS.flatMap(([measure, ...numbers], index) => {
    const prefixes = PREFIXES[report][index < 4 ? 'balanceSheet' : 'capital'];
    return ranked(
      headings,
      numbers.flatMap((number) => prefixes.map((prefix) => prefix + number)),
      { measure },
    ).map((column) =>
      // Banks on the advanced approaches may write 0 in the column that is not theirs.
      measure === 'community_bank_election' ? column : { ...column, derive: (value) => value || NaN },
    );
  });
}

function filing(source: Source, headings: Headings, format: string, values: ValueColumn[]): Layout {
  const rssd = headings.at(...RSSD);
  const date = headings.at('rssd9999', 'reportingperiodenddate', 'reportdate', 'dt', 'date');
  const nameColumn = headings.at('rssd9017', 'financialinstitutionname', 'institutionname', 'rssd9010');
  return {
    format,
    sheet: source.sheet,
    labels: headings.labels,
    firstRow: headings.row + 1,
    date:
      date === undefined
        ? { day: values.length ? dayOfTable(source, [source.fileStem]) : 0 }
        : { column: date },
    entityColumns: present(rssd),
    nameColumn,
    namesOnly: values.length === 0 && nameColumn !== undefined,
    identifierColumns: {
      rssd,
      lei: headings.at('idlei', 'rcon9224'),
      fdic: headings.at('fdiccertificatenumber'),
    },
    stated: { unit: 'thousands', currency: 'USD' },
    // The second row holds captions or dashes.
    skip: (row) => /^-*$/.test(textAt(row, rssd)) && !row.some((cell) => /^\d+$/.test(String(cell))),
    values,
  };
}

const hasItems = ({ labels }: Headings, prefix: RegExp): boolean =>
  labels.some((label) => prefix.test(compact(label)));

/** FR Y-9C: the bulk file, or one holding company's items and values, which is the same table on its side. */
export const y9c: Publisher = (source) => {
  const items = findHeadings(source.sheet, ['itemname'], ['value']);
  const sheet = items ? transposed(source.sheet, items.row + 1) : source.sheet;
  const headings = findHeadings(sheet, RSSD);
  if (!headings || !hasItems(headings, /^bh(c[a-z]|sp)\w{4}$/)) return undefined;
  const layout = filing({ ...source, sheet }, headings, 'FR Y-9C', itemColumns(headings, 'y9c'));
  return items ? { ...layout, firstRow: items.at('value') ?? 0 } : layout;
};

/** FFIEC Call Reports: a schedule, or the panel of reporters, which has the banks' names. */
export const callReport: Publisher = (source) => {
  const headings = findHeadings(source.sheet, RSSD);
  if (!headings || !hasItems(headings, /^((rc(f[daw]|o[naw])|riad)\w{4}|financialinstitutionname)$/))
    return undefined;

  // Other schedules reuse the item numbers for parts of a bank, such as its domestic offices in RC-H.
  const schedule = /Schedule[ _]([A-Z]+)/i.exec(source.fileStem)?.[1];
  const isWholeBank = !schedule || /^RC(R|RI|RIA)?$/i.test(schedule);
  return filing(source, headings, 'FFIEC Call Report', isWholeBank ? itemColumns(headings, 'call') : []);
};
