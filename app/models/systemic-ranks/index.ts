export { RANK_OPTIONS, type MeasureKey } from './measures.ts';
export {
  agreement,
  RANKED_MEASURES,
  systemicRanksOn,
  type RankedFirm,
  type Ranking,
  type SystemicRanks,
} from './ranks.ts';
export { SYSTEMIC_SIGNALS } from './signals.ts';
