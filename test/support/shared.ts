import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Real inputs and reference values, which may not be redistributed and so are read in place. */
export const shared = (path) => join(ROOT, '../shared', path);
export const hasShared = existsSync(shared('reference'));
export const WORKBOOK = shared('data/us-financials-2002-2019.xlsx');

/** Rows by column name, with numbers as numbers and blanks as null. */
export const parseCsv = (text) =>
  Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true, delimiter: ',' }).data;
export const sharedCsv = (path) => parseCsv(readFileSync(shared(path), 'utf8'));
