import { describe, it } from 'vitest';
import { studentCdf, studentQuantile } from '../../../app/math/student-t.ts';
import { expectNear } from '../../support/numerics.ts';

describe("Student's t and its normal limit", () => {
  it('has the closed-form quantiles at 1 and 2 degrees of freedom', () => {
    for (const p of [1e-9, 0.01, 0.05, 0.4]) {
      expectNear(studentQuantile(p, 1), -1 / Math.tan(Math.PI * p), 1e-9);
      expectNear(studentQuantile(p, 2), (2 * p - 1) / Math.sqrt(2 * p * (1 - p)), 1e-9);
    }
  });

  it('inverts the normal far into the tail', () => {
    for (const p of [0.01, 1.1e-5, 1e-5, 1e-12, 1e-20, 1e-100, 1e-299])
      expectNear(studentCdf(studentQuantile(p, Infinity), Infinity), p, 1e-10);
  });
});
