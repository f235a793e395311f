import { spawnSync } from 'node:child_process';
import { appendFileSync, copyFileSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readFile } from '../../app/import/read-file.ts';
import { median } from '../../app/math/statistics.ts';
import { Dataset } from '../../app/series/dataset.ts';
import { isoDate, monthEnd } from '../../app/series/dates.ts';
import { Workspace } from '../../app/service/workspace.ts';
import { insertBatch, setBatchUndone } from '../../db/batches.ts';
import { openDatabase } from '../../db/connection.ts';
import { scratch } from '../support/scratch.ts';
import { hasShared, ROOT, shared, WORKBOOK } from '../support/shared.ts';
import { report, timed } from './measure.ts';

const DAYS = 5000;
const USAGE_AT_EXIT = `require('node:worker_threads').isMainThread && process.on('exit', () => console.error('\\n' + JSON.stringify(process.resourceUsage())));`;

/** A whole Node process: its seconds, processor seconds and peak memory in MB. */
function measured(...words) {
  const started = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--require', scratch('usage.cjs', USAGE_AT_EXIT), ...words],
    { encoding: 'utf8', cwd: ROOT, maxBuffer: 2 ** 30 },
  );
  if (status !== 0) throw new Error(stderr);
  const usage = JSON.parse(stderr.trim().split('\n').at(-1));
  return {
    seconds: (performance.now() - started) / 1000,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: usage.maxRSS / 1024,
  };
}

const CLI = join(ROOT, 'out/main/cli.cjs');
const importing = (file, workspace = scratch('bench.plimsoll')) =>
  measured(CLI, 'import', file, '-w', workspace);

/** Synthetic prices, written a day at a time. */
function pricesFile(shape, firmCount) {
  const firms = Array.from({ length: firmCount }, (_, at) => `BANK${at}`);
  const path = scratch('prices.csv', shape === 'wide' ? `date,${firms}\n` : 'firm,date,price\n');
  for (let day = 0; day < DAYS; day++) {
    const date = isoDate(11_000 + Math.floor((day * 7) / 5));
    const prices = firms.map((_, firm) => (50 + 10 * Math.sin(day / 7 + firm)).toFixed(4));
    appendFileSync(
      path,
      shape === 'wide'
        ? `${date},${prices}\n`
        : firms.map((firm, at) => `${firm},${date},${prices[at]}\n`).join(''),
    );
  }
  return path;
}

const atScale = (shape) => () => {
  const [tenth, full] = [120, 1200].map((firms) => {
    const file = pricesFile(shape, firms);
    const run = importing(file);
    const label = `${firms} firms × ${DAYS} days, ${Math.round(statSync(file).size / 2 ** 20)} MB`;
    report(`${label}: time`, run.seconds, 's', `${run.cpuSeconds.toFixed(1)} processor seconds`);
    report(`${label}: peak memory`, run.megabytes, 'MB');
    return run;
  });
  report('Ten times the data: time', full.seconds / tenth.seconds, '×');
  report('Ten times the data: memory', full.megabytes / tenth.megabytes, '×');
};

const QUARTER = 'data/supervisory/call/FFIEC CDR Call Bulk All Schedules 12312012.zip';
const QUARTER_COUNT = 40;
const ROUNDS = 5;

const medianRun = (runs) =>
  Object.fromEntries(Object.keys(runs[0]).map((figure) => [figure, median(runs.map((run) => run[figure]))]));

/** A copy that has been written to today, and so has had its daily check for damage. */
function usedCopy(workspace) {
  const copy = scratch('copy.plimsoll');
  copyFileSync(workspace, copy);
  const db = openDatabase(copy);
  setBatchUndone(db, 1, false);
  db.close();
  return copy;
}

function reportRun(label, { seconds, cpuSeconds, megabytes }) {
  report(`${label}: time`, seconds, 's', `${cpuSeconds.toFixed(1)} processor seconds`);
  report(`${label}: peak memory`, megabytes, 'MB');
}

