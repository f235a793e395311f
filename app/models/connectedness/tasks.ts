import { defineTask } from '../../compute/task.ts';
import { estimate, estimateByChance } from './estimate.ts';

// Raise the versions with any change to an estimate, math/ included, so that results kept on disk are not used.
export const networkTask = defineTask('connectedness', 'networkTask', estimate, { version: 2 });
export const chanceTask = defineTask('connectedness', 'chanceTask', estimateByChance, { version: 2 });
