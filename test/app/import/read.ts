// Every file in these tests is synthetic: the layouts are the publishers', and the banks and numbers are invented.
import writeWorkbook from 'write-excel-file/node';
import { readFile } from '../../../app/import/read-file.ts';
import { isoDate } from '../../../app/series/dates.ts';
import { allSeries } from '../../../app/series/filings.ts';

export const lines = (...rows) => rows.map((row) => `${row}\n`).join('');

/** Reads one file. `data` is `{ 'AAA price': { '2020-01-02': 5 } }`, and `trouble` is all that would stop an import. */
export async function read(name, content, choices = {}) {
  const [reading] = await readFile({ file: { name, bytes: Buffer.from(content) }, choices });
  const { report, refusal } = reading;
  const data = {};
  for (const { entity, measure, days, values } of allSeries(reading.content ?? { series: [] }))
    days.forEach((day, at) => ((data[`${entity} ${measure}`] ??= {})[isoDate(day)] = values[at]));
  const trouble = [
    ...(refusal ? [refusal] : []),
    ...report.questions.map(({ setting, text }) => `${setting}? ${text}`),
    ...report.badCells.map(({ place, text }) => `${place}: ${text}`),
  ].join('\n');
  const entities = Object.fromEntries(reading.content?.entities.map((facts) => [facts.key, facts]) ?? []);
  return { ...reading.content, report, data, trouble, entities, notes: report.notes.join('\n') };
}

/** As `read`, for a file that must need nothing more. */
export async function clean(name, content, choices?) {
  const result = await read(name, content, choices);
  if (result.trouble) throw new Error(result.trouble);
  return result;
}

export const dataOf = async (name, content, choices?) => (await clean(name, content, choices)).data;
export const troubleOf = async (name, content, choices?) => (await read(name, content, choices)).trouble;

/** An XLSX file from rows by sheet name. */
export function workbook(sheets) {
  const cell = (value) => (value instanceof Date ? { value, type: Date, format: 'yyyy-mm-dd' } : value);
  return writeWorkbook(
    Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cell)) })),
  ).toBuffer();
}

/** One firm's flow, as `{ '2024-06-30': [value, months] }` in order of date. */
export function flowsOf({ series }, measure) {
  const points = series
    .filter((own) => own.measure === measure)
    .flatMap(({ days, values, months }) =>
      Array.from(days, (day, at) => [isoDate(day), [values[at], months]]),
    );
  return Object.fromEntries(points.sort());
}