/** The archive under another date. Only the names change, so they are rewritten in place. */
function redated(zip, day) {
  const [year, month, dayOfMonth] = isoDate(day).split('-');
  const text = zip
    .toString('latin1')
    .replaceAll(/(?<=FFIEC CDR Call \w+ \w+ )12312012/g, month + dayOfMonth + year);
  return scratch(`quarter ${isoDate(day)}.zip`, Buffer.from(text, 'latin1'));
}

function readLatest(workspace, measureCount) {
  const { catalog } = new Workspace(openDatabase(workspace), workspace).view();
  const data = new Dataset(catalog, catalog.span.last);
  const measures = data.measures.slice(0, measureCount);
  return data.firms.map(({ key }) => measures.map((measure) => data.latest(key, measure)));
}

async function fortyQuarters() {
  if (!hasShared) return console.log('  Skipped: needs ../shared.');
  const zip = readFileSync(shared(QUARTER));
  const days = Array.from({ length: QUARTER_COUNT }, (_, at) => monthEnd(2003, 3 * (at + 1)));
  const workspace = scratch('quarters.plimsoll');
  const [firstZip, lastZip] = [days[0], days.at(-1)].map((day) => redated(zip, day));
  importing(firstZip, workspace);
  const [{ content }] = await readFile({ file: { name: 'quarter.zip', bytes: zip } });
  for (const day of days.slice(1, -1)) {
    const db = openDatabase(workspace);
    insertBatch(db, { ...content, filings: [{ ...content.filings[0], day }] });
    db.close();
  }
  // In turns, each from the same state, since one timing of either says too little about a ratio.
  const pairs = Array.from({ length: ROUNDS }, () => {
    const copy = usedCopy(workspace);
    const pair = [importing(firstZip), importing(lastZip, copy)];
    rmSync(copy);
    return pair;
  });
  const [first, last] = [0, 1].map((side) => medianRun(pairs.map((pair) => pair[side])));
  importing(lastZip, workspace);
  reportRun('The first quarter of 7,150 banks', first);
  reportRun('The fortieth', last);
  const inProcessorTime = `${(last.cpuSeconds / first.cpuSeconds).toFixed(2)} in processor time`;
  report('The fortieth over the first', last.seconds / first.seconds, '×', inProcessorTime);
  report('The workspace', statSync(workspace).size / 2 ** 20, 'MB');
  const { seconds, cpuSeconds } = await timed(() => readLatest(workspace, 30));
  report(
    'Opening it, and the last 30 figures of every bank',
    seconds,
    's',
    `${cpuSeconds.toFixed(1)} processor seconds`,
  );
  const overviews = Array.from({ length: ROUNDS }, () => measured(CLI, 'run', 'overview', '-w', workspace));
  reportRun('The Overview', medianRun(overviews));
}

export const cases = {
  'import forty quarters of Call Reports': fortyQuarters,
  'import the workbook': () => {
    if (!hasShared) return console.log('  Skipped: needs ../shared.');
    const script = `const library = require('read-excel-file/node'); (library.default ?? library)(fs.readFileSync(${JSON.stringify(WORKBOOK)}))`;
    const pairs = Array.from({ length: 5 }, () => [measured('-e', script), importing(WORKBOOK)]);
    const best = (side, figure) => Math.min(...pairs.map((pair) => pair[side][figure]));
    report('A process that only reads it with the XLSX library', best(0, 'seconds'), 's', 'best of 5');
    report('The whole import command', best(1, 'seconds'), 's', 'best of 5');
    report(
      'Ratio',
      best(1, 'seconds') / best(0, 'seconds'),
      '×',
      `${(best(1, 'cpuSeconds') / best(0, 'cpuSeconds')).toFixed(2)} in processor time`,
    );
  },
  'import wide prices': atScale('wide'),
  'import long prices': atScale('long'),
};
