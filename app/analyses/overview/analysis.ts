import { counted, fixed, formatAmount, listed } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { causeOf } from '../../exhibits/cause.ts';
import { monitorOnly } from '../../exhibits/leverage/monitor-only.ts';
import { changeFinding } from '../../exhibits/srisk/changes.ts';
import { aggregateFigure, headlines } from '../../exhibits/srisk/findings.ts';
import { ASSUMPTIONS, riskLimitOptions } from '../../exhibits/summary-options.ts';
import { sum } from '../../math/statistics.ts';
import { RISK_BREACHES, whyNoBalanceSheet, type LeverageStatus } from '../../models/leverage/index.ts';
import { assessOn, comparisonDay } from '../../models/srisk/index.ts';
import { failed } from '../../outcome.ts';
import type { Chart } from '../../results/chart.ts';
import { defineOptions } from '../../results/options.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import { withOneStop } from '../../results/sections.ts';
import { isoDate } from '../../series/dates.ts';
import { defineAnalysis } from '../analysis.ts';
import {
  isOverFixedLimit,
  mostUrgentFirst,
  REASONS,
  THRESHOLDS,
  watch,
  watchlistTable,
  type Reason,
  type Watched,
} from './watchlist.ts';

const OPTIONS = defineOptions({ ...THRESHOLDS, ...ASSUMPTIONS });

function headline(watched: Watched[], firms: number): Finding {
  if (watched.length === 0)
    return {
      tone: 'good',
      text: `${firms === 1 ? 'The one institution meets no' : `None of the ${counted(firms, 'institution')} meets a`} threshold of the watchlist.`,
    };
  const first = listed(watched.slice(0, 3).map(({ entity }) => entity.name));
  return {
    tone: 'alert',
    text: `${fixed(watched.length, 0)} of ${counted(firms, 'institution')} ${watched.length === 1 ? 'needs' : 'need'} attention${watched.length > 3 ? ', above all' : ':'} ${first}.`,
  };
}

function reasonsChart(having: (reason: Reason) => Watched[]): Chart {
  return {
    kind: 'bars',
    name: 'reasons',
    title: 'Why institutions are on the watchlist',
    categories: [...REASONS],
    value: { title: 'Institutions', format: 'integer' },
    series: [{ name: 'Institutions', values: REASONS.map((reason) => having(reason).length) }],
  };
}

