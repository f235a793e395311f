import { defineTask } from '../../compute/task.ts';
import { atLeastIfCorrelated } from '../../math/joint-tails.ts';
import { RandomStream } from '../../math/random.ts';
import type { SimpleReturns } from './returns.ts';
import { annualVolatilities, type VolatilityModel } from './volatility.ts';

export const estimateVolatility = defineTask(
  'leverage',
  'estimateVolatility',
  ({ returns, model }: { returns: Pick<SimpleReturns, 'values' | 'periodDays'>; model: VolatilityModel }) =>
    annualVolatilities(returns, model),
);

export interface JointLossInput {
  probabilities: number[];
  correlations: number[][];
  draws: number;
  seed: number;
}

export const simulateJointLosses = defineTask(
  'leverage',
  'simulateJointLosses',
  ({ probabilities, correlations, draws, seed }: JointLossInput) =>
    atLeastIfCorrelated(probabilities, correlations, draws, new RandomStream(seed, 'joint losses')),
);
