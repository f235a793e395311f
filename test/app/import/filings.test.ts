import { describe, expect, it } from 'vitest';
import { clean, dataOf, lines, troubleOf } from './read.ts';

const LEI = 'SYNTHETIC0000000AA01';

describe('regulatory filings', () => {
  it('reads FR Y-9C in bulk, in any case and with a row of dashes', async () => {
    const { data, entities, notes } = await clean(
      'bhcf0303.txt',
      lines(
        'bhck8274^rssd9017^rssd9001^rssd9999^bhck2170^bhcp2170',
        '--------^--------^--------^--------^--------^--------',
        '900^"ALPHA ^ CO"^11^20180930^215200^7',
        '^SMALL CO^12^20180930^^7',
      ),
    );
    expect(data).toEqual({
      '11 total_assets': { '2018-09-30': 215.2 },
      '11 tier1_capital': { '2018-09-30': 0.9 },
    });
    expect(Object.values(entities)).toMatchObject([{ name: 'ALPHA ^ CO', identifiers: { rssd: '11' } }]);
    expect(notes).toContain('1 firm with none');
  });

  it("reads one holding company's items, and prefers standardised RWA", async () => {
    const text = lines(
      'ItemName,Description,Value',
      'Institution Name,,"ALPHA, INC."',
      'Report Date,Numeric,20221231',
      'ID_RSSD,Identifier,11',
      'BHCWA223,Advanced,9000',
      'BHCAA223,RWA,8000',
      'BHCWP859,CET1,1000',
    );
    expect(await dataOf('a.csv', text)).toEqual({
      '11 rwa': { '2022-12-31': 8 },
      '11 cet1_capital': { '2022-12-31': 1 },
    });
  });

  it('prefers consolidated Call Report items, and never reads domestic offices as the bank', async () => {
    const text = lines(
      '"IDRSSD"\tRCFD2170\tRCON2170\t',
      '\tTOTAL ASSETS\tTOTAL ASSETS\t',
      '21\t9000\t7000\t',
      '22\t\t5000\t',
      '23\tCONF\t\t',
    );
    expect(await dataOf('FFIEC CDR Call Schedule RC 06302005(1 of 2).txt', text)).toEqual({
      '21 total_assets': { '2005-06-30': 9 },
      '22 total_assets': { '2005-06-30': 5 },
    });
    expect(await troubleOf('FFIEC CDR Call Schedule RCH 06302005.txt', text)).toContain('holds no value');
    expect(await troubleOf('renamed.txt', text)).toMatch(/^date\?/);
  });

  it.each([
    ['183106', '183107'],
    ['213106', '213107'],
    ['2531006', '2531007'],
    ['993402', '993434'],
  ])('reads only the actuals of the EBA stress test with item %s', async (cet1, rwa) => {
    const rows = [
      [202012, cet1, 11, 9],
      [202012, cet1, 1, 10],
      [202012, rwa, 11, 80],
      [202112, cet1, 2, 11],
      [202112, cet1, 3, 7],
    ];
    const text = lines(
      'Country_code,LEI_Code,Bank_name,Period,Item,Scenario,Amount',
      ...rows.map((row) => `AT,${LEI},Alpha,${row}`),
      `OT,${'X'.repeat(20)},Others,${rows[1]}`,
    );
    expect(await dataOf('TRA_OTH.csv', text)).toEqual({
      [`${LEI} cet1_capital`]: { '2020-12-31': 10 },
      [`${LEI} rwa`]: { '2020-12-31': 80 },
    });
  });

  it('leaves out summary items of a stress test whose leverage ratio does not bear them out', async () => {
    const text = (ratio) =>
      lines(
        'LEI_Code,Period,Item,Scenario,Amount',
        ...[
          [6, 9],
          [10, 10],
          [11, 200],
          [12, ratio],
        ].map(([item, amount]) => `${LEI},202612,${2731000 + item},1,${amount}`),
      );
    expect(Object.keys(await dataOf('a.csv', text(0.05)))).toHaveLength(3);
    expect(Object.keys(await dataOf('a.csv', text(0.7)))).toEqual([`${LEI} cet1_capital`]);
  });

  it.each(['19', '25'])('reads the totals of the EBA transparency exercise of 20%s', async (year) => {
    const rows = [
      ['20133', 0, 12],
      ['21010', 0, 300],
      ['21010', 1, 40],
      ['20421', 0, 5],
      ['20411', 0, 20],
    ];
    const { series } = await clean(
      'tr.csv',
      lines(
        'LEI_Code,NSA,Period,Item,ASSETS_FV,Amount',
        ...rows.map((row) => `${LEI},DE,201906,${year}${row}`),
      ),
    );
    expect(
      series.map(({ measure, values, currency, horizonDays }) => [measure, ...values, currency, horizonDays]),
    ).toEqual([
      ['tier1_capital', 12, 'EUR', undefined],
      ['total_assets', 300, 'EUR', undefined],
      ['var_99', 5, 'EUR', 10],
    ]);
  });
});
