import { describe, expect, it } from 'vitest';
import { fitGarch, garchResiduals } from '../../../../app/math/garch.ts';
import { RandomStream } from '../../../../app/math/random.ts';
import { mean, standardDeviation } from '../../../../app/math/statistics.ts';
import { fitFirm } from '../../../../app/models/srisk/fit.ts';
import { BLOCK } from '../../../../app/models/srisk/market-sampler.ts';
import {
  drawCrisisPaths,
  drawMixedPaths,
  joinBatches,
  steerToCrisis,
} from '../../../../app/models/srisk/paths.ts';
import { sectorCrisis } from '../../../../app/models/srisk/sector.ts';
import { matchedShocks, simulateGains, simulateLoss } from '../../../../app/models/srisk/simulation.ts';
import { simulatedUniverse } from '../../../support/simulated-market.ts';
import { plainCrisisPaths, plainDcc, plainFirmLoss, plainGarch } from './plain.ts';

const { days, market, returnsOf } = simulatedUniverse(0, 1500);
const returns = { days, market, firm: returnsOf('firm') };
const garch = fitGarch(market);
const fit = fitFirm({ returns, market: garch, asynchronous: false });
const pool = { days, values: garchResiduals(market, garch) };
const model = { garch, residuals: pool.values, horizon: 40 };

const plain = {
  market: { ...garch, ...plainGarch(market, garch) },
  firm: { ...fit.garch, ...plainGarch(returns.firm, fit.garch) },
};
plain.dcc = { ...fit.dcc, ...plainDcc(plain.firm.residuals, plain.market.residuals, fit.dcc) };

function estimate(fall, seed, effectivePaths) {
  const steering = steerToCrisis({ model, fall, seed });
  const paths = joinBatches(
    [0, 1].map((batch) =>
      drawCrisisPaths({ model, fall, seed, steering, batch, effectivePaths: effectivePaths / 2 }),
    ),
  );
  return { ...paths, ...simulateLoss({ returns, fit, pool, paths, targetError: 0 }) };
}

describe('the crisis simulation', () => {
  it('gives each path the plain twin’s loss', () => {
    const paths = drawMixedPaths({ model, fall: 0.2, seed: 1, effectivePaths: 200 });
    const gains = simulateGains({ returns, fit, pool, paths });
    for (let path = 0; path < gains.length; path += 7) {
      const drawn = Array.from(
        { length: model.horizon },
        (_, step) => paths.days[(Math.floor(path / BLOCK) * model.horizon + step) * BLOCK + (path % BLOCK)],
      );
      expect(-gains[path]).toBeCloseTo(plainFirmLoss(plain, drawn), 6);
    }
  });

  it('agrees with plain sampling where that is feasible', () => {
    const wanted = 3000;
    const { paths, probability } = plainCrisisPaths(
      plain.market,
      { fall: 0.15, horizon: model.horizon, wanted },
      new RandomStream(5),
    );
    const losses = paths.map((drawn) => plainFirmLoss(plain, drawn));
    const steered = estimate(0.15, 1, 20_000);
    expect(Math.abs(steered.probability - probability)).toBeLessThan(
      3.5 * Math.hypot(steered.probabilityError, probability / Math.sqrt(wanted)),
    );
    expect(Math.abs(steered.lrmes - mean(losses))).toBeLessThan(
      3.5 * Math.hypot(steered.standardError, standardDeviation(losses) / Math.sqrt(wanted)),
    );
  });

  it('reports standard errors that match the spread across seeds, for a rare crisis', () => {
    const runs = Array.from({ length: 60 }, (_, seed) => estimate(0.65, seed, 1000));
    expect(mean(runs.map((run) => run.probability))).toBeLessThan(1e-3);
    // With 60 seeds, a sample deviation is within 30% of the true one 999 times in 1,000.
    for (const [value, error] of [
      ['lrmes', 'standardError'],
      ['probability', 'probabilityError'],
    ]) {
      const ratio = standardDeviation(runs.map((run) => run[value])) / mean(runs.map((run) => run[error]));
      expect(Math.abs(ratio - 1)).toBeLessThan(0.3);
    }
  });

  it('lends a missing day the shock of the firm’s day with the nearest market residual', () => {
    const longer = { days: Int32Array.of(1, 2, 3, 4, 5), values: Float64Array.of(-5, 0.4, -2, 0, 1) };
    const shocks = { market: Float64Array.of(-2, 0, 1), own: Float64Array.of(10, 20, 30) };
    expect([...matchedShocks(longer, Int32Array.of(3, 4, 5), shocks)]).toEqual([10, 20, 10, 20, 30]);
  });
});

describe('the sector crisis', () => {
  it('matches a case worked on paper', () => {
    // The threshold is 0.2 / 0.8 × 600 = 150. Equity ends at 200, 120 and 90.
    const members = [
      { debt: 400, marketCap: 100, k: 0.2 },
      { debt: 200, marketCap: 100, k: 0.2 },
    ];
    const crisis = sectorCrisis(
      members,
      [Float32Array.of(0, -0.5, -0.75), Float32Array.of(0, -0.3, -0.35)],
      Float64Array.of(2, 0.75, 0.25),
    );
    expect(crisis.probability).toBeCloseTo(1 / 3, 12);
    expect(crisis.losses[0].mean).toBeCloseTo(0.5625, 6);
    expect(crisis.losses[1].mean).toBeCloseTo(0.3125, 6);
  });

  it('agrees with plain sampling of one firm', () => {
    const paths = drawMixedPaths({ model, fall: 0.2, seed: 3, effectivePaths: 8000 });
    const crisis = sectorCrisis(
      [{ debt: 320, marketCap: 100, k: 0.2 }],
      [simulateGains({ returns, fit, pool, paths })],
      paths.weights,
    );
    const random = new RandomStream(9);
    const draws = 60_000;
    const losses = Array.from({ length: draws }, () =>
      plainFirmLoss(
        plain,
        Array.from({ length: model.horizon }, () => Math.floor(random.uniform() * days.length)),
      ),
    ).filter((loss) => loss > 0.2);
    expect(Math.abs(crisis.probability - losses.length / draws)).toBeLessThan(
      3.5 * Math.hypot(crisis.probabilityError, Math.sqrt(losses.length) / draws),
    );
    expect(Math.abs(crisis.losses[0].mean - mean(losses))).toBeLessThan(
      3.5 * Math.hypot(crisis.losses[0].standardError, standardDeviation(losses) / Math.sqrt(losses.length)),
    );
  });
});
