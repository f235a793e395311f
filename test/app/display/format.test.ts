import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fixed, formatAmount, formatCell, formatValue, listed } from '../../../app/display/format.ts';
import { fromTo } from '../../../app/exhibits/projection/wording.ts';
import { tableAsCsv } from '../../../app/report/csv.ts';
import { parseCsv } from '../../support/shared.ts';

describe('figures for reading', () => {
  it('choose a scale, and never show 1,000 of one', () => {
    expect(
      [0.3, 215.2, 999.7, 127_586.2, 999_990, -1500].map((amount) => formatAmount(amount, 'EUR')),
    ).toEqual(['EUR 0.3 m', 'EUR 215 m', 'EUR 1.0 bn', 'EUR 127.6 bn', 'EUR 1.00 tn', 'EUR −1.5 bn']);
    expect(listed(['A', 'B', 'C', 'D'], 2)).toBe('A, B and 2 more');
  });

  it('never fall from a figure to the same one', () => {
    expect([fromTo(0.1014, 0.1009), fromTo(0.104, 0.091)]).toEqual([
      'just below today’s 10.1%',
      'from 10.4% to 9.1%',
    ]);
  });

  it('stop at a column’s ceiling', () => {
    const column = { format: 'percent', ceiling: 1 };
    expect([1, 82.753].map((share) => formatCell(share, column, {}))).toEqual(['100.0%', '>100%']);
  });

  it('never show as zero what is not', async () => {
    await fc.assert(
      fc.property(
        fc.double({ min: -1e12, max: 1e12, noNaN: true }).filter(Boolean),
        fc.constantFrom('amount', 'percent', 'number', 'multiple'),
        (value, format) => {
          expect(formatValue(value, format)).toMatch(/[1-9]/);
        },
      ),
    );
  });
});

describe('CSV', () => {
  it('gives back any number unrounded, and any plain text', async () => {
    const row = fc.record(
      {
        name: fc.string().map((text) => `x${text}`),
        value: fc.double({ min: -1e15, max: 1e15, noNaN: true }).map((value) => value + 0),
      },
      { noNullPrototype: true },
    );
    await fc.assert(
      fc.property(fc.array(row), (rows) => {
        expect(parseCsv(tableAsCsv({ columns: [{ key: 'name' }, { key: 'value' }], rows }))).toEqual(rows);
      }),
    );
  });
});

it('rounds and marks thousands exactly as Intl does', async () => {
  const decimal = fc.tuple(fc.nat(), fc.nat(9)).map(([whole, places]) => Number(`${whole}5e-${places}`));
  await fc.assert(
    fc.property(
      fc.oneof(decimal, fc.double({ min: 0, max: 1e22, noNaN: true })),
      fc.nat(8),
      (size, digits) => {
        const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
        expect(fixed(size, digits)).toBe(size.toLocaleString('en-GB', places));
      },
    ),
    { numRuns: 3000 },
  );
});
