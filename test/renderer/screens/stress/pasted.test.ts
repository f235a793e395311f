import { expect, it } from 'vitest';
import { readPasted, readPastedPath } from '../../../../renderer/screens/stress/pasted.ts';

const ASSETS = [
  { value: 'govt', label: 'Government bonds' },
  { value: 'gold', label: 'Gold' },
];

it('reads names or keys with percentages, and names the lines that it cannot read', () => {
  const text = 'Asset\tWeight\r\ngovernment bonds\t−12.5%\r\ngold\t7\r\nTin\t1\r\n';
  expect(readPasted(text, ASSETS, { min: -1, max: 1, unit: 'fraction' })).toEqual({
    values: { govt: -0.125, gold: 0.07 },
    unread: ['Asset', 'Tin'],
  });
});

it('reads thousands marks, and refuses a decimal comma or an empty cell', () => {
  expect(readPasted('govt\t1,200.5\ngold\t12,5\ngold\t', ASSETS, { min: 0, max: 1e6 })).toEqual({
    values: { govt: 1200.5 },
    unread: ['gold', 'gold'],
  });
});

it('reads a pasted path whole, or not at all', () => {
  const range = { min: 0, max: 1, unit: 'fraction' };
  expect(readPastedPath('1.5%\t2\r\n', range)).toEqual([0.015, 0.02]);
  expect(readPastedPath('1.5\n\n2', range)).toBeUndefined();
});
