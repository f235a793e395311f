export type { HighestReturn } from './highest-return.ts';
export { PROOF_TOLERANCE } from './incumbent.ts';
export type { Limits } from './limited-program.ts';
export { findHighestReturn, searchPoints, type PointsToSearch } from './tasks.ts';
export { passes, type WorstCase } from './worst-case.ts';
