import { defineTask } from '../compute/task.ts';
import { readFile as read } from './read-file.ts';

export const readFile = defineTask('import', 'readFile', read);
