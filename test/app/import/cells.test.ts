import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDate } from '../../../app/import/cells/dates.ts';
import { markShownBy, readNumber } from '../../../app/import/cells/numbers.ts';
import { isoDate, MS_PER_DAY } from '../../../app/series/dates.ts';

const SEEDED = { seed: 3, numRuns: 300 };
const dateOf = (cell, order = 'dmy', system = '1900') => {
  const day = readDate(cell, { order, system });
  return day === undefined ? undefined : isoDate(day);
};

describe('numbers', () => {
  const MARKS = {
    'en-US': 'point',
    'en-IN': 'point',
    'de-CH': 'point',
    'de-DE': 'comma',
    'fr-FR': 'comma',
    'sv-SE': 'comma',
    'nl-NL': 'comma',
  };
  const anyNumber = fc
    .tuple(fc.integer({ min: -1e12, max: 1e12 }), fc.constantFrom(1, 10, 100, 1000, 1e4))
    .map(([whole, scale]) => whole / scale);
  const anyLocale = fc.constantFrom(...Object.keys(MARKS));

  it('reads back what each locale writes, and never takes a cell as proof of the wrong mark', async () => {
    await fc.assert(
      fc.property(anyNumber, anyLocale, fc.boolean(), (value, locale, useGrouping) => {
        const text = value.toLocaleString(locale, { maximumFractionDigits: 4, useGrouping });
        expect(readNumber(text, MARKS[locale])).toBe(value);
        expect([MARKS[locale], 'either', undefined]).toContain(markShownBy(text));
      }),
      SEEDED,
    );
  });

  it('reads back accounting amounts with their currency', async () => {
    await fc.assert(
      fc.property(anyNumber, anyLocale, (value, locale) => {
        const text = value.toLocaleString(locale, {
          style: 'currency',
          currency: 'EUR',
          currencySign: 'accounting',
          maximumFractionDigits: 4,
        });
        expect(readNumber(text, MARKS[locale])).toEqual({ value, currency: 'EUR' });
      }),
      SEEDED,
    );
  });

  it.each([
    ['(1,234)', -1234],
    ['1234.5-', -1234.5],
    ['1.5E-03', 0.0015],
    ['.5', 0.5],
    ['-0.43%', { value: -0.43, unit: 'percent' }],
    ['$2.1bn', { value: 2.1, unit: 'billions', currency: 'USD' }],
    ...['', '.', 'NA', 'n/a', '#N/A N/A', '#DIV/0!', 'null', '–', 'k.A.'].map((text) => [text, NaN]),
    ...[
      '1,23',
      '1.2.3',
      '12 34',
      '0x10',
      'Infinity',
      '1e999',
      'about 5',
      '--5',
      '(5',
      '####',
      '2020-01-02',
    ].map((text) => [text, undefined]),
  ])('reads %j', (text, expected) => expect(readNumber(text, 'point')).toEqual(expected));
});

describe('dates', () => {
  // 1950 to 2049, which two digits can name.
  const anyDay = fc.integer({ min: -7305, max: 29219 });
  const ORDERS = {
    'en-GB': 'dmy',
    'en-US': 'mdy',
    'de-DE': 'dmy',
    'fr-FR': 'dmy',
    'es-ES': 'dmy',
    'it-IT': 'dmy',
    'pt-BR': 'dmy',
    'nl-NL': 'dmy',
    'pl-PL': 'dmy',
    'sv-SE': 'dmy',
  };

  it('reads back what each locale writes', async () => {
    await fc.assert(
      fc.property(
        anyDay,
        fc.constantFrom(...Object.keys(ORDERS)),
        fc.constantFrom('short', 'medium', 'long'),
        (day, locale, dateStyle) => {
          const text = new Date(day * MS_PER_DAY).toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });
          expect(dateOf(text, ORDERS[locale]), text).toBe(isoDate(day));
        },
      ),
      SEEDED,
    );
  });

  it('reads back serials of both systems, and timestamps at any offset', async () => {
    await fc.assert(
      fc.property(
        anyDay,
        fc.constantFrom('T00:00:00Z', ' 23:59:59-05:00', 'T00:30:00.000+0900', ' 4:00 PM', ' 16:00:00 EST'),
        (day, time) => {
          const date = isoDate(day);
          expect([
            dateOf(day + 25569.5),
            dateOf(String(day + 24107), 'dmy', '1904'),
            dateOf(date + time),
            dateOf(date.replaceAll('-', '')),
          ]).toEqual([date, date, date, date]);
        },
      ),
      SEEDED,
    );
  });

  it.each([
    '2008Q3',
    'Q3 2008',
    '2008-Q3',
    '3Q08',
    'Q3/08',
    'T3 2008',
    '3. Quartal 2008',
    '200809',
    200809,
    '2008-09',
    '09/2008',
    '2008M09',
    'Sep-08',
    'September 2008',
    '30SEP2008',
    'Tuesday, September 30, 2008',
  ])('takes %j for 30 September 2008', (cell) => expect(dateOf(cell)).toBe('2008-09-30'));

  it.each(['2021-02-29', '31/04/2020', '2008Q5', '200813', '2008.1', 'Total', '12', ''])(
    'refuses %j',
    (cell) => expect(dateOf(cell)).toBeUndefined(),
  );
});
