import { defineAnalysis } from '../analysis.ts';
import { compare } from './comparison/experiment.ts';
import { OPTIONS } from './options.ts';
import { followRun } from './tasks.ts';

export const leverageCycle = defineAnalysis({
  name: 'leverage-cycle',
  title: 'Leverage cycle',
  summary: 'What does a rule on leverage do to a model market, and who gains from it?',
  screen: 'policy-lab',
  tabs: [
    { name: 'comparison', label: 'Leverage cycle' },
    { name: 'single', label: 'One run of the cycle' },
  ],
  pace: 'long',
  needs: [],
  options: OPTIONS,
  tables: {
    comparison: 'Each policy and cap: the mean of each indicator over the runs, and its standard error.',
    preferences: 'The policy that suits each party best at each cap.',
    paper: 'Each finding of the paper beside the figures of this comparison.',
    funds: 'With view=single, the main table: each fund over the run.',
    failures: 'With view=single: every failure, and the loss that it left.',
    path: 'With view=single: the steps around the worst crash, or with full_path=true every step.',
    indicators: 'With view=single: the comparison’s indicators for this run, with skewness and kurtosis.',
    distribution: 'With view=single: the histogram of returns, beside the normal.',
    autocorrelation: 'With view=single: the autocorrelation of returns and of absolute returns.',
    peaks: 'With view=single: each large peak of volatility, with power laws for its rise and decay.',
  },
  method: [
    'This is the agent-based model of Poledna, Thurner, Farmer and Geanakoplos (2014), “Leverage-induced systemic risk under Basle II and other credit risk policies”, Journal of Banking & Finance 42, 199–212. It is stylised, uses none of the workspace’s data, and is no forecast. Funds buy one asset when its price is below its fundamental value and sell it short when above, borrowing from a bank to do so. A noise trader moves the price at random, and an investor puts money into the funds that have done well.',
    'Unregulated, leverage has a fixed cap. Under Basel II the limit falls in proportion as recent volatility rises above a benchmark, and loans carry a spread. Under the perfect hedge each loan is covered by an option at the fund’s expense, and the limit is the leverage whose put costs what the put at the cap and the benchmark volatility costs. The banks’ shortfall is then zero by construction.',
    'Each step’s price clears the market, with the funds’ wealth, their investors’ flows and their demand all taken at that price. Of several such prices, the first met from the last price in the direction of excess demand is used. A fund whose wealth falls too low fails, leaving any negative wealth as the bank’s loss, and is replaced after a wait. A step with no clearing price ends its run, and is reported.',
    'Runs of the same number meet the same random shocks under every policy and cap. Figures are means over the runs, and bands are 95% confidence intervals for those means: they measure chance within the model, not how far the model is from a real market.',
    'With the default parameters, these findings of the paper are also ours. Unregulated, volatility nearly halves from a cap of 1 to 10; mean leverage rises from 0.4 to just under 2 and falls back to about 1.4; and at high caps the most aggressive fund fails about every 800 steps. Both regulated policies have fewer failures than no regulation at a cap of 5, and more at 15. Investors do best unregulated with a low cap, managers unregulated with a high cap, and banks under the perfect hedge; no one prefers Basel II.',
    'These differ. Hedging costs more than the Basel II spread from a cap of about 8, where the paper has 12. Regulated funds’ mean leverage falls to about 1.7 at high caps, where the paper has 2. At high caps managers earn more under Basel II than under the perfect hedge, where the paper has the reverse. Investors’ return under Basel II has no clear peak, where the paper has one at 8. The table “Beside the paper” sets each finding beside the figures of your own comparison.',
  ],
  async run(options, context) {
    if (options.view === 'comparison') return compare(options, context);
    const [result] = await context.map(followRun, [options]);
    return result;
  },
});
