import * as fc from 'fast-check';
import { LuDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { assess, frontierPortfolio, returnRange } from '../../../../app/models/tail-risk/frontier.ts';
import { worstCaseByHighs } from '../../../../app/models/worst-case/big-m.ts';
import { highestReturn } from '../../../../app/models/worst-case/highest-return.ts';
import { Incumbent } from '../../../../app/models/worst-case/incumbent.ts';
import { LimitedProgram } from '../../../../app/models/worst-case/limited-program.ts';
import { TailSearch } from '../../../../app/models/worst-case/tail-search.ts';
import { worstCase } from '../../../../app/models/worst-case/worst-case.ts';
import { syntheticEvents, syntheticReturns, universeFrom } from '../../../support/trading.ts';

const dot = (a, b) => a.reduce((total, each, j) => total + each * b[j], 0);

function* choose(items, count, from = 0) {
  if (count === 0) return yield [];
  for (let i = from; i < items.length; i++)
    for (const rest of choose(items, count - 1, i + 1)) yield [items[i], ...rest];
}

/**
 * Exhaustive enumeration, with no linear program and no search. The portfolios that pass are a
 * union of polytopes, so a convex or linear function is greatest where enough of their faces meet.
 */
function passingVertices({ states, events, means, minWeight, maxWeight, tail }, expectedReturn, limits) {
  const unit = (asset) => Array.from(means, (_, j) => Number(j === asset));
  const equalities = [
    [Array.from(means, () => 1), 1],
    ...(expectedReturn === null ? [] : [[[...means], expectedReturn]]),
  ];
  const faces = [
    ...Array.from(means).flatMap((_, j) => [
      [unit(j), minWeight],
      [unit(j), maxWeight],
    ]),
    ...(limits.eventLosses ?? []).map((limit, k) => [[...events[k]], limit]),
    ...(limits.valueAtRisk === null ? [] : states.map((losses) => [[...losses], limits.valueAtRisk])),
  ];
  const vertices = [];
  for (const chosen of choose(faces, means.length - equalities.length)) {
    const system = [...equalities, ...chosen];
    const lu = new LuDecomposition(system.map(([row]) => row));
    if (Math.abs(lu.determinant) < 1e-16) continue;
    const weights = lu.solve(Matrix.columnVector(system.map(([, value]) => value))).to1DArray();
    const losses = states.map((state) => dot(weights, state)).sort((a, b) => b - a);
    const passes =
      weights.every((weight) => weight >= minWeight - 1e-10 && weight <= maxWeight + 1e-10) &&
      losses[tail.whole] <= (limits.valueAtRisk ?? Infinity) + 1e-11 &&
      (limits.eventLosses ?? []).every((limit, k) => dot(weights, events[k]) <= limit + 1e-11);
    const total = losses.reduce(
      (sum, loss, rank) => sum + loss * Math.max(0, Math.min(1, tail.size - rank)),
      0,
    );
    if (passes) vertices.push({ cvar: total / tail.size, expectedReturn: dot(weights, means) });
  }
  return vertices;
}

/** Tails from half a state to four; coarse returns make ties; fixed limits may be infeasible. */
const problems = fc
  .record({
    seed: fc.nat(),
    assets: fc.integer({ min: 3, max: 5 }),
    periods: fc.constantFrom(10, 12, 16, 20),
    confidence: fc.constantFrom(0.8, 0.75, 0.85, 0.9, 0.95),
    coarse: fc.boolean(),
    longOnly: fc.boolean(),
    position: fc.constantFrom(0, 0.2, 0.35, 0.5, 0.65, 0.8, 1),
    kind: fc.constantFrom('var', 'both', 'stress'),
    fixed: fc.constantFrom(null, null, -0.004, 0.01, 0.03),
  })
  .map(({ seed, assets, periods, confidence, coarse, longOnly, position, kind, fixed }) => {
    const returns = syntheticReturns(seed, assets, periods).map((row) =>
      row.map((each) => (coarse ? Math.round(each * 50) / 50 : each)),
    );
    const universe = universeFrom(
      returns,
      Object.values(syntheticEvents(assets)),
      confidence,
      longOnly ? 0 : -0.5,
    );
    const { lowest, highest } = returnRange(universe);
    const expectedReturn = lowest + position * (highest - lowest);
    const frontier = frontierPortfolio(universe, expectedReturn);
    const limits = {
      valueAtRisk: kind === 'stress' ? null : (fixed ?? frontier.valueAtRisk),
      eventLosses: kind === 'var' ? null : frontier.eventLosses.map((loss) => fixed ?? loss),
    };
    return { universe, expectedReturn, limits };
  })
  .filter(({ universe: { means } }) => Math.max(...means) - Math.min(...means) > 1e-6);

const cvarOf = ({ universe }, { weights }) => (weights ? assess(universe, weights).cvar : -Infinity);

function variableProblem(assets, periods, confidence, position = 0.2) {
  const universe = universeFrom(
    syntheticReturns(5, assets, periods),
    Object.values(syntheticEvents(assets)),
    confidence,
  );
  const expectedReturn = universe.means[0] + position * (returnRange(universe).highest - universe.means[0]);
  const frontier = frontierPortfolio(universe, expectedReturn);
  return {
    universe,
    expectedReturn,
    frontier,
    limits: { valueAtRisk: frontier.valueAtRisk, eventLosses: null },
  };
}

describe('the worst case', () => {
  it('equals exhaustive enumeration on small random problems, with no hint', async () => {
    await fc.assert(
      fc.property(problems, (problem) => {
        const vertices = passingVertices(problem.universe, problem.expectedReturn, problem.limits);
        const found = worstCase(problem);
        expect(found.proven).toBe(true);
        expect(cvarOf(problem, found)).toBeCloseTo(Math.max(...vertices.map(({ cvar }) => cvar)), 8);
      }),
      { seed: 4, numRuns: 400 },
    );
  });

  it('equals the big-M program in HiGHS', async () => {
    await fc.assert(
      fc.asyncProperty(problems, async (problem) => {
        const general = await worstCaseByHighs(problem);
        expect(general.proven).toBe(true);
        expect(cvarOf(problem, general)).toBeCloseTo(cvarOf(problem, worstCase(problem)), 6);
      }),
      { seed: 5, numRuns: 25 },
    );
  });

  it('brackets the optimum whenever time runs out', () => {
    const problem = variableProblem(7, 130, 0.96);
    const optimum = cvarOf(problem, worstCase(problem));
    const hurried = [0, 2, 8, 30, 60, 120].map((allowed) =>
      worstCase(problem, [problem.frontier.weights], Date.now() + allowed),
    );
    expect(hurried[0].proven).toBe(false);
    for (const found of hurried) {
      expect(cvarOf(problem, found)).toBeGreaterThanOrEqual(problem.frontier.cvar);
      expect(cvarOf(problem, found)).toBeLessThanOrEqual(optimum + 1e-9);
      expect(found.bound).toBeGreaterThanOrEqual(optimum - 1e-9);
    }
  });

  it('finds the optimum when it aims just below it, and nothing when it aims above', async () => {
    await fc.assert(
      fc.property(problems, (problem) => {
        const { universe, expectedReturn, limits } = problem;
        const optimum = worstCase(problem).bound;
        const program = new LimitedProgram(universe, expectedReturn, limits);
        const search = (aim, patience) => {
          const incumbent = new Incumbent(universe, program, Infinity);
          const unsearched = new TailSearch(universe, program, incumbent, {
            aim,
            patience,
            deadline: Infinity,
          }).run();
          return { found: incumbent.cvar, unsearched };
        };
        // As in a hurried search, the later ones inherit the ceilings of one that gave up at its first branch.
        const first = search(-Infinity, 0);
        expect(Math.max(first.found, first.unsearched)).toBeGreaterThanOrEqual(optimum - 1e-9);
        expect(Math.max(first.found, search(optimum - 1e-4, Infinity).found)).toBeCloseTo(optimum, 8);
        expect(search(optimum + 1e-4, Infinity).unsearched).toBe(-Infinity);
      }),
      { seed: 10, numRuns: 400 },
    );
  });

  it('gives the same digits whatever it starts from', () => {
    const problem = variableProblem(7, 150, 0.98);
    expect(worstCase(problem, [problem.frontier.weights])).toEqual(worstCase(problem));
  });
});

describe('the highest return within fixed limits', () => {
  it('equals exhaustive enumeration', async () => {
    await fc.assert(
      fc.property(
        problems.filter(({ universe }) => universe.means.length < 5),
        ({ universe, limits }) => {
          const expected = Math.max(
            ...passingVertices(universe, null, limits).map((vertex) => vertex.expectedReturn),
          );
          expect(highestReturn(universe, limits).best?.expectedReturn ?? -Infinity).toBeCloseTo(expected, 9);
        },
      ),
      { seed: 6, numRuns: 120 },
    );
  });
});
