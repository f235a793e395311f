import { banksOn, countedInTotals } from '../../bank/banks.ts';
import { exclusionsFrom, type Gap } from '../../bank/gap.ts';
import { stages } from '../../compute/stages.ts';
import { counted, fixed, formatAmount, listed } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { dataFindings } from '../../exhibits/bank/data-notes.ts';
import { LEVERAGE_BASIS, ONE_READING, RULEBOOKS } from '../../exhibits/corrections.ts';
import { changeFinding } from '../../exhibits/srisk/changes.ts';
import { aggregateFigure, headlines } from '../../exhibits/srisk/findings.ts';
import { SUMMARY_OPTIONS } from '../../exhibits/summary-options.ts';
import { sum } from '../../math/statistics.ts';
import {
  breachesFixedLimit,
  breachesRiskLimit,
  survey,
  termsFrom,
  usualLeverageOptions,
} from '../../models/leverage/index.ts';
import { assessOn, comparisonDay } from '../../models/srisk/index.ts';
import { failed } from '../../outcome.ts';
import type { Chart } from '../../results/chart.ts';
import { defineOptions } from '../../results/options.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import { withOneStop } from '../../results/sections.ts';
import { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import { MEASURES } from '../../series/measures.ts';
import { defineAnalysis } from '../analysis.ts';
import {
  mostUrgentFirst,
  REASONS,
  THRESHOLDS,
  watch,
  watchlistTable,
  type Reason,
  type Watched,
} from './watchlist.ts';

const OPTIONS = defineOptions({ ...THRESHOLDS, ...SUMMARY_OPTIONS });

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

/** Total assets; where only liabilities are known, those under their own name. */
function sizeFigure(known: Watched[], data: Dataset): KeyFigure | false {
  for (const measure of ['total_assets', 'total_liabilities'] as const) {
    const sizes = countedInTotals(data, known).flatMap(({ bank }) => bank.figure(measure)?.value ?? []);
    if (sizes.length)
      return {
        label: MEASURES[measure].label,
        value: formatAmount(sum(sizes), data.currency),
        note: counted(sizes.length, 'institution'),
      };
  }
  return false;
}

export const overview = defineAnalysis<typeof OPTIONS>({
  name: 'overview',
  title: 'Who needs attention',
  summary: 'The institutions on the watchlist, and why each is there.',
  screen: 'overview',
  method: [
    'An institution is on the watchlist if it has a capital shortfall in a crisis (SRISK); has no equity; is below a minimum of its rulebook; is over the leverage limit that today’s risk allows, or a fixed limit; has a CET1 ratio inside the conservation buffer; or has stale or doubtful data. Each test is made only where the institution’s data allows it. A firm that has left the market, failed, merged or stopped filing is not watched.',
  ],
  options: OPTIONS,
  tables: { watchlist: 'One row for each institution that needs attention, with its reasons.' },
  needs: [['total_assets', 'total_liabilities', 'cet1_capital', 'leverage_exposure']],
  corrections: [ONE_READING, LEVERAGE_BASIS, RULEBOOKS],
  pace: 'live',
  usual: true,

  async run(options, context) {
    const { data } = context;
    const { currency } = data;
    const since = comparisonDay(data.asOf, options.since);
    const banks = banksOn(data, options);
    const limits = usualLeverageOptions(options);
    const [today, before, onLeverage] = stages(context, 1, 1, 0);
    const [now, earlier, { assessments }] = await Promise.all([
      assessOn(data.asOf, options, today),
      assessOn(since, options, before),
      survey(limits, onLeverage, banks),
    ]);
    const risks = new Map(failed(now) ? [] : now.firms.map((firm) => [firm.entity.key, firm]));
    const monitor = new Map(assessments.map((each) => [each.entity.key, each]));
    const terms = termsFrom(limits);
    const gaps = new Map<string, Gap>();
    const known = banks.flatMap((bank) => {
      const isKnown =
        bank.ratioInputs.length > 0 || !!(bank.figure('total_assets') ?? bank.figure('total_liabilities'));
      if (isKnown && !bank.departure)
        return watch(bank, risks.get(bank.key), monitor.get(bank.key), terms, options);
      gaps.set(bank.key, bank.departure ?? bank.whyNoRatios());
      return [];
    });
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

    const withCet1 = known.filter(({ bank }) => bank.ratios.cet1).length;
    const withLimit = assessments.filter(({ maxLeverage }) => maxLeverage !== null).length;
    const overLimit = assessments.filter((each) => breachesRiskLimit(each) || breachesFixedLimit(each));
    const unknown = [...gaps.values()].filter(({ code }) => code !== 'left').length;
    const figures: (KeyFigure | false)[] = [
      failed(now) ? sizeFigure(known, data) : aggregateFigure(now, earlier, currency),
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
        ...naming('Below a capital minimum', 'alert', 'less capital than the rulebook requires'),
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
                  ? `SRISK is not part of this overview. ${now.cause}`
                  : 'No institution has share prices, so there is no SRISK.',
              },
            ]
          : []),
        ...dataFindings(known, failed(now) ? new Map() : now.gaps, data),
      ].map(withOneStop),
      charts: failed(now) ? [{ ...reasonsChart(having), briefing: true }] : [],
      tables: [watchlistTable(watched)],
      exclusions: exclusionsFrom(gaps),
    };
  },
});
