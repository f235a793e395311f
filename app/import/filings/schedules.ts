import { counted, listed } from '../../display/format.ts';
import { Problem } from '../../errors.ts';
import { dayOf, isoDate } from '../../series/dates.ts';
import { sheetsOf, type InputFile } from '../files/containers.ts';
import type { Sheet } from '../files/sheet.ts';
import type { ZipEntry } from '../files/zip.ts';
import { ImportLog } from '../import-log.ts';
import { dateInName, stemOf } from '../layout/file-names.ts';
import { UsReturns, type FilingContent } from './us-returns.ts';
import { usSheetOf, type UsRows } from './us-sheet.ts';

/** In order of trust. The others reuse item numbers for parts of a bank, such as its domestic offices in RC-H. */
const USEFUL = 'POR RC RCB RCCI RCE RCEI RCN RCO RCRI RCRIB RCRIA RCR RCRII RI RIA RIBI ENT'.split(' ');

/** What is lost without each schedule that a whole filing should have. */
const EXPECTED: [schedules: RegExp, holds: string][] = [
  [/^(POR|ENT)$/, 'names and certificates (POR)'],
  [/^RC$/, 'balance sheets (RC)'],
  [/^RCR(I[AB]?)?$/, 'capital (RC-R)'],
  [/^RCCI$/, 'loans by class (RC-C)'],
  [/^RCN$/, 'noncurrent loans (RC-N)'],
  [/^RCB$/, 'securities (RC-B)'],
  [/^RCE$/, 'brokered deposits (RC-E)'],
  [/^RCO$/, 'uninsured deposits (RC-O)'],
  [/^RI$/, 'income (RI)'],
  [/^RIBI$/, 'charge-offs (RI-B)'],
  [/^RIA$/, 'dividends (RI-A)'],
];

const baseName = (name: string): string => name.replace(/^.*[/\\]/, '');

/** The code in a name such as `FFIEC CDR Call Schedule RCN 12312012(1 of 2).txt`. */
export function scheduleIn(name: string): string | undefined {
  const match = /(?:Schedule[ _]([A-Z]+)|Bulk[ _](POR))[ _]\d{8}/i.exec(baseName(name));
  return (match?.[1] ?? match?.[2])?.toUpperCase();
}

export const isReadme = (name: string): boolean => /^readme\.txt$/i.test(baseName(name));

function isUseful(name: string): boolean {
  const schedule = scheduleIn(name) ?? /Schedule[ _](R[A-Z]+)\b/.exec(baseName(name))?.[1];
  // Only in 2014 did RC-R's second part hold the total of risk-weighted assets alone.
  if (schedule === 'RCRII') return (dateInName(stemOf(name)) ?? 0) < dayOf(2015, 1, 1);
  return !schedule || USEFUL.includes(schedule);
}

/** Loose schedules of one date become one file, and so one import. A second copy, which may be amended, stays apart. */
export function bundled(files: InputFile[]): InputFile[] {
  const seen = new Set<string>();
  const days = files.map(({ name, members }) => {
    const day = !members && scheduleIn(name) ? dateInName(stemOf(name)) : undefined;
    const part = [scheduleIn(name), day, /\d+ of \d+/.exec(name)].join();
    return seen.has(part) ? undefined : (seen.add(part), day);
  });
  const bundles = files.flatMap((file, at): InputFile[] => {
    const day = days[at];
    const members = files.filter((_, other) => day !== undefined && days[other] === day);
    if (day === undefined || members.length < 2) return [file];
    const name = `Call Report schedules of ${isoDate(day)}`;
    return members[0] === file ? [{ name, bytes: new Uint8Array(), members }] : [];
  });
  return bundles.length < files.length ? bundles.filter(({ name }) => !isReadme(name)) : bundles;
}

