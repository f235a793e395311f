import * as fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { DenseProgram } from '../../../app/math/dense-program.ts';

const highs = await loadHighs();
const SIZE = 4;
// Small whole numbers make ties, parallel rows and degenerate vertices common.
const vector = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: SIZE, maxLength: SIZE });
const rows = fc.array(
  fc.record({
    a: vector,
    bound: fc.integer({ min: -2, max: 6 }),
    equal: fc.integer({ min: 0, max: 7 }).map((n) => n === 7),
  }),
  { minLength: 1, maxLength: 14 },
);

function programOf(given) {
  const program = new DenseProgram(Array(SIZE).fill(-2), Array(SIZE).fill(3));
  for (const { a, bound, equal } of given) program.addRow(a, equal ? bound : -Infinity, bound);
  return program;
}

function byHighs(objective, given) {
  const sum = (a) => a.map((each, j) => `${each < 0 ? '-' : '+'} ${Math.abs(each)} x${j}`).join(' ');
  const text = [
    'Maximize',
    `o: ${sum(objective)}`,
    'Subject To',
    ...given.map(({ a, bound, equal }, i) => `r${i}: ${sum(a)} ${equal ? '=' : '<='} ${bound}`),
    'Bounds',
    ...objective.map((_, j) => `-2 <= x${j} <= 3`),
    'End',
  ];
  const { Status, ObjectiveValue } = highs.solve(text.join('\n'), { output_flag: false });
  return Status === 'Optimal' ? ObjectiveValue : -Infinity;
}

describe('a dense linear program', () => {
  it('has the optimum that HiGHS finds, or like it finds none', async () => {
    await fc.assert(
      fc.property(vector, rows, (objective, given) => {
        const program = programOf(given);
        const expected = byHighs(objective, given);
        expect(program.maximise(objective)).toBe(expected === -Infinity ? 'infeasible' : 'optimal');
        expect(program.value).toBeCloseTo(expected, 8);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('gives the same answer with only the rows of its support', async () => {
    await fc.assert(
      fc.property(vector, rows, (objective, given) => {
        const whole = programOf(given);
        whole.maximise(objective);
        const reduced = programOf(given.filter((_, i) => whole.support().includes(SIZE + i)));
        reduced.maximise(objective);
        expect(reduced.value).toBeCloseTo(whole.value, 8);
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  it('resumes after a bound moves, and stops early at a cutoff with a true bound', () => {
    const program = new DenseProgram([0, 0], [10, 10]);
    const row = program.addRow([1, 1], -Infinity, 4);
    program.addRow([1, 0], -Infinity, 3);
    program.maximise([2, 1]);
    expect([...program.point]).toEqual([expect.closeTo(3, 12), expect.closeTo(1, 12)]);
    program.setUpper(row, 6);
    program.resume();
    expect(program.value).toBeCloseTo(9, 12);
    expect(program.maximise([2, 1], 20)).toBe('cut off');
    expect(program.value).toBeGreaterThanOrEqual(9 - 1e-12);
    expect(program.value).toBeLessThanOrEqual(20);
  });
});
