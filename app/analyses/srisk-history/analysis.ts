import { stages } from '../../compute/stages.ts';
import { counted, formatAmount, formatPercent, longDate } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import { dataFindings } from '../../exhibits/bank/data-notes.ts';
import { ONE_READING } from '../../exhibits/corrections.ts';
import { CLOSER_FITS } from '../../exhibits/srisk/corrections.ts';
import { inputWarnings } from '../../exhibits/srisk/findings.ts';
import { aggregateChart, firmsChart } from '../../exhibits/srisk/history-charts.ts';
import {
  assess,
  SRISK_NEEDS,
  SRISK_OPTIONS,
  traceHistory,
  type LrmesMethod,
  type Point,
} from '../../models/srisk/index.ts';
import { failed } from '../../outcome.ts';
import { defineOptions } from '../../results/options.ts';
import type { Finding, Result } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, parseIsoDate } from '../../series/dates.ts';
import { defineAnalysis } from '../analysis.ts';
import { historyExclusions, historyTables } from './tables.ts';

const OPTIONS = defineOptions({
  frequency: {
    kind: 'choice',
    default: 'month',
    choices: [
      { value: 'week', label: 'Week' },
      { value: 'month', label: 'Month' },
      { value: 'quarter', label: 'Quarter' },
      { value: 'year', label: 'Year' },
    ],
    label: 'One point every',
    help: 'At each period’s end, and on the as-of date.',
  },
  from: {
    kind: 'date',
    default: null,
    label: 'From',
    help: 'By default, the first date with a year of returns.',
  },
  ...SRISK_OPTIONS,
});

/** A history whose fits are kept is complete by then, and its chart is drawn only once. */
const PREVIEW_AFTER_MS = 400;

function present(points: Point[], data: Dataset, method: LrmesMethod): Result {
  const known = points.flatMap(({ day, aggregate }) => (aggregate === null ? [] : [{ day, aggregate }]));
  const latest = known[known.length - 1];
  const peak = known.reduce((highest, point) => (point.aggregate >= highest.aggregate ? point : highest));
  const low = known.reduce((lowest, point) => (point.aggregate < lowest.aggregate ? point : lowest));
  const amount = ({ aggregate }: typeof peak): string => formatAmount(aggregate, data.currency);
  const since = longDate(known[0].day);
  const higher = known.filter(({ aggregate }) => aggregate > latest.aggregate).length;

  const opening =
    latest.day === data.asOf
      ? `At ${amount(latest)}, the aggregate shortfall is`
      : `At ${amount(latest)} on ${longDate(latest.day)}, its last estimate, the aggregate shortfall was`;

  const findings: Finding[] = [];
  if (peak.aggregate === 0)
    findings.push({ tone: 'good', text: `No firm has had a shortfall on any date since ${since}.` });
  else if (known.length === 1)
    findings.push({
      tone: 'neutral',
      text: `The aggregate shortfall was ${amount(latest)} on ${since}, the only date that can be estimated.`,
    });
  else if (peak === latest)
    findings.push({
      tone: 'alert',
      text: `${opening} the highest of ${counted(known.length, 'date')} since ${since}.`,
    });
  else
    findings.push({
      tone: 'neutral',
      text: `${opening} ${formatPercent(latest.aggregate / peak.aggregate, 0)} of its peak of ${amount(peak)} on ${longDate(peak.day)}; it was higher on ${higher} of ${counted(known.length, 'date')} since ${since}.`,
    });
  if (peak.aggregate > 0 && low.aggregate < latest.aggregate)
    findings.push({ tone: 'neutral', text: `It was lowest, at ${amount(low)}, on ${longDate(low.day)}.` });
  if (known.length < points.length)
    findings.push({
      tone: 'warning',
      text: `No firm could be ranked on ${counted(points.length - known.length, 'date')}; the table of totals says why.`,
    });
  return {
    figures: [
      { label: 'Latest', value: amount(latest), note: isoDate(latest.day) },
      { label: 'Peak', value: amount(peak), note: isoDate(peak.day) },
      { label: 'Lowest', value: amount(low), note: isoDate(low.day) },
    ],
    findings,
    charts: [aggregateChart(points, data), firmsChart(points, data)],
    tables: historyTables(points, method),
    exclusions: historyExclusions(points),
  };
}

export const sriskHistory = defineAnalysis({
  name: 'srisk-history',
  title: 'SRISK history',
  summary: 'How the capital shortfall has moved, by firm, by group and in total.',
  screen: 'systemic-risk',
  method: [
    'Each date is estimated afresh from the data known on that date, so each point equals an SRISK ranking run then. A firm that has since failed or merged stays in every date on which it traded.',
    'The aggregate is in the money of its day, so it grows with the sector as well as with its risk.',
  ],
  options: OPTIONS,
  tables: {
    firms: 'One row for each date and firm.',
    groups: 'One row for each date and group.',
    total: 'One row a date.',
  },
  needs: SRISK_NEEDS,
  corrections: [ONE_READING, CLOSER_FITS],
  pace: 'long',

  async run(options, context) {
    const { data } = context;
    const from = parseIsoDate(options.from ?? '');
    if (from !== undefined && from > data.asOf)
      throw usageProblem(
        `The option from must be a date on or before the as-of date, ${isoDate(data.asOf)}.`,
      );
    const started = performance.now();
    const onPoints = (points: Point[]): void => {
      if (points.length > 1 && performance.now() - started > PREVIEW_AFTER_MS)
        context.preview(() => ({
          ...present(points, data, options.method),
          figures: [],
          findings: [],
          tables: historyTables(points.slice(-1), options.method),
        }));
    };
    const [tracing, checking] = stages(context, 1, 0);
    const points = await traceHistory(options, tracing, { frequency: options.frequency, from, onPoints });
    const result = present(points, data, options.method);
    const latest = await assess(options, checking);
    const doubts = failed(latest)
      ? []
      : [
          ...inputWarnings(latest.firms, options.target_error),
          ...dataFindings(latest.firms, latest.gaps, data),
        ];
    return { ...result, findings: [...result.findings, ...doubts] };
  },
});
