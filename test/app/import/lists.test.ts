import { describe, expect, it } from 'vitest';
import { clean, lines, troubleOf } from './read.ts';

describe('lists', () => {
  const documentsOf = async (name, ...rows) => (await clean(name, lines(...rows))).documents;

  it('reads stress events, wide or long', async () => {
    const expected = [
      { kind: 'stress-event', name: '9/11', body: { returns: { bills: 0.002, stocks: -0.15 } } },
    ];
    expect(await documentsOf('a.csv', 'event,bills,stocks', '9/11,0.002,-0.15')).toEqual(expected);
    expect(await documentsOf('a.csv', 'Event;Asset;Return', '9/11;bills;0,2%', '9/11;stocks;-15%')).toEqual(
      expected,
    );
  });

  it('reads books of weights or amounts, and refuses weights that do not add up', async () => {
    expect(await documentsOf('desk.csv', 'asset,weight', 'bills,125', 'stocks,-25', 'Total,100')).toEqual([
      { kind: 'book', name: 'desk', body: { basis: 'weights', positions: { bills: 1.25, stocks: -0.25 } } },
    ]);
    expect(await documentsOf('a.csv', 'book,asset,amount (bn)', 'X,bills,1.5', 'Y,bills,2')).toMatchObject([
      { name: 'X', body: { basis: 'amounts', positions: { bills: 1500 } } },
      { name: 'Y' },
    ]);
    expect(await troubleOf('a.csv', lines('asset,weight', 'bills,0.5', 'stocks,0.3'))).toContain(
      'sum to 80.0%',
    );
  });

  it('takes rounded weights that miss 100% by half a point, as the analyses do', async () => {
    const [book] = await documentsOf('a.csv', 'asset,weight', 'bills,0.5', 'stocks,0.495');
    expect(book.body.positions).toEqual({ bills: 0.5, stocks: 0.495 });
  });

  it('names a position that has no number', async () => {
    const rows = ['bills,0.5', 'stocks,N/A', 'bonds,', 'Total,'];
    expect((await clean('a.csv', lines('asset,amount (m)', ...rows))).notes).toContain(
      'No amount is given for stocks and bonds:',
    );
    expect(await troubleOf('a.csv', lines('asset,weight', ...rows))).toContain(
      'No weight is given for stocks and bonds.',
    );
    expect((await clean('a.csv', lines('asset,weight', 'bills,1'))).notes).toBe('');
  });

  it('reads aliases, and refuses one code for two institutions', async () => {
    const { entities } = await clean('a.csv', lines('ticker,RSSD ID,name', 'AAA,0001234,Alpha'));
    expect(entities).toMatchObject({
      AAA: { name: 'Alpha', identifiers: { rssd: '1234' } },
      1234: { sameAs: 'AAA' },
    });
    expect(await troubleOf('a.csv', lines('ticker,rssd', 'AAA,1', 'BBB,1'))).toContain(
      'an earlier row gives it to AAA',
    );
  });
});
