import { defineTask } from '../../compute/task.ts';
import { fitGarch } from '../../math/garch.ts';
import { fitFirm } from './fit.ts';
import { drawCrisisPaths, drawMixedPaths } from './paths.ts';
import { simulateGains, simulateLoss } from './simulation.ts';

export const garchTask = defineTask('srisk', 'garchTask', fitGarch);
export const firmTask = defineTask('srisk', 'firmTask', fitFirm);
export const crisisPathsTask = defineTask('srisk', 'crisisPathsTask', drawCrisisPaths);
export const mixedPathsTask = defineTask('srisk', 'mixedPathsTask', drawMixedPaths);
export const lossTask = defineTask('srisk', 'lossTask', simulateLoss);
export const gainsTask = defineTask('srisk', 'gainsTask', simulateGains);
