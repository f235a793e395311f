import { frontierTable, marketFindings, missingTables } from '../../exhibits/trading/market-notes.ts';
import {
  BOOK_OPTIONS,
  chosenBook,
  equalWeights,
  heldNames,
  measureBook,
  readBook,
  readMarket,
  universeOf,
} from '../../models/tail-risk/index.ts';
import { failed } from '../../outcome.ts';
import { defineAnalysis } from '../analysis.ts';
import { capitalFinding, capitalTables } from './capital.ts';
import { bookCharts } from './charts.ts';
import { bookFigures, bookFindings } from './findings.ts';
import { assetTable, backtestTables, booksTable, eventTable, riskTable } from './tables.ts';

export const tradingBook = defineAnalysis({
  name: 'trading-book',
  title: 'Trading book',
  summary: 'How much a book could lose, where that risk comes from, and whether it is within its limits.',
  screen: 'stress',
  method: [
    'Risk is measured by historical simulation, as in Alexander, Baptista and Yan (2012): each past period is one equally likely state, and the book’s weights are fixed. VaR is the smallest loss that is not exceeded with the chosen confidence (their equations 1 and 2). CVaR is the mean loss in the tail beyond it, with a part of the VaR state if the tail is not a whole number of states (5). An event’s loss applies its returns to the weights (6). A period that lacks any asset’s return is left out and reported.',
    'An asset’s contribution is its part of the book’s loss in the states that make up the measure. Stressed VaR is the VaR of the year in which it is highest, or of a period that you choose.',
    'The backtest forecasts each period’s VaR from the window before it. Kupiec’s test asks whether the number of exceptions fits the confidence level. Basel’s traffic light judges up to the latest 250 forecasts: at 99%, it turns yellow at 5 exceptions in 250 and red at 10.',
    'The capital charge is the sum of a charge on VaR and a charge on stressed VaR, as the paper’s note 37 mentions. The formula is that of Basel 2.5. Each VaR is at 99%, scaled to ten days by the square root of time, and its charge is the greater of its latest value and a multiplier times its average over 60 days. The multiplier rises from 3 in the green zone to 4 in the red. Charges for specific, default and migration risk are not included.',
    'The mean-CVaR frontier holds the portfolio with the least CVaR at each expected return. The book’s efficiency loss is its CVaR less the frontier’s at the same return.',
  ],
  options: BOOK_OPTIONS,
  tables: {
    risk: 'One row a measure: VaR, CVaR, stressed VaR, event losses and efficiency loss, with the use of limits.',
    assets: 'One row an asset: its weight and its contribution to each measure.',
    backtest: 'Exceptions, Kupiec’s test and the traffic light.',
    forecasts: 'One row a period: the VaR forecast and the loss.',
    capital: 'The capital charge on VaR and on stressed VaR, with the backtest’s multiplier.',
    frontier: 'The mean-CVaR frontier, with its weights.',
    books: 'Every saved book on the same returns.',
    events: 'Each asset’s return in each stress event.',
    missing: 'The periods left out for want of a return, if any.',
  },
  needs: [['return', 'price']],
  pace: 'live',

  async run(options, context) {
    const { data } = context;
    const { confidence } = options;
    const stated = chosenBook(data, options);
    const market = readMarket(data, options, stated ? heldNames(stated) : []);
    const book = stated ? readBook(data, stated, market.assets) : equalWeights(market.assets);
    const universe = universeOf(market, options);
    const risk = await measureBook(context, market, universe, book, options);

    const [measures, assets, books] = [
      riskTable(risk, options),
      assetTable(risk, market, universe),
      booksTable(data, market, universe),
    ];
    const telling = { risk, market, confidence, currency: data.currency };
    return {
      figures: bookFigures(telling),
      findings: [
        ...bookFindings(telling, measures.rows, assets.rows),
        capitalFinding(telling),
        ...marketFindings(market, confidence),
      ],
      charts: bookCharts(risk, market, assets.rows, books.rows),
      tables: [
        measures,
        assets,
        ...backtestTables(risk, market, confidence),
        ...capitalTables(risk),
        ...(failed(risk.placing) ? [] : [frontierTable(risk.placing.curve, market)]),
        ...(books.rows.length ? [books] : []),
        ...(market.events.length ? [eventTable(market)] : []),
        ...missingTables(market),
      ],
      exclusions: [],
    };
  },
});
