import { dot } from '../../math/statistics.ts';
import type { Universe } from '../tail-risk/index.ts';
import { LimitedProgram, type Limits } from './limited-program.ts';

export interface HighestReturn {
  /** Null if no portfolio was found that passes the limits. */
  best: { weights: number[]; expectedReturn: number } | null;
  proven: boolean;
}

const RETURN_TOLERANCE = 1e-12;

/**
 * The portfolio that earns most while it passes the limits. To do better than a program's optimum,
 * a portfolio must break the VaR limit in a state that binds there, so only those are branched on.
 */
export function highestReturn(universe: Universe, limits: Limits, deadline = Infinity): HighestReturn {
  const program = new LimitedProgram(universe, null, limits);
  const found: HighestReturn = { best: null, proven: true };
  const toBeat = (): number => (found.best?.expectedReturn ?? -Infinity) + RETURN_TOLERANCE;

  const search = (excuses: number): void => {
    if (program.maximise(universe.means, toBeat()) === 'optimal')
      found.best = { weights: [...program.weights], expectedReturn: dot(universe.means, program.weights) };
    const binding = program.bindingStates().filter((state) => program.open[state]);
    if (excuses === 0 || program.bound(universe.means, excuses, toBeat()) <= toBeat()) return;
    for (const [tried, state] of binding.entries()) {
      // The first branch is always followed to its end, so that even a hurried answer uses the whole tail.
      if (tried > 0 && Date.now() >= deadline) {
        found.proven = false;
        break;
      }
      program.open[state] = 0;
      program.excuse(state);
      search(excuses - 1);
      program.hold(state);
    }
    for (const state of binding) program.open[state] = 1;
  };
  search(universe.tail.whole);
  return found;
}
