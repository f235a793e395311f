export {
  balanceSheetChanges,
  column,
  combined,
  difference,
  growth,
  LEVELS,
  lineThrough,
  varies,
  type Change,
  type Level,
  type Point,
} from './changes.ts';
export { PROCYCLICALITY_OPTIONS, type ProcyclicalityOptions } from './options.ts';
export { quarterEnd, readStudy, type PanelBank, type Quarter, type Report, type Study } from './panel.ts';
export { assetsShed, estimateAll, ownSlope, testSlope, varPanel } from './var-rule.ts';
