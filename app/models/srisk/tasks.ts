import { defineTask } from '../../compute/task.ts';
import { fitGarch } from '../../math/garch.ts';
import { fitFirm } from './fit.ts';
import { drawCrisisPaths, drawMixedPaths, steerToCrisis } from './paths.ts';
import { simulateGains, simulateLoss } from './simulation.ts';

/** Raise it with any change to a fit or a simulation, math/ included, so that results kept on disk are not used. */
export const KEPT = { version: 4 };

export const garchTask = defineTask('srisk', 'garchTask', fitGarch, KEPT);
export const firmTask = defineTask('srisk', 'firmTask', fitFirm, KEPT);
export const steeringTask = defineTask('srisk', 'steeringTask', steerToCrisis);
export const crisisPathsTask = defineTask('srisk', 'crisisPathsTask', drawCrisisPaths);
export const mixedPathsTask = defineTask('srisk', 'mixedPathsTask', drawMixedPaths);
export const lossTask = defineTask('srisk', 'lossTask', simulateLoss, KEPT);
export const gainsTask = defineTask('srisk', 'gainsTask', simulateGains);
