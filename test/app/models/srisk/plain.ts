// Plain twins of the SRISK kernels: the formulas as a textbook gives them, with nothing done for speed.
import { correlation } from '../../../../app/math/statistics.ts';

export function plainGarch(returns, { omega, alpha, gamma, beta }) {
  let h = returns.reduce((total, r) => total + r * r, 0) / returns.length;
  let logLikelihood = 0;
  const residuals = [];
  for (const r of returns) {
    logLikelihood -= 0.5 * (Math.log(2 * Math.PI) + Math.log(h) + (r * r) / h);
    residuals.push(r / Math.sqrt(h));
    h = omega + (alpha + (r < 0 ? gamma : 0)) * r * r + beta * h;
  }
  return { logLikelihood, residuals, h };
}

const nextQ = (q, x, y, { a, b, target }) => [
  1 - a - b + a * x * x + b * q[0],
  1 - a - b + a * y * y + b * q[1],
  (1 - a - b) * target + a * x * y + b * q[2],
];
const rhoOf = (q) => q[2] / Math.sqrt(q[0] * q[1]);

export function plainDcc(xs, ys, parameters) {
  let q = [1, 1, parameters.target];
  let logLikelihood = 0;
  const orthogonal = [];
  for (const [t, x] of xs.entries()) {
    const [y, rho] = [ys[t], rhoOf(q)];
    logLikelihood -=
      0.5 * (Math.log(1 - rho * rho) + (x * x + y * y - 2 * rho * x * y) / (1 - rho * rho) - x * x - y * y);
    orthogonal.push((x - rho * y) / Math.sqrt(1 - rho * rho));
    q = nextQ(q, x, y, parameters);
  }
  return { logLikelihood, orthogonal, q, rho: rhoOf(q) };
}

/** Nelder and Mead's simplex, which needs no derivatives. It maximises. */
function simplexSearch(f, start) {
  let points = [start, ...start.map((_, i) => start.map((x, j) => (i === j ? 0.8 * x : x)))].map((x) => ({
    x,
    value: f(x),
  }));
  for (let iteration = 0; iteration < 3000; iteration++) {
    points.sort((p, q) => q.value - p.value);
    const [best, worst] = [points[0], points.at(-1)];
    if (best.value - worst.value < 1e-7) break;
    const centre = start.map(
      (_, i) => points.slice(0, -1).reduce((total, { x }) => total + x[i], 0) / start.length,
    );
    const towards = (from, to, share) => {
      const x = from.map((entry, i) => entry + share * (to[i] - entry));
      return { x, value: f(x) };
    };
    let next = towards(centre, worst.x, -1);
    if (next.value > best.value)
      next = [next, towards(centre, worst.x, -2)].sort((p, q) => q.value - p.value)[0];
    else if (next.value <= points.at(-2).value) next = towards(centre, worst.x, 0.5);
    points =
      next.value > worst.value
        ? [...points.slice(0, -1), next]
        : points.map(({ x }) => towards(best.x, x, 0.5));
  }
  return points[0];
}

const bestOf = (f, starts) =>
  starts.map((start) => simplexSearch(f, start)).sort((p, q) => q.value - p.value)[0].x;

const GARCH_STARTS = [
  [0.02, 0.03, 0.1, 0.9],
  [0.25, 0.1, 0.2, 0.55],
];

export function plainGarchFit(returns, starts = GARCH_STARTS) {
  const variance = returns.reduce((total, r) => total + r * r, 0) / returns.length;
  const named = ([omega, alpha, gamma, beta]) => ({ omega: omega * variance, alpha, gamma, beta });
  const allowed = ([omega, alpha, gamma, beta]) =>
    omega > 0 && alpha >= 0 && alpha + gamma >= 0 && beta >= 0 && alpha + gamma / 2 + beta <= 0.9999;
  const parameters = named(
    bestOf((x) => (allowed(x) ? plainGarch(returns, named(x)).logLikelihood : -Infinity), starts),
  );
  return { ...parameters, ...plainGarch(returns, parameters) };
}

export function plainDccFit(xs, ys) {
  const target = correlation(xs, ys);
  const [a, b] = bestOf(
    ([a, b]) =>
      a >= 0 && b >= 0 && a + b <= 0.9999 ? plainDcc(xs, ys, { a, b, target }).logLikelihood : -Infinity,
    [
      [0.02, 0.96],
      [0.08, 0.3],
    ],
  );
  return { a, b, target, ...plainDcc(xs, ys, { a, b, target }) };
}

/** The log return of a series whose residual on each step is given. */
export function plainPath({ omega, alpha, gamma, beta, h }, residuals) {
  let total = 0;
  for (const z of residuals) {
    const r = Math.sqrt(h) * z;
    total += r;
    h = omega + (alpha + (r < 0 ? gamma : 0)) * r * r + beta * h;
  }
  return total;
}

/** The firm's capped loss along the drawn days. */
export function plainFirmLoss({ market, firm, dcc }, days) {
  let { q } = dcc;
  const residuals = days.map((day) => {
    const [rho, m] = [rhoOf(q), market.residuals[day]];
    const z = rho * m + Math.sqrt(1 - rho * rho) * dcc.orthogonal[day];
    q = nextQ(q, z, m, dcc);
    return z;
  });
  return -Math.min(1, Math.exp(plainPath(firm, residuals)) - 1);
}

/** Plain sampling: draws paths evenly until `wanted` have crashed, and returns those. */
export function plainCrisisPaths(market, { fall, horizon, wanted }, random) {
  const paths = [];
  let draws = 0;
  for (; paths.length < wanted; draws++) {
    const days = Array.from({ length: horizon }, () =>
      Math.floor(random.uniform() * market.residuals.length),
    );
    if (
      Math.exp(
        plainPath(
          market,
          days.map((day) => market.residuals[day]),
        ),
      ) <
      1 - fall
    )
      paths.push(days);
  }
  return { paths, probability: wanted / draws };
}
