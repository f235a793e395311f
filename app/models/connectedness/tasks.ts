import { defineTask } from '../../compute/task.ts';
import { estimate, estimateByChance } from './estimate.ts';

export const networkTask = defineTask('connectedness', 'networkTask', estimate);
export const chanceTask = defineTask('connectedness', 'chanceTask', estimateByChance);
