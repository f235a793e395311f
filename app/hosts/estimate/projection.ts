// Estimates the capital projection's equations, and prints the source of app/models/projection/shipped.ts:
//   node app/hosts/estimate/projection.ts FDIC_TIME_SERIES.xlsx FED_HISTORIC_DOMESTIC.csv > shipped.ts
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { dataProblem, Problem } from '../../errors.ts';
import { readFile } from '../../import/read-file.ts';
import { toShip } from '../../models/projection/index.ts';
import type { StoredDocument } from '../../series/batch.ts';
import { ECONOMIC_HISTORY, INDUSTRY_HISTORY } from '../../series/documents-projection.ts';

async function documentsIn(path: string): Promise<StoredDocument[]> {
  const [{ content, refusal, report }] = await readFile({
    file: { name: basename(path), bytes: readFileSync(path) },
  });
  const [bad] = report.badCells;
  if (!content || bad) throw dataProblem(refusal ?? `${path}, ${bad.place}: ${bad.text}.`);
  return content.documents;
}

async function sourceFrom(paths: string[]): Promise<string> {
  const documents = (await Promise.all(paths.map(documentsIn))).flat();
  const [industry, history] = [INDUSTRY_HISTORY, ECONOMIC_HISTORY].map(({ kind, schema }) =>
    documents.filter((document) => document.kind === kind).map(({ body }) => schema.parse(body)),
  );
  return [
    "// Written by app/hosts/estimate/projection.ts, from the time series of the FDIC's Quarterly Banking Profile",
    "// and the Federal Reserve's history of its scenario variables. Do not edit it by hand.",
    "import type { Shipped } from './shipping.ts';",
    '',
    `export const SHIPPED: Shipped = ${JSON.stringify(toShip(industry, history))};\n`,
  ].join('\n');
}

try {
  process.stdout.write(await sourceFrom(process.argv.slice(2)));
} catch (error) {
  if (!(error instanceof Problem)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
