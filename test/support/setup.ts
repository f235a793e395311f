import * as fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeScratch } from './scratch.ts';

fc.configureGlobal({ seed: 1876, numRuns: 100 });
afterAll(removeScratch);