/** A file on its own, where it is a Call Report schedule or an FR Y-9C. */
export function readUsFile(sheets: Sheet[], log: ImportLog): FilingContent | undefined {
  const tables = sheets
    .filter(({ name }) => log.useOf('sheets', name) !== 'ignore')
    .flatMap((sheet) => usSheetOf(sheet) ?? []);
  if (tables.length === 0) return undefined;
  const returns = new UsReturns(tables[0].report, log);
  for (const table of isUseful(log.fileName) ? tables : []) {
    const rows = returns.read(table, log.fileName);
    if (rows.fault) log.refuse(`${rows.fault}: copy or download it again.`);
    for (const { place, text } of rows.badCells) log.bad(place, text);
    returns.add(rows);
  }
  return returns.content();
}

/** The rows of one file among many, or what is wrong with it. */
async function readSchedule(entry: ZipEntry, returns: UsReturns, log: ImportLog): Promise<UsRows | string> {
  const { name } = entry;
  let bytes: Buffer;
  try {
    bytes = entry.read();
  } catch (error) {
    if (error instanceof Problem && /password/.test(error.message)) throw error;
    return 'this schedule is damaged';
  }
  try {
    const [sheet] = await sheetsOf({ name, bytes }, new ImportLog(name, log.chosen), () => []);
    const table = sheet && usSheetOf(sheet);
    if (!table) return 'this schedule has no row of headings with IDRSSD and item codes';
    const rows = returns.read(table, name);
    if (rows.fault) return `this schedule ${rows.fault}`;
    return rows.rows.length + rows.badCells.length > 0 ? rows : 'this schedule has headings, but no banks';
  } catch (error) {
    if (!(error instanceof Problem) || error.kind !== 'data') throw error;
    return `this schedule${error.message.replace(name, '').replace(/:[^:]*$/, '')}`;
  }
}

function noteMissing(names: string[], log: ImportLog): void {
  const lacking = EXPECTED.filter(([codes]) => !names.some((name) => codes.test(scheduleIn(name) ?? '')));
  if (lacking.length) log.note(`No schedule of ${listed(lacking.map(([, holds]) => holds))} was read.`);
  const parts = names.flatMap((name) => {
    const [mark, , count] = /\((\d+) of (\d+)\)/.exec(name) ?? [];
    const wanted = Array.from(
      { length: Math.min(9, Number(count ?? 0)) },
      (_, at) => `(${at + 1} of ${count})`,
    );
    return wanted.map((part) => name.replace(mark ?? '', part)).filter((other) => !names.includes(other));
  });
  if (parts.length)
    log.note(
      `Parts of schedules are missing, and their items with them: ${listed([...new Set(parts.map(baseName))])}.`,
    );
}

/** The schedules of an archive or a folder, as one import. A bad one is named, and the rest are read. */
export async function readSchedules(entries: ZipEntry[], log: ImportLog): Promise<FilingContent> {
  const rank = ({ name }: ZipEntry): number => USEFUL.indexOf(scheduleIn(name) ?? '');
  const useful = entries.filter(({ name }) => isUseful(name)).sort((a, b) => rank(a) - rank(b));
  const returns = new UsReturns('call', log);
  const banks = new Map<string, number>();
  for (const entry of useful) {
    const rows = await readSchedule(entry, returns, log);
    const name = baseName(entry.name);
    if (typeof rows === 'string') log.bad(name, rows);
    else {
      for (const { place, text } of rows.badCells) log.bad(`${name}, ${place}`, text);
      returns.add(rows);
      banks.set(entry.name, rows.rows.length);
    }
  }
  const idle = entries.length - useful.length;
  log.note(
    `Read ${counted(banks.size, 'schedule file')}${idle ? `; ${counted(idle, 'other holds', 'others hold')} nothing that Plimsoll uses` : ''}.`,
  );
  noteMissing([...banks.keys()], log);
  const content = returns.content();
  const fewest = Math.min(...content.filings.map(({ firms }) => firms.length));
  for (const [name, count] of banks)
    if (count < 0.95 * fewest && content.filings.length)
      log.note(`${baseName(name)} has ${counted(count, 'bank')} of ${fewest}, so it may be cut off.`);
  return content;
}
