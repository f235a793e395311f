import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { expandWildcards } from '../../../app/hosts/cli/wildcards.ts';
import { scratch } from '../../support/scratch.ts';

describe('wildcards', () => {
  const folder = scratch();
  const within = (names) => names.map((name) => join(folder, name));
  const files = ['b.csv', 'A.CSV', 'bxcsv', '.hidden.csv', '~$book.xlsx', 'book.xlsx', 'q [1] (Ж).txt'];
  for (const path of within([...files, '2019/q1.csv', '2020/q1.csv', '2020/q10.csv', 'old.csv/inner'])) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, '');
  }

  it.each([
    [['*.csv'], ['A.CSV', 'b.csv']],
    [
      ['*.xlsx', 'absent.csv'],
      ['book.xlsx', 'absent.csv'],
    ],
    [['20*/q?.csv'], ['2019/q1.csv', '2020/q1.csv']],
    [['*/q1.csv'], ['2019/q1.csv', '2020/q1.csv']],
    [['q [1] (ж)*'], ['q [1] (Ж).txt']],
  ])('expand %j', (patterns, expected) => {
    expect(expandWildcards(within(patterns))).toEqual(within(expected));
  });

  it.each(['*.zip', 'absent/*.csv'])('name %s, which matches nothing', (pattern) => {
    expect(() => expandWildcards(within([pattern]))).toThrow(`No file matches ${join(folder, pattern)}`);
  });
});
