// Estimates the shipped failure model, and prints it as the source of app/models/early-warning/shipped.ts.
//
//   node app/hosts/estimate/failure-model.ts "FFIEC CDR Call Bulk All Schedules 06302011.zip" banklist.csv
//
// The files are the FFIEC's Call Reports for 30 June 2011, and the FDIC's list of failed banks.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundled } from '../../import/filings/schedules.ts';
import { planImport } from '../../import/plan.ts';
import { estimateModel, type FailureModel } from '../../models/early-warning/index.ts';
import { Dataset } from '../../series/dataset.ts';
import { Engine } from '../../service/engine.ts';
import { readFiles, writeImport } from '../../service/import.ts';
import { silentJob } from '../../service/job.ts';
import { resolveAsOf } from '../../service/runner.ts';
import { filesAt } from '../cli/import-files.ts';

async function estimateFrom(paths: string[]): Promise<FailureModel> {
  const folder = mkdtempSync(join(tmpdir(), 'plimsoll-'));
  const engine = new Engine({ home: folder });
  try {
    const requests = bundled(paths.flatMap(filesAt)).map((file) => ({ file }));
    const readings = await readFiles(engine, requests, silentJob());
    const workspace = engine.open(join(folder, 'sample.plimsoll'), true);
    writeImport(workspace, planImport(readings.flat(), undefined));
    const { catalog } = workspace.view();
    const data = new Dataset(catalog, resolveAsOf(catalog, null));
    return estimateModel(data.withHindsight(), data.asOf);
  } finally {
    await engine.close();
    rmSync(folder, { recursive: true });
  }
}

const model = await estimateFrom(process.argv.slice(2));
const rounded = (_: string, value: unknown): unknown =>
  typeof value === 'number' ? Number(value.toPrecision(5)) : value;
const source = [
  "// Written by app/hosts/estimate/failure-model.ts, from the FFIEC's Call Reports and the FDIC's list of failed banks.",
  "import type { FailureModel } from './failure-model.ts';",
  '',
  `export const SHIPPED_MODEL: FailureModel = ${JSON.stringify(model, rounded)};`,
];
console.log(source.join('\n'));
