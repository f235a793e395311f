export { distanceToDefault, type DistanceToDefault } from './bank-default.ts';
export { solveMerton, type MertonFirm, type MertonSolution } from './merton.ts';
