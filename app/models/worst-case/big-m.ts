import { assess, tailRisk } from '../tail-risk/index.ts';
import { greatestLoss } from './limited-program.ts';
import { passes, type WorstCase, type WorstCaseProblem } from './worst-case.ts';

type Highs = Awaited<ReturnType<(typeof import('highs'))['default']>>;
let loading: Promise<Highs> | undefined;

/** How far past a limit HiGHS's own tolerances may leave a portfolio. */
const SOLVER_TOLERANCE = 1e-6;

const term = (coefficient: number, variable: string): string =>
  `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${variable}`;
const weighted = (coefficients: ArrayLike<number>): string =>
  Array.from(coefficients, (each, j) => term(each, `w${j}`)).join(' ');

/** The rows and bounds that every portfolio must meet, whatever its tail. */
function portfolioRules({ universe, expectedReturn, limits }: WorstCaseProblem): {
  rows: string[];
  bounds: string[];
} {
  const { events, means, minWeight, maxWeight } = universe;
  return {
    rows: [
      `${weighted(means.map(() => 1))} = 1`,
      `${weighted(means)} = ${expectedReturn}`,
      ...(limits.eventLosses ?? []).map((limit, event) => `${weighted(events[event])} <= ${limit}`),
    ],
    bounds: Array.from(means, (_, j) => `${minWeight} <= w${j} <= ${maxWeight}`),
  };
}

function lpText(objective: string, rows: string[], bounds: string[], binaries: string[] = []): string {
  const named = rows.map((row, index) => `r${index}: ${row}`);
  return [
    'Maximize',
    `value: ${objective}`,
    'Subject To',
    ...named,
    'Bounds',
    ...bounds,
    'Binary',
    ...binaries,
    'End',
  ].join('\n');
}

type Extremes = [mostLost: number, mostGained: number];

/** The big Ms: what those portfolios can lose and gain in each state. Undefined if there are none. */
function extremesOf(highs: Highs, problem: WorstCaseProblem): Extremes[] | undefined {
  const { states, means } = problem.universe;
  const { rows, bounds } = portfolioRules(problem);
  return highs.withModel({ format: 'lp', data: lpText(weighted(means), rows, bounds) }, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    if (model.getModelStatus() === highs.constants.modelStatus.infeasible) return undefined;
    const most = (losses: Float64Array): number => {
      losses.forEach((loss, j) => model.changeColCost(model.getColByName(`w${j}`), loss));
      model.run();
      const solved = model.getModelStatus() === highs.constants.modelStatus.optimal;
      return solved ? model.getObjectiveValue() + SOLVER_TOLERANCE : greatestLoss(losses, problem.universe);
    };
    return states.map((losses): Extremes => [most(losses), most(losses.map((loss) => -loss))]);
  });
}

/**
 * The worst case as a plain mixed-integer program, in LP format. Binary `whole_s` puts state s in
 * the tail, and `part_s` makes it the fractional one; `x_whole_s` and `x_part_s` are its loss if it
 * is so, and else zero. Only a whole state is excused from the VaR limit.
 */
function bigMProgram(problem: WorstCaseProblem, extremes: Extremes[]): string {
  const {
    universe: { states, tail },
    limits,
  } = problem;
  const roles = [{ role: 'whole', count: tail.whole, weight: 1 }];
  if (tail.fraction) roles.push({ role: 'part', count: 1, weight: tail.fraction });
  const objective: string[] = [];
  const binaries: string[] = [];
  const { rows, bounds } = portfolioRules(problem);
  for (const { role, count } of roles)
    rows.push(`${states.map((_, s) => `+ ${role}_${s}`).join(' ')} = ${count}`);
  states.forEach((losses, s) => {
    const gains = losses.map((loss) => -loss);
    const [mostLost, mostGained] = extremes[s];
    for (const { role, weight } of roles) {
      const [chosen, counted] = [`${role}_${s}`, `x_${role}_${s}`];
      objective.push(term(weight / tail.size, counted));
      binaries.push(chosen);
      bounds.push(`${counted} free`);
      rows.push(
        `${counted} ${term(-mostLost, chosen)} <= 0`,
        `${counted} ${weighted(gains)} ${term(mostGained, chosen)} <= ${mostGained}`,
      );
    }
    if (tail.fraction) rows.push(`whole_${s} + part_${s} <= 1`);
    if (limits.valueAtRisk !== null)
      rows.push(
        `${weighted(losses)} ${term(Math.min(0, limits.valueAtRisk - mostLost), `whole_${s}`)} <= ${limits.valueAtRisk}`,
      );
  });
  return lpText(objective.join(' '), rows, bounds, binaries);
}

/** The same answer as `worstCase`, from the general solver HiGHS: its fallback and its cross-check. */
export async function worstCaseByHighs(problem: WorstCaseProblem, deadline = Infinity): Promise<WorstCase> {
  const { universe } = problem;
  const ceiling = tailRisk(
    universe.states.map((losses) => greatestLoss(losses, universe)),
    universe.tail,
  ).cvar;
  if (Date.now() >= deadline) return { weights: null, bound: ceiling, proven: false };
  const highs = await (loading ??= import('highs').then(({ default: load }) => load()));
  const extremes = extremesOf(highs, problem);
  if (!extremes) return { weights: null, bound: -Infinity, proven: true };
  return highs.withModel({ format: 'lp', data: bigMProgram(problem, extremes) }, (model): WorstCase => {
    model.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      mip_abs_gap: 1e-8,
      mip_feasibility_tolerance: 1e-8,
    });
    if (deadline < Infinity)
      model.options.set({ time_limit: Math.max(0.01, (deadline - Date.now()) / 1000) });
    model.run();
    const { optimal, infeasible } = highs.constants.modelStatus;
    if (model.getModelStatus() === infeasible) return { weights: null, bound: -Infinity, proven: true };

    const { colValue } = model.getSolution();
    const found = Array.from(universe.means, (_, j) => colValue[model.getColByName(`w${j}`)]);
    const sound =
      Math.abs(found.reduce((total, weight) => total + weight) - 1) <= SOLVER_TOLERANCE &&
      passes(problem, found, SOLVER_TOLERANCE);
    if (sound && model.getModelStatus() === optimal)
      return { weights: found, bound: assess(universe, found).cvar, proven: true };
    const bound = Number(model.info.get('mip_dual_bound'));
    return {
      weights: sound ? found : null,
      bound: Number.isFinite(bound) ? Math.min(bound, ceiling) : ceiling,
      proven: false,
    };
  });
}
