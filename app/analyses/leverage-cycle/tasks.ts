import { defineTask } from '../../compute/task.ts';
import { singleRunResult } from './single/result.ts';
import { simulate } from './tally.ts';

export const simulateRun = defineTask('leverage-cycle', 'simulateRun', simulate);
export const followRun = defineTask('leverage-cycle', 'followRun', singleRunResult);
