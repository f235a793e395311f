import { createHash } from 'node:crypto';
import readWorkbook from 'read-excel-file/node';
import { defineTask } from '../analyses/task.ts';
import { dataProblem } from '../errors.ts';
import type { BatchContent } from '../series/batch.ts';
import { monthEnd, MS_PER_DAY, type Day } from '../series/dates.ts';
import type { Measure } from '../series/measures.ts';
import { seriesFrom } from '../series/series.ts';

const SHEETS: Record<string, Measure> = {
  Shares: 'price',
  Capitalizations: 'market_cap',
  Assets: 'total_assets',
  Equity: 'book_equity',
  'Separate Accounts': 'separate_accounts',
  CDS: 'cds_spread',
};

function dayIn(cell: unknown): Day {
  if (cell instanceof Date) return Math.floor(cell.getTime() / MS_PER_DAY);
  const quarter = /^Q([1-4]) (\d{4})$/.exec(String(cell));
  if (!quarter) throw dataProblem(`"${cell}" is not a date.`);
  return monthEnd(Number(quarter[2]), 3 * Number(quarter[1]));
}

/** Reads the SystemicRisk workbook. */
export const readFile = defineTask(
  'import',
  'readFile',
  async ({ name, bytes }: { name: string; bytes: Uint8Array }) => {
    const sheets = new Map((await readWorkbook(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data]));
    const [, index, ...firms] = (sheets.get('Shares')?.[0] ?? []).map(String);
    const groups = sheets
      .get('Groups')
      ?.slice(1)
      .flatMap(([group, , count]) => Array<string>(Number(count)).fill(String(group)));
    const content: BatchContent = {
      fileName: name,
      sha256: createHash('sha256').update(bytes).digest('hex'),
      format: 'SystemicRisk workbook',
      mapping: SHEETS,
      entities: [{ key: index, role: 'index' }, ...firms.map((key, i) => ({ key, group: groups?.[i] }))],
      series: [],
      documents: (sheets.get('Crises')?.slice(1) ?? []).map(([crisis, start, end]) => ({
        kind: 'crisis',
        name: String(crisis),
        body: { start: dayIn(start), end: dayIn(end) },
      })),
    };
    for (const [sheet, measure] of Object.entries(SHEETS)) {
      const [header = [], ...rows] = sheets.get(sheet) ?? [];
      for (const facts of content.entities) {
        const column = header.indexOf(facts.key);
        if (column < 0) continue;
        const points = rows.map((row): [Day, number] => [dayIn(row[0]), Number(row[column])]);
        while (measure !== 'separate_accounts' && points.at(-1)?.[1] === 0) {
          const day = points.pop()?.[0];
          if (measure === 'price') facts.leftOn = day;
        }
        content.series.push({ entity: facts.key, measure, currency: 'USD', ...seriesFrom(points) });
      }
    }
    return content;
  },
);
