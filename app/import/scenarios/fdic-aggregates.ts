import { ALL_LOANS, INDUSTRY_AMOUNTS, INDUSTRY_HISTORY } from '../../series/documents-projection.ts';
import { bareNumber } from '../cells/numbers.ts';
import { compact } from '../cells/text.ts';
import type { Row } from '../files/sheet.ts';
import type { Source } from '../layout/layout.ts';
import type { List } from '../lists/list.ts';
import { endOfQuarter } from './cells.ts';

const FORMAT = 'FDIC industry totals';

/** Before it, the FDIC does not split property loans into these classes. */
const FIRST_YEAR = 1991;

/** The start of each block's heading. First liens are not given apart for most years, so closed-end junior liens are with them. */
const BLOCKS: Record<string, string[]> = {
  first_lien: ['allother14familyresidential'],
  junior_lien: ['homeequitylines'],
  construction: ['constructionanddevelopment'],
  commercial_property: ['realestateloanssecuredbynonfarm', 'realestateloanssecuredbymultifamily'],
  business: ['commercialindustrialloans'],
  cards: ['creditcards'],
  consumer: ['otherloanstoindividuals'],
};
const TOTAL = 'totalloansleases';

type Values = number[];

const added = (...lists: Values[]): Values =>
  lists[0].map((_, at) => lists.reduce((total, list) => total + list[at], 0));
const negated = (list: Values): Values => list.map((value) => -value);

/** Finds the first row that starts with a label, after another such row if one is named. NaN is no value. */
type Find = (label: string, after?: string) => Values;

function chargeOffRates(find: Find): Record<string, Values> {
  const total = (label: string, blocks: string[]): Values =>
    added(...blocks.map((block) => find(label, block)));
  const [losses, loans] = ['netchargeoffs', 'averageoutstanding'].map((label): Record<string, Values> => ({
    ...Object.fromEntries(Object.entries(BLOCKS).map(([name, blocks]) => [name, total(label, blocks)])),
    other: added(find(label, TOTAL), negated(total(label, Object.values(BLOCKS).flat()))),
    [ALL_LOANS]: find(label, TOTAL),
  }));
  return Object.fromEntries(
    Object.keys(losses).map((name) => [name, losses[name].map((loss, at) => (4 * loss) / loans[name][at])]),
  );
}

function income(find: Find): Record<string, Values> {
  const gross = added(find('netinterestincome'), find('totalnoninterestincome'));
  // Goodwill is already deducted from capital, so writing it off costs none.
  const writtenOff = find('amortizationexpense').map((value) => value || 0);
  return {
    [INDUSTRY_AMOUNTS.grossRevenue]: gross,
    [INDUSTRY_AMOUNTS.revenue]: added(gross, negated(find('totalnoninterestexpense')), writtenOff),
  };
}

const balances = (find: Find): Record<string, Values> => ({
  [INDUSTRY_AMOUNTS.assets]: find('totalassets'),
  [INDUSTRY_AMOUNTS.loans]: find('totalloansandleases'),
});

const labelOf = (row: Row): string => compact(row.slice(0, 2).find(Boolean) ?? '');

/** The time series of the Quarterly Banking Profile. They are the industry's totals, and so must not become a bank. */
export function fdicAggregates({ sheet, log }: Source): List | undefined {
  const top = sheet.head.slice(0, 8);
  const title = top.map(labelOf).join(' ');
  const isLoans = title.includes('totalrealestateloans 3089dayspastdue');
  if (!isLoans && !/(assetsandliabilities|incomeandexpense)offdicinsured/.test(title)) return undefined;
  const quarters = top
    .map((row) =>
      row.flatMap((cell, column) => {
        const [, year, quarter] = /^(\d{4}) ?:?Q([1-4])$/.exec(String(cell)) ?? [];
        return Number(year) >= FIRST_YEAR ? [{ column, number: 4 * Number(year) + Number(quarter) - 1 }] : [];
      }),
    )
    .find((found) => found.length > 1)
    ?.sort((a, b) => a.number - b.number);
  if (!quarters) return { format: FORMAT };
  if (quarters.some(({ number }, at) => number !== quarters[0].number + at))
    log.refuse(`skips or repeats a quarter in its sheet ${sheet.name}: import the FDIC's file as it is.`);
  const rows = [...sheet.rows()];
  const labels = rows.map(labelOf);
  const find: Find = (label, after) => {
    const from = after ? labels.findIndex((own) => own.startsWith(after)) : 0;
    const index = from < 0 ? -1 : labels.findIndex((own, at) => at >= from && own.startsWith(label));
    if (index < 0)
      log.refuse(`lacks the row "${after ?? label}" of the FDIC's time series: import the file as it is.`);
    return quarters.map(({ column }) => bareNumber(rows[index][column] ?? '', 'point'));
  };
  const [name, read] = isLoans
    ? ['FDIC charge-offs', chargeOffRates]
    : title.includes('incomeandexpense')
      ? ['FDIC income', income]
      : ['FDIC balance sheet', balances];
  const variables = Object.entries(read(find)).map(([variable, values]) => [
    variable,
    values.map((value) => (Number.isFinite(value) ? value : null)),
  ]);
  const body = { start: endOfQuarter(quarters[0].number), variables: Object.fromEntries(variables) };
  return { format: FORMAT, documents: [{ kind: INDUSTRY_HISTORY.kind, name, body }] };
}
