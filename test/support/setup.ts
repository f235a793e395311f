import * as fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeScratch, scratch } from './scratch.ts';

fc.configureGlobal({ seed: 1876, numRuns: 100 });
// Fits are kept in the home folder, which must not be the user's.
process.env.PLIMSOLL_HOME = scratch();
afterAll(removeScratch);
