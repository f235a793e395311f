import { expect, it } from 'vitest';
import { buildDirectory } from '../../../app/series/entities.ts';

it('tells banks of one name apart by their keys, but not one bank under two keys', () => {
  const { entities } = buildDirectory([
    { key: '1', name: 'First State Bank' },
    { key: '2', name: 'First State Bank' },
    { key: '3', name: 'Harbour Bank' },
    { key: 'HRB', name: 'Harbour Bank', sameAs: '3' },
  ]);
  expect(entities.map(({ name }) => name)).toEqual([
    'First State Bank (1)',
    'First State Bank (2)',
    'Harbour Bank',
  ]);
});

it('names tickers only where they are plainly those of US financial firms, and never over a given name', () => {
  const namesOf = (keys, ...more) =>
    buildDirectory([...keys.split(' ').map((key) => ({ key })), ...more]).entities.map(({ name }) => name);
  expect(namesOf('C JPM GS MS AIG OTHER', { key: 'BAC', name: 'Given name' })).toEqual([
    'Citigroup (C)',
    'JPMorgan Chase (JPM)',
    'Goldman Sachs (GS)',
    'Morgan Stanley (MS)',
    'AIG',
    'OTHER',
    'Given name',
  ]);
  expect(namesOf('A B C')).toEqual(['A', 'B', 'C']);
  expect(namesOf('C JPM GS MS AIG X Y Z')).toContain('C');
});
