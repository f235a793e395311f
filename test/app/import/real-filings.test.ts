import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readFile } from '../../../app/import/read-file.ts';
import { Dataset } from '../../../app/series/dataset.ts';
import { dayOf, isoDate } from '../../../app/series/dates.ts';
import { allSeries, seriesIn } from '../../../app/series/filings.ts';
import { findingsOf } from '../../../app/service/import.ts';
import { engineOn, workspaceWith } from '../../support/engine.ts';
import { hasShared, shared, sharedCsv } from '../../support/shared.ts';

const readings = new Map();

async function reading(path) {
  if (!readings.has(path)) {
    const all = await readFile({
      file: { name: basename(path), bytes: readFileSync(shared(`data/${path}`)) },
    });
    expect(all.map(({ refusal, report }) => [refusal, report.questions, report.badCells])).toEqual([
      [undefined, [], []],
    ]);
    readings.set(path, all[0]);
  }
  return readings.get(path);
}

const contentOf = async (path) => (await reading(path)).content;
const JUNE_2011 = 'supervisory/call/FFIEC CDR Call Bulk All Schedules 06302011.zip';

describe.skipIf(!hasShared)('real filings', () => {
  const reference = hasShared ? sharedCsv('reference/filings.csv') : [];

  it.each([...new Set(reference.map(({ file }) => file))])(
    '%s gives the reference values, and adds up',
    async (file) => {
      const read = await reading(`supervisory/${file}`);
      const own = reference.filter((row) => row.file === file);
      const firms = new Set(own.map(({ entity }) => String(entity)));
      const found = new Map(
        allSeries(read.content, (key) => firms.has(key)).map(
          ({ entity, measure, days, values, months = null }) => [
            `${entity} ${measure}`,
            [isoDate(days[0]), values[0], months],
          ],
        ),
      );
      for (const { entity, measure, date, value, months } of own)
        expect(found.get(`${entity} ${measure}`), `${entity} ${measure}`).toEqual([
          date,
          expect.closeTo(value, 6),
          months,
        ]);
      // A wrong item would break an identity for most banks; a bank's own slip breaks it for one.
      const findings = findingsOf(read);
      expect(findings.length / read.content.entities.length).toBeLessThan(0.01);
      if (file.startsWith('call/'))
        expect(
          findings.filter(({ measure }) =>
            ['average_assets', 'pretax_income', 'total_assets'].includes(measure),
          ),
        ).toEqual([]);
    },
    60_000,
  );

  it("adds RC-N's classes up to the total that every bank reported in 2019", async () => {
    const path = 'supervisory/call/FFIEC CDR Call Bulk All Schedules 12312019.zip';
    const columns = Object.fromEntries(
      ['RCFD1403', 'RCON1403', 'RCFD1406', 'RCON1406'].map((code) => [code, 'ignore']),
    );
    const file = { name: basename(path), bytes: readFileSync(shared(`data/${path}`)) };
    const [{ content: added }] = await readFile({ file, choices: { columns } });
    const reported = await contentOf(path);
    for (const measure of ['noncurrent_loans', 'past_due_loans']) {
      const [sums, totals] = [seriesIn(added, measure), seriesIn(reported, measure)];
      const apart = [...totals].filter(
        ([key, { values }]) => !(Math.abs(sums.get(key)?.values[0] - values[0]) < 0.01),
      );
      expect([totals.size, apart]).toEqual([5227, []]);
    }
  }, 60_000);

  it("takes CET1 from the advanced approaches' column where the other holds a zero", async () => {
    const content = await contentOf('files/y9c/bhcf2003.txt');
    const { key } = content.entities.find(({ name }) => name.startsWith('SMBC AMERICAS'));
    const value = (measure) => seriesIn(content, measure).get(key).values[0];
    expect(value('cet1_capital') / value('rwa')).toBeCloseTo(0.1579, 4);
  });

  it('marks the banks that failed, from a list that comes before the filings', async () => {
    const batches = [await contentOf('supervisory/fdic/banklist.csv'), await contentOf(JUNE_2011)];
    const { catalog } = engineOn(workspaceWith(...batches)).workspace.view();
    const failedBy = (data) =>
      data.firms.filter((firm) => data.outcomeOf(firm)?.day > dayOf(2011, 6, 30)).length;
    const then = new Dataset(catalog, dayOf(2011, 6, 30));
    expect([batches[0].documents.length, failedBy(then)]).toEqual([567, 0]);
    expect(failedBy(then.withHindsight().until(dayOf(2013, 6, 30)))).toBe(100);
  }, 60_000);

  it("reads the EBA's exposures, whose adverse losses are EUR 336,268 m", async () => {
    const content = await contentOf('supervisory/eba/eba_exposures_2016.csv');
    const losses = sharedCsv('data/supervisory/eba/eba_impairments_2016.csv')
      .filter((row) => row.Country === 'Total' && row.Scenario.startsWith('Adverse'))
      .map((row) => {
        const measure = `loans_${row.Exposure.toLowerCase().replace(/\W+/g, '_')}`;
        return row.Impairment_rate * (seriesIn(content, measure).get(row.LEI_code)?.values[0] ?? 0);
      });
    expect(losses.reduce((a, b) => a + b)).toBeCloseTo(336_268, -0.5);
    expect([seriesIn(content, 'cet1_capital').size, content.series[0].currency]).toEqual([51, 'EUR']);
  });
});
