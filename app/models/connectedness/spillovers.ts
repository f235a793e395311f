import { centred, combination, gram, normalised, principalAxes } from '../../math/principal-axes.ts';
import { dot, sum } from '../../math/statistics.ts';

type Vector = Float64Array;

/** With fewer observations than this for each coefficient of an equation, least squares fits noise. */
export const OBSERVATIONS_PER_COEFFICIENT = 3;
/** Ridge penalties to choose from, for series of unit length: 0.01 to 1,000. */
const PENALTIES = Array.from({ length: 21 }, (_, i) => 10 ** (i / 4 - 2));

export interface Spillovers {
  /** `shares[i][j]` is the share of i's forecast variance that comes with shocks to j. Each row adds up to 1. */
  shares: Vector[];
  /** A series' column and row, each without itself. */
  to: number[];
  from: number[];
  /** The mean of `from`. */
  total: number;
  /** The ridge penalty; zero for least squares. */
  penalty: number;
}

interface Autoregression {
  /** For each series, its coefficients on every series at lag 1, then at lag 2, and so on. */
  coefficients: Vector[];
  residuals: Vector[];
  penalty: number;
}

/** A VAR with a constant. With too few observations it is shrunk, by the penalty that cross-validates best. */
function fitAutoregression(series: readonly Vector[], lags: number): Autoregression {
  const count = series[0].length - lags;
  const targets = series.map((values) => centred(values.subarray(lags)));
  const regressors = Array.from({ length: lags }, (_, lag) =>
    series.map((values) => centred(values.subarray(lags - lag - 1, -lag - 1))),
  ).flat();
  const axes = principalAxes(regressors);
  const projections = targets.map((target) => Float64Array.from(axes, ({ scores }) => dot(scores, target)));

  const whole = sum(targets.map((target) => dot(target, target)));
  const onAxis = axes.map((_, a) => sum(projections.map((own) => own[a] ** 2)));
  const keptBy = (penalty: number): number[] => axes.map(({ size }) => size / (size + penalty));
  const crossValidated = (penalty: number): number => {
    const kept = keptBy(penalty);
    const unexplained = whole - sum(kept.map((share, a) => share * (2 - share) * onAxis[a]));
    return unexplained / (count - 1 - sum(kept)) ** 2;
  };
  const penalty =
    count >= OBSERVATIONS_PER_COEFFICIENT * (regressors.length + 1)
      ? 0
      : PENALTIES.reduce((best, next) => (crossValidated(next) < crossValidated(best) ? next : best));

  const kept = keptBy(penalty);
  const [directions, scores] = [axes.map((axis) => axis.direction), axes.map((axis) => axis.scores)];
  const fitted = projections.map((own) => own.map((value, a) => value * kept[a]));
  return {
    penalty,
    coefficients: fitted.map((own) =>
      combination(
        directions,
        own.map((value, a) => value / Math.sqrt(axes[a].size)),
      ),
    ),
    residuals: fitted.map((own, i) => combination(scores, own).map((value, t) => targets[i][t] - value)),
  };
}

/**
 * Generalised variance shares over `steps` steps (Diebold and Yilmaz, 2012). Each is the sum of squared
 * responses to a shock of one standard deviation. The forecast variance cancels when a row is scaled to 1.
 */
export function spillovers(series: readonly Vector[], lags: number, steps: number): Spillovers {
  const count = series.length;
  const { coefficients, residuals, penalty } = fitAutoregression(series.map(normalised), lags);
  const squares = series.map(() => new Float64Array(count));
  gram(residuals).forEach((covariances, source) => {
    // A series that its neighbours' past gives exactly has no shocks of its own.
    if (!(covariances[source] > 1e-20)) return;
    const response = covariances.map((value) => value / Math.sqrt(covariances[source]));
    const past = new Float64Array(count * lags);
    for (let step = 0; step < steps; step++) {
      if (step > 0) for (let i = 0; i < count; i++) response[i] = dot(coefficients[i], past);
      for (let i = 0; i < count; i++) squares[i][source] += response[i] ** 2;
      past.copyWithin(count, 0).set(response);
    }
  });
  const shares = squares.map((row, i) => {
    const total = sum(row);
    return row.map((value, j) => (total > 0 ? value / total : Number(i === j)));
  });
  const from = shares.map((row, i) => 1 - row[i]);
  const to = shares.map((own, j) => sum(shares.map((row) => row[j])) - own[j]);
  return { shares, to, from, total: sum(from) / count, penalty };
}
