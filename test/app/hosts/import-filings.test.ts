import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { importedWorkspace, plimsoll, succeed } from '../../support/cli.ts';
import { scratch } from '../../support/scratch.ts';
import { parseCsv } from '../../support/shared.ts';
import { lines } from '../import/read.ts';

const listed = (command, workspace) => parseCsv(succeed(command, '-w', workspace, '--format', 'csv'));

describe('plimsoll import, of whole filings', () => {
  it('takes a folder as one import, names its bad schedule, and imports the rest when told to', () => {
    const folder = scratch('quarter');
    mkdirSync(folder);
    const files = {
      'Bulk POR': lines('IDRSSD\tFDIC Certificate Number\tFinancial Institution Name', '1\t77\tALPHA BANK'),
      'Schedule RC': lines('IDRSSD\tRCON2170', '1\t9000'),
      'Schedule RI': lines('IDRSSD\tRIAD4340', '1\t-40'),
      'Schedule RCN': 'Service unavailable',
    };
    for (const [name, text] of Object.entries(files))
      writeFileSync(join(folder, `FFIEC CDR Call ${name} 06302021.txt`), text);
    const workspace = importedWorkspace(
      scratch('banklist.csv', lines('Bank Name,City ,Cert ,Closing Date ', 'Alpha,Ashby,77,28-Jul-23')),
    );
    const before = readFileSync(workspace);
    expect(plimsoll('import', folder, '-w', workspace)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Schedule RCN 06302021.*--skip-bad-rows/),
    });
    expect(readFileSync(workspace).equals(before)).toBe(true);

    succeed('import', folder, '-w', workspace, '--skip-bad-rows');
    expect(succeed('series', '-w', workspace)).toBe(
      lines(
        'entity,measure,date,value,months,currency,estimated',
        '1,total_assets,2021-06-30,9,,USD,',
        '1,net_income,2021-06-30,-0.04,6,USD,',
      ),
    );
    expect(listed('entities', workspace)).toMatchObject([
      { name: 'ALPHA BANK', outcome: 'failed', outcome_date: '2023-07-28' },
    ]);
    succeed('undo', '2', '-w', workspace);
    expect(listed('entities', workspace)).toEqual([]);
  });

  it('asks about files that overwrite each other, and takes a flag for one of them', () => {
    const [first, second] = [5, 7].map((value, at) =>
      scratch(`${'ab'[at]}.csv`, lines('firm,date,Total assets (EUR m)', `AAA,2020-12-31,${value}`)),
    );
    expect(plimsoll('import', first, second, '-w', scratch('new.plimsoll'))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^b.csv would overwrite a.csv.*--for.*--overwrite/),
    });
    const values = (...flags) =>
      parseCsv(succeed('series', '-w', importedWorkspace(first, second, ...flags))).map(
        ({ entity, value }) => `${entity} ${value}`,
      );
    expect(values('--for', `${second}:entity=BBB`, '--for', 'b.csv:unit=billions')).toEqual([
      'AAA 5',
      'BBB 7000',
    ]);
    expect(values('--overwrite')).toEqual(['AAA 7']);
  });
});
