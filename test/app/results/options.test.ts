import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ANALYSES } from '../../../app/analyses/index.ts';
import { readOptions } from '../../../app/results/options.ts';

const SPECS = {
  k: { kind: 'number', default: 0.08, min: 0, max: 1, exclusive: true, unit: 'fraction' },
  caps: { kind: 'numbers', default: [1], min: 1, max: 20, integer: true },
  method: { kind: 'choice', default: 'a', choices: [{ value: 'a' }, { value: 'b' }] },
  on: { kind: 'boolean', default: false },
  from: { kind: 'date', default: null },
};

describe('options', () => {
  it('read the same from text as from values', async () => {
    await fc.assert(
      fc.property(
        fc.double({ min: 1e-9, max: 0.999, noNaN: true }),
        fc.uniqueArray(fc.integer({ min: 1, max: 20 }), { minLength: 1 }),
        fc.boolean(),
        (k, caps, on) => {
          expect(readOptions(SPECS, { k: String(k), caps: caps.join(', '), on: String(on) })).toEqual({
            k,
            caps,
            on,
            method: 'a',
            from: null,
          });
        },
      ),
    );
    expect(readOptions(SPECS, { k: '5.5%' }).k).toBe(0.055);
  });

  it.each([
    [{ k: '' }, /k must be a number above 0 and below 1/],
    [{ k: '0,08' }, /not "0,08"/],
    [{ caps: '1,2.5' }, /a whole number from 1 to 20/],
    [{ method: 'c' }, /one of a, b/],
    [{ on: 'maybe' }, /true or false/],
    [{ from: '2021-02-29' }, /a date such as/],
    [{ K: '0.1' }, /no option "K": the options are k, caps/],
  ])('refuse %j with the valid range', (given, message) => {
    expect(() => readOptions(SPECS, given)).toThrow(message);
  });

  it('accept their own defaults, in every analysis', () => {
    for (const { options } of ANALYSES) {
      const defaults = readOptions(options, {});
      expect(readOptions(options, JSON.parse(JSON.stringify(defaults)))).toEqual(defaults);
    }
  });
});
