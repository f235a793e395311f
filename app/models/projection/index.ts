export {
  isBelowMinimum,
  leadingIn,
  quartersOf,
  ratioIn,
  verdictIn,
  type BankPath,
  type Status,
} from './bank-path.ts';
export { fedTestOf } from './calibration.ts';
export { equationFor } from './equations.ts';
export type { Economy } from './economy.ts';
export { PROJECTION_OPTIONS, USUAL_QUARTERS, type ProjectionOptions } from './options.ts';
export { isRegulatory, reportsNoLoans, type LeadingRatio, type Position } from './position.ts';
export { isRough, project, type Outlook, type Projection } from './project.ts';
export { LARGEST_MULTIPLE, totalOf, type Flows } from './roll-forward.ts';
export { NO_CHANGE, type Setting } from './setting.ts';
export { toShip } from './shipping.ts';
export type { ClassLosses } from './system.ts';
