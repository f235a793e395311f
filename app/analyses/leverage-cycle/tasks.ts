import { defineTask } from '../../compute/task.ts';
import { singleRunResult } from './single/result.ts';

export const followRun = defineTask('analyses/leverage-cycle', 'followRun', singleRunResult);
