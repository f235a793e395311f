import { defineTask } from '../../compute/task.ts';
import { estimate, estimateByChance } from './estimate.ts';

export const networkTask = defineTask('connectedness', 'networkTask', estimate, { version: 1 });
export const chanceTask = defineTask('connectedness', 'chanceTask', estimateByChance, { version: 1 });
