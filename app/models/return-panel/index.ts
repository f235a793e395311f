export { HISTORY_OPTION, MOST_FIRMS_IN_USUAL_HISTORY, overTime, type Dated } from './history.ts';
export {
  chosenFirms,
  noneMeasured,
  PANEL_OPTIONS,
  quotedOnly,
  returnPanel,
  type PanelFirm,
  type PanelOptions,
  type ReturnPanel,
} from './panel.ts';
export { recentReturns, TRADING_DAYS } from './recent-returns.ts';
