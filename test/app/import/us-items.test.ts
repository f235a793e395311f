import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readFile } from '../../../app/import/read-file.ts';
import { seriesIn } from '../../../app/series/filings.ts';
import { succeed } from '../../support/cli.ts';
import { dated, workspaceWith } from '../../support/engine.ts';
import { hasShared, shared } from '../../support/shared.ts';

const CALL = 'data/supervisory/call/FFIEC CDR Call Bulk All Schedules 12312012.zip';
const Y9C = 'data/supervisory/y9c/bhcf2209.txt';

/** Each bank's cells by their codes, split without the importer. */
function rawBanks(texts, separator, wanted) {
  const banks = new Map();
  for (const text of texts) {
    const [codes, ...rows] = text.split(/\r?\n/).map((line) => line.replaceAll('"', '').split(separator));
    for (const row of rows.filter(([id]) => /^\d+$/.test(id))) {
      const cells = banks.get(row[0]) ?? {};
      codes.forEach((code, at) => wanted.has(code) && row[at] && (cells[code] = Number(row[at])));
      banks.set(row[0], cells);
    }
  }
  return banks;
}

/** For each measure, the codes that add up to it; of several lists, the first that the bank fills in. */
async function expectItems(path, texts, separator, measures) {
  const banks = rawBanks(texts, separator, new Set(measures.flat().flatMap((list) => list.split(' '))));
  const [{ content }] = await readFile({ file: { name: basename(path), bytes: readFileSync(shared(path)) } });
  for (const [measure, ...choices] of measures) {
    const stored = seriesIn(content, measure);
    const scale = measure === 'unrealised_losses_excluded' ? 1 : 1000;
    const pairs = content.entities.flatMap(({ key, identifiers }) => {
      const cells = banks.get(identifiers?.rssd) ?? {};
      const codes = choices
        .map((list) => list.split(' '))
        .find((list) => list.every((code) => code in cells));
      return codes ? [[key, codes.reduce((total, code) => total + cells[code], 0) / scale]] : [];
    });
    expect(pairs.length, measure).toBeGreaterThan(300);
    expect(
      pairs.filter(([key, value]) => !(Math.abs(stored.get(key)?.values[0] - value) < 1e-6)),
      measure,
    ).toEqual([]);
  }
}

const consolidatedOrDomestic = (measure, ...items) => [
  measure,
  ...['RCFD', 'RCON'].map((prefix) => items.map((item) => prefix + item).join(' ')),
];
const bands = (asset, first) =>
  ['3m', '1y', '3y', '5y', '15y', 'long'].map((band, at) =>
    consolidatedOrDomestic(`repricing_${asset}_${band}`, `A${first + at}`),
  );

describe.skipIf(!hasShared)('US items that have no reference value', () => {
  it('are the sums of their cells for every bank in the Call Reports', async () => {
    const texts = Object.values(unzipSync(readFileSync(shared(CALL)))).map((bytes) => strFromU8(bytes, true));
    await expectItems(CALL, texts, '\t', [
      ['loans_first_lien', 'RCON5367'],
      ['loans_junior_lien', 'RCON5368 RCON1797'],
      ['loans_commercial_property', 'RCON1460 RCONF160 RCONF161'],
      ['loans_business', 'RCFD1763 RCFD1764', 'RCON1766'],
      consolidatedOrDomestic('loans_cards', 'B538'),
      consolidatedOrDomestic('loans_consumer', 'B539', 'K137', 'K207'),
      ['provisions', 'RIAD4230'],
      ['dividends', 'RIAD4460 RIAD4470'],
      ...bands('securities', 549),
      ...bands('pass_throughs', 555),
      ...bands('mortgages', 564),
      ...bands('loans', 570),
    ]);
  }, 60_000);

  it('are so for every holding company in the FR Y-9C', async () => {
    await expectItems(Y9C, [readFileSync(shared(Y9C), 'latin1')], '^', [
      ['loans_business', 'BHCK1763 BHCK1764', 'BHCKKX56'],
      ['dividends', 'BHCK4460 BHCK4598'],
      ['unrealised_losses_excluded', 'BHCAP838'],
      ['repricing_all_securities_1y', 'BHCK0383'],
      ['repricing_all_securities_5y', 'BHCK0384'],
      ['repricing_all_securities_long', 'BHCK0387'],
    ]);
  });

  it('are added when a file of which only a few items were kept is imported again', () => {
    const path = workspaceWith({
      fileName: basename(Y9C),
      sha256: createHash('sha256')
        .update(readFileSync(shared(Y9C)))
        .digest('hex'),
      entities: [{ key: '1031449', identifiers: { rssd: '1031449' } }],
      series: [dated('1031449', 'total_assets', { '2022-09-30': 212_868 }, { currency: 'USD' })],
    });
    const stored = () => succeed('series', '-w', path, '--entity', '1031449');
    expect(stored()).not.toContain('htm_fair_value');
    succeed('import', shared(Y9C), '-w', path);
    expect(stored()).toContain('htm_fair_value');
    expect(stored().match(/,total_assets,/g)).toHaveLength(1);
  });
});
