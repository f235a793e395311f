import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Kernel } from '../../../app/math/simd/kernel.ts';

const formulaOf = (step, outputs = ['y']) => ({ inputs: ['a'], columns: ['u', 'v'], step, outputs });
const number = fc.double({ min: -8, max: 8, noNaN: true });

describe.each([
  ['single', Math.fround],
  ['double', (x) => x],
])('a kernel in %s precision', (precision, round) => {
  /** Any expression: its text, and its value in JavaScript, rounded after each operation. */
  const leaf = (text) => ({ text, value: (names) => names[text] ?? round(Number(text)) });
  const UNARY = { '-': (x) => -x, abs: Math.abs, sqrt: Math.sqrt };
  const BINARY = { '+': (x, y) => x + y, '-': (x, y) => x - y, '*': (x, y) => x * y, '/': (x, y) => x / y };
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'u', 'v', 'y', '0.1', '3').map(leaf),
      fc.tuple(fc.constantFrom(...Object.keys(UNARY)), tie('expression')).map(([name, x]) => ({
        text: `${name}(${x.text})`,
        value: (names) => round(UNARY[name](x.value(names))),
      })),
      fc
        .tuple(tie('expression'), fc.constantFrom(...Object.keys(BINARY)), tie('expression'))
        .map(([x, name, y]) => ({
          text: `(${x.text} ${name} ${y.text})`,
          value: (names) => round(BINARY[name](x.value(names), y.value(names))),
        })),
    ),
  }));

  it('gives each lane exactly what JavaScript does, on rows in order or picked', async () => {
    const rows = fc.array(fc.tuple(number, number), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.property(expression, rows, fc.boolean(), ({ text, value }, cells, picked) => {
        const layout = { precision, vectors: 2, picksPerStep: picked ? 11 : undefined };
        const kernel = new Kernel(formulaOf(`y += ${text} // a comment`), layout);
        const table = [0, 1].map((column) => Float64Array.from(cells, (row) => row[column]));
        const picks = Uint16Array.from({ length: 11 * cells.length }, (_, i) => (i * i) % cells.length);
        for (let lane = 0; lane < kernel.lanes; lane++) kernel.setInputs(lane, [lane - 1.5]);
        if (picked) kernel.runPicked(table, picks, 3);
        else kernel.run(table);
        for (let lane = 0; lane < kernel.lanes; lane++) {
          const expected = cells.reduce((y, _, step) => {
            const [u, v] = cells[picked ? picks[11 * step + 3 + lane] : step].map(round);
            return round(y + value({ a: lane - 1.5, u, v, y }));
          }, 0);
          expect(kernel.output(lane, 0)).toBe(expected);
        }
      }),
    );
  });

  it('runs its start before the first row and its end after the last, once each', () => {
    const kernel = new Kernel({ ...formulaOf('y += u'), start: 'y = 1', end: 'y = 10 * y' }, { precision });
    kernel.run([Float64Array.of(2, 4), Float64Array.of(0, 0)]);
    expect(kernel.output(0, 0)).toBe(70);
  });

  it('multiplies before it adds, and works from the left', () => {
    const kernel = new Kernel(formulaOf('y = 20 - u - v * 3 / 4 * -2'), { precision });
    kernel.run([Float64Array.of(5), Float64Array.of(2)]);
    expect(kernel.output(0, 0)).toBe(18);
  });

  it('splits a number exactly into mantissa and exponent', async () => {
    const kernel = new Kernel(formulaOf('m = mantissa(u)\ne = exponent(u)', ['m', 'e']), { precision });
    await fc.assert(
      fc.property(fc.double({ min: 1e-30, max: 1e30, noNaN: true }), (x) => {
        kernel.run([Float64Array.of(x), Float64Array.of(0)]);
        expect(Math.floor(kernel.output(1, 0))).toBe(1);
        expect(kernel.output(1, 0) * 2 ** kernel.output(1, 1)).toBe(round(x));
      }),
    );
  });

  it('makes room for a long table, and keeps its inputs', () => {
    const kernel = new Kernel(formulaOf('y += a * u + v'), { precision });
    kernel.setInputs(0, [2]);
    for (const rows of [200_000, 0, 7]) {
      kernel.run([new Float64Array(rows).fill(1), new Float64Array(rows).fill(3)]);
      expect(kernel.output(0, 0)).toBe(5 * rows);
    }
  });
});

it.each([
  ['y = a * w', /never sets w/],
  ['y = (a + u', /cannot be read/],
  ['y = a u', /cannot be read/],
  ['y = a ** 2', /cannot be read/],
  ['y -= a', /cannot be read/],
])('refuses the formula %s', (step, message) => {
  expect(() => new Kernel(formulaOf(step), { precision: 'double' })).toThrow(message);
});
