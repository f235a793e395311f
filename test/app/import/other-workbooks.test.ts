import { utils, write } from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { dataOf, troubleOf } from './read.ts';

/** 31 December 2024 is day 45657 from 1900, and day 44195 from 1904. */
function workbookOf(bookType, date1904 = false) {
  const sheet = utils.aoa_to_sheet([
    ['In EUR bn'],
    [],
    ['bank', 'date', 'total_assets'],
    ['Söğüt', '', 1.234],
  ]);
  sheet.B4 = { t: 'n', v: date1904 ? 44_195 : 45_657, z: 'dd/mm/yyyy' };
  return write(
    { ...utils.book_new(sheet, 'Banks'), Workbook: { WBProps: { date1904 } } },
    { bookType, type: 'buffer' },
  );
}

const EXPECTED = { 'Söğüt total_assets': { '2024-12-31': 1234 } };

describe('workbooks other than XLSX', () => {
  it.each([['xls'], ['xls', true], ['ods'], ['xlsb'], ['xlml']])('reads %s', async (bookType, date1904?) =>
    expect(await dataOf('a.bin', workbookOf(bookType, date1904))).toEqual(EXPECTED),
  );

  it('reads them inside an archive', async () =>
    expect(await dataOf('a.zip', zipSync({ 'a.ods': workbookOf('ods') }))).toEqual(EXPECTED));

  it('refuses a cut file', async () =>
    expect(await troubleOf('a.xls', workbookOf('xls').subarray(0, 1500))).toContain('damaged'));

  it('refuses a small file that repeats a cell past the limit', async () => {
    const content =
      '<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="1000" office:value-type="float">';
    const bytes = zipSync({
      mimetype: strToU8('application/vnd.oasis.opendocument.spreadsheet'),
      'content.xml': strToU8(content),
    });
    expect(await troubleOf('a.ods', bytes)).toContain('1,000,000,000 cells');
  });
});
