// Small files of invented banks, each of which was once misread or refused. cases.csv says what must come of each.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { SETTING_INFO } from '../../../app/import/settings.ts';
import { read } from './read.ts';

const fixture = (name) => readFileSync(new URL(`../../fixtures/cases/${name}`, import.meta.url));
const CASES = Papa.parse(fixture('cases.csv').toString(), { header: true, skipEmptyLines: true }).data;

function choicesIn(flags) {
  const [flag, value] = flags.split(' ');
  return flag ? { [value === 'fraction' ? 'rateUnit' : flag.slice(2)]: value } : {};
}

describe('files that mislead', () => {
  it.each(CASES)('$file', async ({ file, flags, entity, measure, date, value, currency, or_message }) => {
    const { data, series, trouble, notes, report } = await read(file, fixture(file), choicesIn(flags));
    const stored = trouble ? undefined : data[`${entity} ${measure}`]?.[date];
    if (or_message && stored === undefined) {
      const cures = report.questions.map(({ setting }) => SETTING_INFO[setting].flag);
      return expect([trouble, notes, ...cures].join('\n')).toContain(or_message);
    }
    expect(trouble).toBe('');
    expect(stored).toBe(Number(value));
    if (currency) expect(series.find((own) => own.measure === measure).currency).toBe(currency);
  });
});
