import { counted } from '../../display/format.ts';
import type { StoredDocument } from '../../series/batch.ts';
import { outcomeDocument, type FirmOutcome } from '../../series/outcomes.ts';
import { isMissing } from '../cells/numbers.ts';
import { cleanName, compact } from '../cells/text.ts';
import { filledCount, quoted, textAt } from '../files/sheet.ts';
import { meaningOf } from '../layout/labels.ts';
import { findHeadings, type Headings, type Source } from '../layout/layout.ts';
import { identifierIn } from '../reader/roster.ts';
import { bodyOf, spellingOf, TOTAL, type List } from './list.ts';

const CERTIFICATE = ['cert', 'fdic', 'fdiccert', 'fdiccertificatenumber', 'certificate'];
const FAILURE_DATE = ['closingdate', 'faildate', 'failuredate'];
const KIND = ['outcome', 'kind', 'restype'];
/** Ways to say which firm, the surest first. The last has no scheme: it holds keys. */
const FIRM_COLUMNS: [scheme: string | undefined, headings: string[]][] = [
  [undefined, ['firm', 'entity', 'key', 'ticker']],
  ['fdic', CERTIFICATE],
  ['rssd', ['rssd', 'rssdid', 'idrssd']],
  ['lei', ['lei', 'leicode']],
  [undefined, ['bank', 'institution']],
];
const KIND_WORDS: [FirmOutcome['kind'], RegExp][] = [
  ['failed', /^(fail(ed|ure)?|closed|bankrupt(cy)?|default(ed)?|insolven(t|cy)|resol(ved|ution))$/],
  ['rescued', /^(rescued?|assist(ed|ance)|bail(ed)?out|nationali[sz]ed|conservatorship)$/],
  ['merged', /^(merge[dr]|acqui(red|sition)|take(n)?over)$/],
];

const kindIn = (text: string): FirmOutcome['kind'] | undefined =>
  KIND_WORDS.find(([, words]) => words.test(compact(text)))?.[0];

function headingsOf({ sheet }: Source): Headings | undefined {
  const failures = findHeadings(sheet, CERTIFICATE, FAILURE_DATE);
  if (failures) return failures;
  const typed = findHeadings(
    sheet,
    FIRM_COLUMNS.flatMap(([, names]) => names),
    ['date', ...FAILURE_DATE],
    KIND,
  );
  if (!typed || typed.labels.some((label) => meaningOf(String(label)))) return undefined;
  const isOurs =
    typed.at('outcome') !== undefined || sheet.head.some((row) => kindIn(textAt(row, typed.at(...KIND))));
  return isOurs ? typed : undefined;
}

/** The FDIC's list of failed banks, or the user's own list of failures, rescues and mergers. */
export function outcomes(source: Source): List | undefined {
  const { sheet, log } = source;
  const headings = headingsOf(source);
  const date = headings?.at(...FAILURE_DATE, 'date');
  if (!headings || date === undefined) return undefined;
  const kindColumn = headings.at(...KIND);
  const isFdic = headings.at(...CERTIFICATE) !== undefined && headings.at(...FAILURE_DATE) !== undefined;
  let uncertified = 0;
  const { dayOf } = spellingOf(source, headings, [], [date]);
  const documents = bodyOf(source, headings).flatMap(([row, index]): StoredDocument[] => {
    const { scheme, firm } =
      FIRM_COLUMNS.map(([own, names]) => ({
        scheme: own,
        firm: identifierIn(own, textAt(row, headings.at(...names))),
      })).find((one) => one.firm) ?? {};
    const day = dayOf(date, row[date] ?? '');
    const kind = kindColumn === undefined ? 'failed' : kindIn(textAt(row, kindColumn));
    const firmName = cleanName(textAt(row, headings.at('bankname', 'name'))) || undefined;
    if (firm && day !== undefined && kind) return [outcomeDocument({ firm, scheme, firmName, day, kind })];
    if (TOTAL.test(textAt(row, 0))) return [];
    if (filledCount(row) === 1 || compact(row[date] ?? '') === compact(headings.labels[date])) return [];
    // The FDIC's full history has no certificate for many old failures.
    if (!firm && isFdic && firmName && isMissing(textAt(row, headings.at(...CERTIFICATE)))) uncertified++;
    else if (!firm) log.bad(sheet.place(index), 'names no firm');
    else if (!kind)
      log.bad(
        sheet.place(index, kindColumn),
        `${quoted(textAt(row, kindColumn))} is not failed, rescued or merged`,
      );
    else log.bad(sheet.place(index, date), `${quoted(textAt(row, date))} is not a date`);
    return [];
  });
  if (uncertified) log.note(`${counted(uncertified, 'bank')} with no certificate left out.`);
  return { format: isFdic ? 'FDIC failed banks' : 'Outcomes', documents };
}