export const overview = defineAnalysis<typeof OPTIONS>({
  name: 'overview',
  title: 'Who needs attention',
  summary: 'The institutions on the watchlist, and why each is there.',
  screen: 'overview',
  method: [
    'An institution is on the watchlist if it has a capital shortfall in a crisis (SRISK); has no equity; is over the leverage limit that today’s risk allows, or a fixed limit; has a CET1 ratio inside Basel III’s conservation buffer; or has stale data. Each test is made only where the institution’s data allows it. A firm that has left the market is not watched.',
  ],
  options: OPTIONS,
  tables: { watchlist: 'One row for each institution that needs attention, with its reasons.' },
  needs: [['total_assets', 'total_liabilities', 'cet1_capital', 'leverage_exposure']],
  pace: 'live',
  usual: true,

  async run(options, context) {
    const { data } = context;
    const { currency } = data;
    const since = comparisonDay(data.asOf, options.since);
    const [now, earlier, leverage] = await Promise.all([
      assessOn(data.asOf, options, context),
      assessOn(since, options, { ...context, progress: () => undefined }),
      monitorOnly(riskLimitOptions(options), context),
    ]);
    const risks = new Map(failed(now) ? [] : now.firms.map((firm) => [firm.entity.key, firm]));
    const monitor = new Map(failed(leverage) ? [] : leverage.rows.map((row) => [row.firm, row]));
    const left = data.firms.filter((entity) => data.leftOn(entity) !== undefined);
    const all = data.firms
      .filter((entity) => !left.includes(entity))
      .map((entity) => watch(entity, risks.get(entity.key), monitor.get(entity.key), data, options));
    const known = all.filter(
      ({ assets, cet1Ratio, monitor: row }) => assets !== null || cet1Ratio !== null || row,
    );
    if (known.length === 0)
      throw dataProblem(
        data.firms.length
          ? `No institution has a balance sheet that can be used on ${isoDate(data.asOf)}: choose another date, or import one.`
          : 'The workspace holds only indices or sector totals: import the balance sheets of some institutions.',
      );
    const watched = known.filter(({ reasons }) => reasons.size).sort(mostUrgentFirst);
    const having = (reason: Reason): Watched[] => watched.filter(({ reasons }) => reasons.has(reason));
    const count = (label: string, firms: number, note: string): KeyFigure => ({
      label,
      value: fixed(firms, 0),
      note,
      tone: firms ? 'alert' : 'good',
    });
    const naming = (reason: Reason, tone: Finding['tone'], what: string): Finding[] => {
      const names = having(reason).map(({ entity }) => entity.name);
      return names.length
        ? [
            {
              tone,
              text: `${counted(names.length, 'institution has', 'institutions have')} ${what}: ${listed(names, 4)}.`,
            },
          ]
        : [];
    };

    const withCet1 = known.filter(({ cet1Ratio }) => cet1Ratio !== null).length;
    const withLimit = known.filter((firm) => typeof firm.monitor?.max_leverage === 'number').length;
    const overLimit = [...monitor.values()].filter(
      (row) => RISK_BREACHES.includes(row.status as LeverageStatus) || isOverFixedLimit(row),
    );
    const current = known.filter((firm) => firm.current);
    const unknown = all.length - known.length;
    const figures: (KeyFigure | false)[] = [
      failed(now)
        ? current.length > 0 && {
            label: 'Total assets',
            value: formatAmount(sum(current.map(({ assets }) => assets ?? 0)), currency),
            note: counted(current.length, 'institution'),
          }
        : aggregateFigure(now, earlier, currency),
      count('On the watchlist', watched.length, `of ${counted(known.length, 'institution')}`),
      !failed(now) &&
        count(
          'Short in a crisis',
          now.firms.filter(({ srisk }) => srisk > 0).length,
          `of ${fixed(now.firms.length, 0)} ranked by SRISK`,
        ),
      monitor.size > 0 &&
        count(
          'Over a leverage limit',
          overLimit.length,
          withLimit
            ? `of ${fixed(monitor.size, 0)}, risk-based or fixed`
            : `of ${fixed(monitor.size, 0)}, on fixed limits only`,
        ),
      withCet1 > 0 &&
        count(
          'Inside the capital buffer',
          having('Inside the capital buffer').length,
          `of ${fixed(withCet1, 0)} that report CET1`,
        ),
    ];
    return {
      figures: figures.filter((figure) => figure !== false).slice(0, 4),
      findings: [
        headline(watched, known.length),
        ...(failed(now)
          ? []
          : [
              headlines(now, options, currency)[0],
              ...(failed(earlier) ? [] : [changeFinding(earlier, now, currency)]),
            ]),
        ...naming('No equity', 'alert', 'no equity left'),
        ...naming(
          'Over its leverage limit',
          'alert',
          options.watch_leverage === 1
            ? 'more leverage than today’s risk allows'
            : 'leverage over the threshold',
        ),
        ...naming('Over a fixed limit', 'alert', 'more leverage than a fixed limit allows'),
        ...naming('Inside the capital buffer', 'alert', 'a CET1 ratio at or below the threshold'),
        ...naming('Stale data', 'warning', 'stale data'),
        ...(unknown
          ? [
              {
                tone: 'neutral' as const,
                text: `${counted(unknown, 'institution')} could not be checked; the list of those left out says why.`,
              },
            ]
          : []),
        ...(failed(now)
          ? [
              {
                tone: 'neutral' as const,
                text: data.firms.some(({ key }) => data.quotes(key))
                  ? `SRISK is not part of this overview. ${causeOf(now.reason)}`
                  : 'No institution has share prices, so there is no SRISK.',
              },
            ]
          : []),
        ...(failed(leverage)
          ? [
              {
                tone: 'neutral' as const,
                text: `Leverage is not part of this overview. ${causeOf(leverage.reason)}`,
              },
            ]
          : []),
      ].map(withOneStop),
      charts: failed(now) ? [{ ...reasonsChart(having), briefing: true }] : [],
      tables: [watchlistTable(watched)],
      exclusions: [
        ...left.map((entity) => ({
          entity: entity.key,
          reason: `Left the market on ${isoDate(data.leftOn(entity) ?? data.asOf)}.`,
        })),
        ...all
          .filter(({ assets, cet1Ratio, monitor: row }) => assets === null && cet1Ratio === null && !row)
          .map(({ entity }) => ({ entity: entity.key, reason: whyNoBalanceSheet(data, entity.key) })),
      ],
    };
  },
});
