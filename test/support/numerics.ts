import { expect } from 'vitest';

/** Simpson's rule, as a plain check on closed forms. `steps` is even. */
export function integrate(f, from, to, steps = 20_000) {
  const width = (to - from) / steps;
  let total = f(from) + f(to);
  for (let i = 1; i < steps; i++) total += (i % 2 ? 4 : 2) * f(from + i * width);
  return (total * width) / 3;
}

/** Within a relative tolerance, so that a tiny value is held to as many digits as a large one. */
export function expectNear(actual, expected, tolerance, label = '') {
  expect(typeof actual, label).toBe('number');
  expect(Math.abs(actual - expected), `${label} ${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}
