import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { retainedShare } from '../../../app/bank/buffer.ts';
import { LEVELS, RULEBOOK } from '../../../app/bank/rulebook.ts';
import { rulesFor } from '../../../app/bank/rules.ts';
import {
  BASEL_III,
  SHIPPED_RULEBOOKS,
  US_PROMPT_CORRECTIVE_ACTION as US,
} from '../../../app/bank/shipped-rulebooks.ts';
import { judge } from '../../../app/bank/verdict.ts';
import { verdictInWords } from '../../../app/exhibits/bank/verdict.ts';
import { parseIsoDate } from '../../../app/series/dates.ts';

const FULL = { start: 0.045, width: 0.025 };

/** Ratios are in per cent. */
function verdictOf(rulebook, date, percentages, particulars = {}) {
  const ratios = Object.fromEntries(
    Object.entries(percentages).map(([id, capital]) => [id, { capital, base: 100 }]),
  );
  return judge(
    ratios,
    rulesFor(rulebook, {
      day: parseIsoDate(date),
      reportsExposure: 'exposure_leverage' in ratios,
      ...particulars,
    }),
  );
}
const SOUND = { cet1: 12, tier1_ratio: 13, total_capital: 15, tier1_leverage: 9 };

describe('the conservation buffer', () => {
  it.each([
    [0.045, 1, 1],
    [0.05125, 1, 0.8],
    [0.0575, 0.8, 0.6],
    [0.06375, 0.6, 0.4],
    [0.07, 0.4, 0],
  ])('at a CET1 ratio of %f retains %f, and %f just above', (ratio, at, above) => {
    expect([ratio - 1e-9, ratio, ratio + 1e-9].map((each) => retainedShare(each, FULL))).toEqual([
      at,
      at,
      above,
    ]);
  });

  it('keeps a boundary that division misses by a bit, and sits on top of a higher minimum', () => {
    expect(retainedShare(0.07 + Number.EPSILON, FULL)).toBe(0.4);
    expect(retainedShare(0.075, { ...FULL, start: 0.055 })).toBe(0.4);
  });
});

describe('US prompt corrective action', () => {
  // The lines of 12 CFR 324.403(b).
  it.each([
    ['total_capital', [10, 8, 6]],
    ['tier1_ratio', [8, 6, 4]],
    ['cet1', [6.5, 4.5, 3]],
    ['tier1_leverage', [5, 4, 3, 2]],
  ])('moves down a category just below each line for %s', (id, lines) => {
    const at = (value) => verdictOf(US, '2015-06-30', { ...SOUND, [id]: value }).category;
    expect(lines.map(at)).toEqual(US.categories.slice(0, lines.length).map(({ name }) => name));
    expect(lines.map((line) => at(line - 0.001))).toEqual(
      US.categories.slice(1, lines.length + 1).map(({ name }) => name),
    );
  });

  it('asks for no CET1 before 2015, and for 6% of Tier 1', () => {
    const figures = { tier1_ratio: 6, total_capital: 10, tier1_leverage: 5 };
    expect(verdictOf(US, '2014-12-31', figures).category).toBe('Well capitalised');
    expect(verdictOf(US, '2015-03-31', figures)).toMatchObject({
      category: 'Adequately capitalised at best',
      untested: ['cet1'],
    });
  });

  it.each([
    ['2020-03-31', 9],
    ['2020-06-30', 8],
    ['2021-12-31', 8.5],
    ['2022-03-31', 9],
    ['2026-09-30', 8],
  ])('holds an electing bank on %s to %d%% alone', (date, least) => {
    const at = (value) => verdictOf(US, date, { tier1_leverage: value }, { electsCommunityRatio: true });
    expect([least, least - 0.01, 3.9].map((value) => at(value).category)).toEqual([
      'Well capitalised',
      'Under the community bank ratio',
      'Undercapitalised',
    ]);
    expect(at(least - 1).capitalNeeded).toBeCloseTo(1, 10);
  });
});

