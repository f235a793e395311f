export { distanceToDefault, type DistanceToDefault } from './bank-default.ts';
export { distanceToCapital, solveMerton, type MertonFirm, type MertonSolution } from './merton.ts';
