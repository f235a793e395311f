// People's own tables, which only happen to share a heading or a word with a publisher's file.
import { describe, expect, it } from 'vitest';
import { clean, dataOf, lines } from './read.ts';

const DAY = '2020-12-31';
const onDay = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, { [DAY]: value }]));

describe('a column of certificates or CIKs', () => {
  it.each([
    ['a.csv', ['bank,cert', 'Alpha,101', 'Beta,102'], { Alpha: { fdic: '101' }, Beta: { fdic: '102' } }],
    ['ZZB.csv', ['cik', '999'], { ZZB: { cik: '999' } }],
    ['data.csv', ['cik', '999'], { 999: { cik: '999' } }],
    ['a.csv', ['cert', '101', '102'], { 101: { fdic: '101' }, 102: { fdic: '102' } }],
    ['a.csv', ['bank,cert', 'First,101', 'First,102'], { 101: { fdic: '101' }, 102: { fdic: '102' } }],
  ])('is the key of %s with %j only where names will not do', async (name, [headings, ...rows], expected) => {
    const { entities } = await clean(
      name,
      lines(`${headings},date,assets`, ...rows.map((row) => `${row},${DAY},5`)),
    );
    expect(
      Object.fromEntries(Object.values(entities).map(({ key, identifiers }) => [key, identifiers])),
    ).toEqual(expected);
  });
});

describe('a table of firms', () => {
  it.each([
    ['firm,cert,repdte,total_assets,dep', `A,101,${DAY},5,3`],
    ['firm,TIME_PERIOD,measure,OBS_VALUE', 'A,2020-Q4,total_assets,5'],
    ['firm,date,scale,total_assets', `A,${DAY},2,5`],
    ['firm,date,scale,total_assets', `A,${DAY},Large,5`],
    ['firm,year,last_review,total_assets', 'A,2020,2022-06-30,5'],
    ['firm,date,total_assets,loans_npl', `A,${DAY},5,1`],
  ])('is read as it stands under %s', async (...rows) => {
    const { data, entities } = await clean('a.csv', lines(...rows));
    expect([data, entities.A.role]).toEqual([onDay({ 'A total_assets': 5 }), undefined]);
  });

  it.each([
    'Figures in this table are preliminary',
    'Business unit: Retail',
    'Values in brackets are negative',
    'Amounts in accordance with IFRS',
  ])('needs no answer for the title %s', async (title) =>
    expect(await dataOf('a.csv', lines(title, 'firm,date,assets', `A,${DAY},5`))).toEqual(
      onDay({ 'A total_assets': 5 }),
    ),
  );

  it('keeps liabilities that all but equal the assets, where equity is the difference', async () =>
    expect(
      await dataOf('a.csv', lines('firm,date,assets,liabilities,equity', `A,${DAY},1000000,999950,50`)),
    ).toEqual(onDay({ 'A total_assets': 1e6, 'A total_liabilities': 999_950, 'A book_equity': 50 })));

  it('is not held up by a question about its details, which an answer brings back', async () => {
    const text = lines('firm;date;Total assets;Loans', `A;${DAY};86000;1.234`);
    const { data, notes } = await clean('a.csv', text);
    expect([data, notes]).toEqual([
      onDay({ 'A total_assets': 86_000 }),
      expect.stringMatching(/details were left out.*"1.234"/),
    ]);
    expect((await dataOf('a.csv', text, { decimal: 'comma' }))['A loans']).toEqual({ [DAY]: 1234 });
  });
});

it("takes a filing's items for classes of assets among returns", async () =>
  expect(await dataOf('returns.csv', lines('date,Gold,Mortgage securities', `${DAY},0.01,0.02`))).toEqual(
    onDay({ 'Gold return': 0.01, 'Mortgage securities return': 0.02 }),
  ));