describe('Basel III', () => {
  const basel = (percentages, date = '2020-12-31', particulars) =>
    verdictOf(BASEL_III, date, { exposure_leverage: 5, ...percentages }, particulars);

  it('tests 8% on total capital, and not on Tier 1', () => {
    expect(basel({ cet1: 7.5, tier1_ratio: 7.5, total_capital: 11 }, '2015-12-31').level).toBe('sound');
    expect(basel({ cet1: 7.5, tier1_ratio: 7.5, total_capital: 7.9 }).breaches).toEqual(['total_capital']);
  });

  it('phases the minimums and the buffer in', () => {
    const levels = ['2013', '2015'].map((year) => basel({ ...SOUND, cet1: 4 }, `${year}-06-30`).level);
    expect(levels).toEqual(['sound', 'breach']);
    expect(
      ['2015', '2016', '2017', '2018', '2019'].map(
        (year) => basel({ ...SOUND, cet1: 5.5 }, `${year}-06-30`).retained,
      ),
    ).toEqual([0, 0, 0.4, 0.6, 0.8]);
  });

  it('counts towards the buffer only the CET1 that other minimums leave', () => {
    expect(verdictInWords(basel({ cet1: 10, tier1_ratio: 10, total_capital: 10 }))).toBe(
      'CET1 ratio 10.0%, under the top of the buffer at 10.5%',
    );
  });

  it('holds a bank to a minimum of its own', () => {
    expect(basel(SOUND, '2020-12-31', { ownCet1: 0.125 })).toMatchObject({
      breaches: ['cet1'],
      capitalNeeded: expect.closeTo(0.5),
    });
    expect(basel(SOUND, '2020-12-31', { ownLeverage: 0.06 }).breaches).toEqual(['exposure_leverage']);
  });

  it('never passes a test that could not be made, unless narrower capital passes it', () => {
    expect(basel({ cet1: 7.5, tier1_ratio: 7.5 }, '2015-12-31')).toMatchObject({
      category: 'Partly tested',
      untested: ['total_capital'],
    });
    expect(basel({ cet1: 12 }).level).toBe('sound');
    expect(verdictOf(BASEL_III, '2020-12-31', {}).category).toBe('Not assessed');
  });

  it('shows enough digits to tell a ratio from the line that it misses', () => {
    expect(verdictInWords(basel({ ...SOUND, cet1: 4.49 }))).toBe(
      'CET1 ratio 4.49%, under the minimum of 4.5%',
    );
  });
});

it('never improves with less capital, and the capital needed cures every breach', async () => {
  const percent = fc.double({ min: -2, max: 14, noNaN: true });
  const bank = fc.record({
    cet1: percent,
    tier1_ratio: percent,
    total_capital: percent,
    tier1_leverage: percent,
  });
  const plus = (figures, amount) =>
    Object.fromEntries(Object.entries(figures).map(([id, value]) => [id, value + amount]));
  await fc.assert(
    fc.property(
      fc.constantFrom(...SHIPPED_RULEBOOKS),
      fc.integer({ min: 2010, max: 2026 }),
      bank,
      (rulebook, year, figures) => {
        const at = (amount) => verdictOf(rulebook, `${year}-12-31`, plus(figures, amount));
        expect(LEVELS.indexOf(at(-0.5).level)).toBeGreaterThanOrEqual(LEVELS.indexOf(at(0).level));
        expect(at(at(0).capitalNeeded + 1e-9).breaches).toEqual([]);
      },
    ),
    { seed: 11 },
  );
});

it('ships rulebooks that obey the schema, which refuses rising thresholds', () => {
  expect(SHIPPED_RULEBOOKS.map((each) => RULEBOOK.schema.safeParse(each).success)).toEqual([true, true]);
  const periods = [
    { from: '2020-01-01', buffer: 0, tests: [{ ratio: 'cet1', thresholds: [0.04, 0.05, null, null] }] },
  ];
  expect(RULEBOOK.schema.safeParse({ ...US, periods }).error.message).toMatch(/must not rise/);
});
