import { defineTask } from '../../compute/task.ts';
import { simulate } from './tally.ts';

export const simulateRun = defineTask('leverage-cycle', 'simulateRun', simulate);
