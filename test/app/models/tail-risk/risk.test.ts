import * as fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { sum } from '../../../../app/math/statistics.ts';
import { backtest, kupiec, mostStressed, trafficLight } from '../../../../app/models/tail-risk/backtest.ts';
import { contributions } from '../../../../app/models/tail-risk/contributions.ts';
import { eventKeys } from '../../../../app/models/tail-risk/events.ts';
import { assess, frontierPortfolio, returnRange } from '../../../../app/models/tail-risk/frontier.ts';
import { tailOf, tailRisk } from '../../../../app/models/tail-risk/tail.ts';
import { syntheticReturns, universeFrom } from '../../../support/trading.ts';

const highs = await loadHighs();

/** Equations (1), (2) and (5) of Alexander, Baptista and Yan (2012) as printed, in whole numbers. */
function asPrinted(losses, percent) {
  const count = (test) => losses.filter(test).length;
  const valueAtRisk = [...losses]
    .sort((a, b) => a - b)
    .find((z) => 100 * count((loss) => loss <= z) >= percent * losses.length);
  const atOrBelow = count((loss) => loss <= valueAtRisk) / losses.length;
  const beyond = sum(losses.filter((loss) => loss > valueAtRisk)) / losses.length;
  return { valueAtRisk, cvar: ((atOrBelow - percent / 100) * valueAtRisk + beyond) / (1 - percent / 100) };
}

/** The least CVaR as one linear program with a variable for every state. */
function leastCvar({ states, means, tail }, expectedReturn) {
  const times = (row) =>
    Array.from(row, (each: number, j) => `${each < 0 ? '-' : '+'} ${Math.abs(each)} w${j}`).join(' ');
  const text = [
    `Minimize\no: z ${states.map((_, s) => `+ ${1 / tail.size} u${s}`).join(' ')}`,
    `Subject To\nbudget: ${times(means.map(() => 1))} = 1\nmean: ${times(means)} = ${expectedReturn}`,
    ...states.map((losses, s) => `s${s}: ${times(losses)} - z - u${s} <= 0`),
    'Bounds\nz free',
    ...Array.from(means, (_, j) => `-0.5 <= w${j} <= 1.5`),
    'End',
  ];
  return highs.solve(text.join('\n'), { output_flag: false }).ObjectiveValue;
}

describe('VaR and CVaR', () => {
  it('take the fourth-largest loss and the mean of the three largest, of 300 at 99%', () => {
    const losses = Array.from({ length: 300 }, (_, i) => ((i * 7) % 300) + 1);
    expect(tailRisk(losses, tailOf(300, 0.99))).toMatchObject({ valueAtRisk: 297, cvar: 299 });
    expect(tailOf(10, 0.9)).toEqual({ size: 1, whole: 1, fraction: 0 });
  });

  it('follow the paper’s equations through ties, fractional tails and thin ones', async () => {
    await fc.assert(
      fc.property(
        fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 2, maxLength: 60, size: 'max' }),
        fc.integer({ min: 51, max: 99 }),
        (losses, percent) => {
          const [found, expected] = [
            tailRisk(losses, tailOf(losses.length, percent / 100)),
            asPrinted(losses, percent),
          ];
          expect(found.valueAtRisk).toBe(expected.valueAtRisk);
          expect(found.cvar).toBeCloseTo(expected.cvar, 10);
        },
      ),
      { seed: 7, numRuns: 500 },
    );
  });

  it('split into contributions that are each weight times the slope of the risk', () => {
    const universe = universeFrom(syntheticReturns(1, 4, 130), [], 0.975);
    const weights = [0.2, -0.3, 0.6, 0.5];
    const parts = contributions(universe, weights);
    for (const measure of ['valueAtRisk', 'cvar']) {
      const risk = assess(universe, weights)[measure];
      expect(sum(parts[measure])).toBeCloseTo(risk, 14);
      weights.forEach((weight, j) => {
        const slope = (assess(universe, weights.with(j, weight + 1e-7))[measure] - risk) / 1e-7;
        expect(parts[measure][j]).toBeCloseTo(weight * slope, 8);
      });
    }
  });

  it('share the weight of tied states equally', () => {
    const universe = universeFrom(
      [
        [-0.1, 0],
        [0, -0.1],
        [0.1, 0.1],
        [0.1, 0.1],
      ],
      [],
      0.75,
    );
    expect(contributions(universe, [0.5, 0.5])).toEqual({
      valueAtRisk: [0.025, 0.025],
      cvar: [0.025, 0.025],
    });
  });
});

describe('the mean-CVaR frontier', () => {
  it('has the least CVaR that HiGHS finds', async () => {
    await fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 2, max: 9 }),
        fc.constantFrom(0.9, 0.97, 0.995),
        fc.integer({ min: 0, max: 10 }),
        (seed, assets, confidence, tenths) => {
          const universe = universeFrom(syntheticReturns(seed, assets, 90), [], confidence);
          const { lowest, highest } = returnRange(universe);
          const target = lowest + (tenths / 10) * (highest - lowest);
          const found = frontierPortfolio(universe, target);
          expect(found.expectedReturn).toBeCloseTo(target, 10);
          expect(found.cvar).toBeCloseTo(leastCvar(universe, target), 7);
        },
      ),
      { seed: 8, numRuns: 60 },
    );
  });

  it('breaks a tie by the loss in the first event, and then by the order of the assets', () => {
    const twins = syntheticReturns(2, 2, 50).map(([bills, shares]) => [bills, shares, shares]);
    const weightsWith = (events) => {
      const universe = universeFrom(twins, events, 0.9);
      return frontierPortfolio(universe, (universe.means[0] + universe.means[1]) / 2).weights;
    };
    const near = (weights) => weights.map((weight) => expect.closeTo(weight, 9));
    expect(weightsWith([[0, -0.2, -0.1]])).toEqual(near([0.5, -0.5, 1]));
    expect(weightsWith([[0, -0.1, -0.1]])).toEqual(near([0.5, 1, -0.5]));
  });
});

describe('the backtest', () => {
  it('has Basel’s zones for 250 days at 99%', () => {
    expect([0, 4, 5, 9, 10].map((exceptions) => trafficLight(exceptions, 250, 0.99))).toEqual([
      'Green',
      'Green',
      'Yellow',
      'Yellow',
      'Red',
    ]);
    expect(trafficLight(0, 3, 0.99)).toBe('Green');
  });

  it('gives Kupiec’s ratio', () => {
    expect(kupiec(0, 250, 0.99).statistic).toBeCloseTo(-500 * Math.log(0.99), 12);
    // 2 × (10 ln 4 + 240 ln(0.96 / 0.99))
    expect(kupiec(10, 250, 0.99).statistic).toBeCloseTo(12.9555, 4);
    expect(kupiec(10, 250, 0.99).pValue).toBeCloseTo(0.000319, 6);
    expect(kupiec(5, 500, 0.99).statistic).toBeCloseTo(0, 10);
  });

  it('forecasts from earlier losses alone, and does not count a loss equal to its forecast', () => {
    const losses = Float64Array.from([1, 2, 3, 4, 3, 9, 0]);
    expect(backtest(losses, 4, 0.75)).toMatchObject({ forecasts: [3, 3, 4], exceeded: [false, true, false] });
    expect(mostStressed(losses, 4, 0.75)).toEqual({ start: 2, valueAtRisk: 4 });
  });
});

it('makes a distinct column name of each event', () => {
  const names = ['Crash of 87', '9/11', 'crash 87', '?'];
  expect(eventKeys(names.map((name) => ({ name })))).toEqual(['crash87', '911', 'crash87_2', 'event']);
});
