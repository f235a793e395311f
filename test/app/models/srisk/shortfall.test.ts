import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { aggregateMovement } from '../../../../app/models/srisk/movement.ts';
import {
  aggregateShortfall,
  capitalShortfall,
  impliedRiskWeight,
  maximumDebtToEquity,
  splitChange,
} from '../../../../app/models/srisk/shortfall.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const position = fc.record({ debt: between(1, 1e6), marketCap: between(1, 1e5), lrmes: between(-0.5, 0.99) });
const shortfallOf = ({ debt, marketCap, lrmes }, k) => capitalShortfall(debt, marketCap, lrmes, k);

describe('the capital rule', () => {
  it('gives the figures of Acharya, Engle and Richardson (2012), section II', () => {
    expect(0.04 * impliedRiskWeight(0.87, 0.04)).toBeCloseTo(0.2427, 4);
    expect(0.04 * impliedRiskWeight(0.17, 0.04)).toBeCloseTo(0.0478, 4);
    expect(maximumDebtToEquity(0.71, 0.04)).toBeCloseTo(6.96, 2);
  });

  it('is the leverage at which SRISK is zero', async () => {
    await fc.assert(
      fc.property(position, between(0.01, 0.5), (firm, k) => {
        expect(
          shortfallOf({ ...firm, debt: firm.marketCap * maximumDebtToEquity(firm.lrmes, k) }, k),
        ).toBeCloseTo(0, 6);
      }),
    );
  });
});

describe('what moved SRISK', () => {
  it('adds up to the change, for each firm and in total', async () => {
    await fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.option(position), fc.option(position))),
        between(0.01, 0.5),
        (pairs, k) => {
          const changes = pairs.map(([a, b]) => ({
            before: a && shortfallOf(a, k),
            after: b && shortfallOf(b, k),
            movement: a && b ? splitChange(a, b, k) : undefined,
          }));
          for (const { before, after, movement } of changes.filter((change) => change.movement))
            expect(movement.debt + movement.equity + movement.risk).toBeCloseTo(after - before, 6);
          const total = (side) => aggregateShortfall(changes.map((change) => change[side] ?? 0));
          expect(Object.values(aggregateMovement(changes)).reduce((a, b) => a + b)).toBeCloseTo(
            total('after') - total('before'),
            4,
          );
        },
      ),
    );
  });

  it('puts a change of one input on that input alone', () => {
    const firm = { debt: 1000, marketCap: 100, lrmes: 0.5 };
    expect(splitChange(firm, { ...firm, marketCap: 80 }, 0.2)).toEqual({ debt: 0, equity: 8, risk: 0 });
  });
});
