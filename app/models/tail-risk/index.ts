export { HORIZONS, type Asset } from './asset-returns.ts';
export { MOST_ASSETS } from './assets.ts';
export type { Zone } from './backtest.ts';
export { chosenBook, equalWeights, heldNames, readBook } from './book.ts';
export type { ChargePart } from './capital-charge.ts';
export { contributions } from './contributions.ts';
export { eventKeys, whyIncomplete } from './events.ts';
export {
  assess,
  portfolioProgram,
  returnRange,
  summedLosses,
  tailLosses,
  type Portfolio,
  type Universe,
} from './frontier.ts';
export { MARKET_OPTIONS } from './market-options.ts';
export { readMarket, universeOf, type Market } from './market.ts';
export { efficiencyLoss, efficiencyLossOf, measureBook, type BookRisk } from './measures.ts';
export { BOOK_OPTIONS, type BookOptions } from './options.ts';
export { lossesOf, tailOf, tailRisk, type TailRisk } from './tail.ts';
export { frontierAt, gridOf, inChunks } from './trace.ts';
