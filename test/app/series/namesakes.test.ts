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
