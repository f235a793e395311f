import { counted, formatAmount, formatPercent } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { balanceSheetItem } from '../../series/balance-sheet.ts';
import { isoDate } from '../../series/dates.ts';
import { pairedLogReturns } from '../../series/returns.ts';
import { defineAnalysis } from '../analysis.ts';
import { failed, type Exclusion } from '../result.ts';
import { SRISK_OPTIONS } from './options.ts';
import { aggregateShortfall, capitalShortfall, lrmesFromBeta } from './shortfall.ts';
import { fitPair } from './tasks.ts';

export const srisk = defineAnalysis({
  name: 'srisk',
  title: 'SRISK ranking',
  summary: 'Which firms would be short of capital in a crisis, and by how much.',
  screen: 'systemic-risk',
  method: [
    'SRISK is the capital that a firm is expected to lack in a crisis (Acharya, Engle and Richardson, 2012).',
  ],
  options: SRISK_OPTIONS,
  tables: { ranking: 'One row a firm, by shortfall.' },
  needs: [['price', 'return'], ['market_cap'], ['total_liabilities', 'total_assets']],
  pace: 'live',
  usual: true,

  async run(options, { data, map, progress }) {
    const index = options.market ? data.entity(options.market) : data.market;
    const market = index && data.quotes(index.key);
    if (!market) throw dataProblem('The workspace has no market index: import one with --market.');
    const exclusions: Exclusion[] = [];
    const firms = data.firms.flatMap((entity) => {
      const exclude = (reason: string): [] => (exclusions.push({ entity: entity.key, reason }), []);
      const left = data.leftOn(entity);
      if (left !== undefined) return exclude(`Left the market on ${isoDate(left)}.`);
      const quotes = data.quotes(entity.key);
      const cap = data.latest(entity.key, 'market_cap');
      const liabilities = balanceSheetItem(data, entity.key, 'total_liabilities', data.asOf - options.lag);
      if (!quotes) return exclude(data.whyMissing(entity.key, 'price'));
      if (!cap) return exclude(data.whyMissing(entity.key, 'market_cap'));
      if (!liabilities) return exclude(data.whyMissing(entity.key, 'total_liabilities'));
      const separate = data.latest(entity.key, 'separate_accounts', liabilities.day)?.value ?? 0;
      const returns = pairedLogReturns(quotes, market);
      if (returns.days.length < 252) return exclude('It has fewer than 252 daily returns.');
      return [{ entity, returns, marketCap: cap.value, debt: liabilities.value - 0.6 * separate }];
    });
    let done = 0;
    const fits = await map(
      fitPair,
      firms.map(({ returns }) => returns),
      () => progress(++done / firms.length, 'Fitting'),
    );
    const rows = firms
      .flatMap(({ entity, marketCap, debt }, i) => {
        const fit = fits[i];
        if (failed(fit)) return (exclusions.push({ entity: entity.key, reason: fit.reason }), []);
        const lrmes = lrmesFromBeta(fit.beta, options.d);
        return [
          {
            firm: entity.key,
            srisk_beta: capitalShortfall(debt, marketCap, lrmes, options.k),
            lrmes_beta: lrmes,
            beta: fit.beta,
            debt,
            market_cap: marketCap,
            garch_loglik: fit.firm.logLikelihood,
            dcc_loglik: fit.dcc.logLikelihood,
          },
        ];
      })
      .sort((a, b) => b.srisk_beta - a.srisk_beta);
    const total = formatAmount(aggregateShortfall(rows.map((row) => row.srisk_beta)), data.currency);
    return {
      figures: [{ label: 'Aggregate SRISK', value: total, note: `${counted(rows.length, 'firm')} ranked` }],
      findings: [
        {
          tone: 'alert',
          text: `If the market fell ${formatPercent(options.d, 0)}, firms would lack ${total} of capital.`,
        },
      ],
      charts: [
        {
          kind: 'bars',
          name: 'ranking',
          title: 'Capital shortfall in a crisis',
          briefing: true,
          categories: rows.map(({ firm }) => data.entity(firm)?.name ?? firm),
          value: { title: 'SRISK', format: 'amount' },
          series: [{ name: 'SRISK', values: rows.map((row) => row.srisk_beta) }],
        },
      ],
      tables: [
        {
          name: 'ranking',
          title: 'Ranking',
          briefing: true,
          rows,
          columns: [
            { key: 'firm', label: 'Firm', format: 'entity' },
            { key: 'srisk_beta', label: 'SRISK', format: 'amount' },
            { key: 'lrmes_beta', label: 'LRMES', format: 'percent' },
            { key: 'beta', label: 'Beta', format: 'number' },
            { key: 'debt', label: 'Debt', format: 'amount' },
            { key: 'market_cap', label: 'Market cap', format: 'amount' },
            { key: 'garch_loglik', label: 'GARCH log-likelihood', format: 'number', detail: true },
            { key: 'dcc_loglik', label: 'DCC log-likelihood', format: 'number', detail: true },
          ],
        },
      ],
      exclusions,
    };
  },
});
