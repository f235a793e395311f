import { defineTask } from '../../compute/task.ts';
import { distressPremium } from './premium.ts';

export const premiumTask = defineTask('default-risk', 'premiumTask', distressPremium, { version: 1 });
