import type { StoredDocument } from '../../series/batch.ts';
import { ALL_LOANS, FED_TEST, type FedTest } from '../../series/documents-projection.ts';
import { wholeNumber } from '../cells/numbers.ts';
import { cleanName } from '../cells/text.ts';
import { textAt } from '../files/sheet.ts';
import { grouped } from '../grouped.ts';
import { findHeadings, present, type Source } from '../layout/layout.ts';
import type { List } from '../lists/list.ts';
import { shifted } from '../reader/scaling.ts';
import { linesOf, type Line } from './cells.ts';

/** The Fed's commercial property includes construction. */
const CLASS_RATES = {
  first_lien: 'lossdomfirstmtgrate',
  junior_lien: 'lossdomjrlienhelocrate',
  construction: 'lossdomcreloanrate',
  commercial_property: 'lossdomcreloanrate',
  business: 'losscommlindloanrate',
  cards: 'losscreditcardloanrate',
  consumer: 'lossotherconsumerloanrate',
  other: 'lossotherloanrate',
  [ALL_LOANS]: 'losstotalloanrate',
};
const AMOUNTS = { losses: 'losstotalloanamt', revenue: 'revenuepreprovisionnetamt' };
const RATIOS = { start: 'commonequitytier1actualrat', min: 'commonequitytier1minrat' };

/** The Fed's results of one or all of its tests. Rates are in percent, and amounts in billions. */
export function fedResults(source: Source): List | undefined {
  const { sheet, log } = source;
  const headings = findHeadings(sheet, ['exercisename'], ['dtexercisequarter'], ['idrssd'], ['scenarioname']);
  if (!headings)
    return /^projected stressed capital ratios/i.test(textAt(sheet.head[0], 0))
      ? log.refuse(
          "holds the Fed's paths by quarter, which Plimsoll does not use: leave it out, and import the results by firm.",
        )
      : undefined;
  const [exercise, date, rssd, scenario] = present(
    ...['exercisename', 'dtexercisequarter', 'idrssd', 'scenarioname'].map((name) => headings.at(name)),
  );
  const wanted = [CLASS_RATES, AMOUNTS, RATIOS].flatMap(Object.values);
  const lines = linesOf(source, headings, present(...wanted.map((name) => headings.at(name))), [date]);
  const read = (line: Line, name: string, places: number): number | null => {
    const column = headings.at(name);
    const reading = column === undefined ? undefined : line.number(column);
    return reading ? shifted(reading.value, places) : null;
  };
  const text = (line: Line, column: number): string => cleanName(textAt(line.cells, column));
  const tests = grouped(lines, (line) => `${text(line, exercise)}, ${text(line, scenario)}`);
  const documents = [...tests].flatMap(([name, own]): StoredDocument[] => {
    const day = own[0].day(date);
    const total = own.find((line) => !wholeNumber(text(line, rssd)));
    if (!total) log.note(`"${name}" has no row for all firms together, so it gives no loss rates.`);
    const rates = Object.entries(CLASS_RATES).flatMap(([loanClass, heading]) => {
      const rate = total ? read(total, heading, -2) : null;
      return rate === null ? [] : [[loanClass, rate]];
    });
    const firms = own.flatMap((line): FedTest['firms'] => {
      const id = wholeNumber(text(line, rssd));
      if (!id) return [];
      return [
        {
          rssd: id,
          lossRate: read(line, CLASS_RATES[ALL_LOANS], -2),
          losses: read(line, AMOUNTS.losses, 3),
          revenue: read(line, AMOUNTS.revenue, 3),
          cet1Start: read(line, RATIOS.start, -2),
          cet1Min: read(line, RATIOS.min, -2),
        },
      ];
    });
    if (day === undefined) return [];
    const body: FedTest = {
      day,
      scenario: text(own[0], scenario),
      lossRates: Object.fromEntries(rates),
      firms,
    };
    return [{ kind: FED_TEST.kind, name, body }];
  });
  return { format: 'Federal Reserve stress test results', documents };
}
