import { leverageOf } from '../../bank/ratios.ts';
import { counted, fixed, formatChance, formatPercent, longDate, plainPercent } from '../../display/format.ts';
import { LEVERAGE, PROBABILITY } from '../../exhibits/leverage/columns.ts';
import { theLoss, times } from '../../exhibits/leverage/wording.ts';
import {
  assetRiskOn,
  backtest,
  bankSubject,
  horizonVolatility,
  lossProbability,
  maxLeverage,
  positionOf,
  type Backtest,
  type LossRule,
  type Monitored,
  type Subject,
  type Terms,
} from '../../models/leverage/index.ts';
import { failed } from '../../outcome.ts';
import type { Chart, Trace } from '../../results/chart.ts';
import { crisisSpans } from '../../results/crises.ts';
import type { Finding, Table } from '../../results/result.ts';
import type { Section } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import { indexAsOf } from '../../series/series.ts';

interface Point {
  day: Day;
  volatility: number;
  /** Under the fixed limit. */
  probability: number;
  limit: number | null;
  /** A bank's own. */
  leverage: number | null;
}

type Tested = Backtest & Pick<Subject, 'entity'>;

function historyOf({ days, volatilities, bank, fixedLimit }: Subject, start: Day, terms: Terms): Point[] {
  const { rule, options } = terms;
  return [...days].flatMap((day, t) => {
    const volatility = volatilities[t];
    if (day < start || Number.isNaN(volatility)) return [];
    const then = bank?.books.on(day);
    const atMarket =
      bank && then && options.basis === 'auto' && assetRiskOn(bank, then, options)?.source === 'equity';
    const position =
      then && positionOf(then, options.basis !== 'auto' ? options.basis : atMarket ? 'market' : 'book');
    return {
      day,
      volatility,
      probability: lossProbability(rule, volatility, fixedLimit),
      limit: maxLeverage(rule, volatility),
      leverage: position && !failed(position) ? leverageOf(position) : null,
    };
  });
}

const holder = ({ entity, bank }: Subject): string => (bank ? entity.name : `a holding of ${entity.name}`);

/** "was `state` on 35% of dates": those on which the fixed limit allowed more risk than is tolerated. */
function howOften(points: Point[], rule: LossRule, state: string): string {
  const share = points.filter(({ probability }) => probability > rule.lossProbability).length / points.length;
  if (share === 0) return `was never ${state}`;
  return `was ${state} on ${formatPercent(share, share > 0.99 && share < 1 ? 2 : 0)} of dates`;
}

function historyFinding(subject: Subject, points: Point[], rule: LossRule): Finding {
  const peak = points.reduce((highest, point) => (point.probability > highest.probability ? point : highest));
  const often = howOften(points, rule, `above the tolerated ${plainPercent(rule.lossProbability)}`);
  const limit = peak.limit === null ? '' : `, when a dynamic limit would have allowed ${times(peak.limit)}`;
  return {
    tone: 'neutral',
    text: `For ${holder(subject)} at a fixed ${times(subject.fixedLimit)}, the chance of ${theLoss(rule)} ${often}. At its highest it was ${formatChance(peak.probability)}, on ${longDate(peak.day)}${limit}.`,
  };
}

function backtestFinding(subject: Subject, test: Backtest, rule: LossRule): Finding {
  const tolerated = test.days.length * rule.lossProbability;
  const periods =
    test.horizon === 1
      ? counted(test.days.length, 'day')
      : `${counted(test.days.length, 'period')} of ${test.horizon} days`;
  const losses = counted(test.fixed.breaches.length, 'loss', 'losses');
  const excess =
    test.dynamic.pValue < 0.05
      ? ' Even the dynamic limit was too generous: large losses came more often than its model expects.'
      : '';
  return {
    tone: 'neutral',
    text: `In a backtest of ${holder(subject)} over ${periods}, the fixed limit let through ${losses} beyond the threshold and the dynamic limit ${fixed(test.dynamic.breaches.length, 0)}, where ${fixed(tolerated, tolerated < 10 ? 1 : 0)} would be tolerable.${excess}`,
  };
}

function historyChart(subject: Subject, points: Point[], data: Dataset, rule: LossRule): Chart {
  const x = points.map(({ day }) => day);
  const line = (name: string, field: keyof Point, colour: number): Trace => ({
    name,
    style: 'line',
    colour,
    x,
    y: points.map((point) => point[field]),
  });
  return {
    kind: 'xy',
    name: 'history',
    title: `For ${holder(subject)}, the fixed limit ${howOften(points, rule, 'too high')}`,
    note: `Above, the chance of ${theLoss(rule)} at a fixed ${times(subject.fixedLimit)}. Below, the limit that would have held it to ${plainPercent(rule.lossProbability)}.`,
    wide: true,
    zoom: true,
    briefing: true,
    x: { title: 'Date', format: 'date' },
    spans: crisisSpans(data, x[0]),
    panels: [
      {
        y: { title: 'Loss probability', format: 'percent', min: 0 },
        traces: [line('Loss probability at the fixed limit', 'probability', 1)],
        guides: [{ axis: 'y', value: rule.lossProbability, label: 'Tolerated' }],
      },
      {
        y: { title: 'Leverage', format: 'multiple', min: 0 },
        traces: [
          line('Dynamic limit', 'limit', 0),
          ...(subject.bank ? [line('Actual leverage', 'leverage', 2)] : []),
        ],
        guides: [{ axis: 'y', value: subject.fixedLimit, label: 'Fixed limit' }],
      },
    ],
  };
}

function breachChart(test: Tested, data: Dataset, rule: LossRule): Chart {
  const { days } = test;
  const x = [
    ...new Set([days[0], ...test.fixed.breaches, ...test.dynamic.breaches, days[days.length - 1]]),
  ].sort((a, b) => a - b);
  const soFar = (events: Day[], weight = 1): number[] =>
    x.map((day) => weight * (indexAsOf(events, day) + 1));
  return {
    kind: 'xy',
    name: 'breaches',
    title: `Losses beyond the threshold: ${test.entity.name}`,
    note: 'A limit that works climbs steadily along the dashed line; one that fails climbs in a crisis.',
    wide: true,
    x: { title: 'Date', format: 'date' },
    spans: crisisSpans(data, days[0]),
    panels: [
      {
        y: { title: 'Breaches so far', format: 'integer', min: 0 },
        traces: [
          { name: 'Fixed limit', style: 'step', colour: 1, x, y: soFar(test.fixed.breaches) },
          { name: 'Dynamic limit', style: 'step', colour: 0, x, y: soFar(test.dynamic.breaches) },
          { name: 'Tolerated', style: 'dashed', colour: 'muted', x, y: soFar(days, rule.lossProbability) },
        ],
      },
    ],
  };
}

function historyTable(subject: Subject | undefined, points: Point[]): Table {
  return {
    name: 'history',
    title: 'Day by day',
    note: subject
      ? `For ${holder(subject)}, with the loss probability at a fixed ${times(subject.fixedLimit)}.`
      : 'No bank or series has a volatility to follow: import prices or returns.',
    columns: [
      { key: 'date', label: 'Date', format: 'date' },
      { key: 'daily_volatility', label: 'Daily volatility', format: 'percent', digits: 2 },
      { ...PROBABILITY, help: 'The chance of the loss at the fixed limit.' },
      {
        key: 'max_leverage',
        label: 'Dynamic limit',
        format: 'multiple',
        help: 'Empty where there is no limit.',
      },
      { ...LEVERAGE, label: 'Actual leverage', detail: !subject?.bank },
    ],
    rows: points
      .map((point) => ({
        date: isoDate(point.day),
        daily_volatility: horizonVolatility({ horizon: 1 }, point.volatility),
        loss_probability: point.probability,
        max_leverage: point.limit,
        leverage: point.leverage,
      }))
      .reverse(),
  };
}

function backtestTable(tests: Tested[], rule: LossRule): Table {
  return {
    name: 'backtest',
    title: 'Backtest',
    note: "Each limit is held in full, on the previous day's estimate. A breach is a loss beyond the threshold.",
    columns: [
      { key: 'series', label: 'Bank or series', format: 'entity' },
      { key: 'limit', label: 'Limit', format: 'text', labels: { fixed: 'Fixed', dynamic: 'Dynamic' } },
      { key: 'mean_leverage', label: 'Mean leverage', format: 'multiple' },
      { key: 'periods', label: 'Periods', format: 'integer' },
      { key: 'breaches_tolerated', label: 'Breaches tolerated', format: 'number', digits: 1 },
      {
        key: 'breaches_expected',
        label: 'Expected',
        format: 'number',
        digits: 1,
        help: "The sum of each period's loss probability.",
      },
      { key: 'breaches_seen', label: 'Seen', format: 'integer' },
      { key: 'worst_loss', label: 'Worst loss of capital', format: 'percent' },
      {
        key: 'p_value',
        label: 'p-value',
        format: 'number',
        digits: 3,
        floor: 0.001,
        detail: true,
        help: 'The chance of at least this many breaches, if the limit did its job.',
      },
      { key: 'horizon', label: 'Days in a period', format: 'integer', detail: true },
    ],
    rows: tests.flatMap((test) =>
      (['fixed', 'dynamic'] as const).map((limit) => ({
        series: test.entity.key,
        limit,
        mean_leverage: test[limit].meanLeverage,
        periods: test.days.length,
        breaches_tolerated: test.days.length * rule.lossProbability,
        breaches_expected: test[limit].expected,
        breaches_seen: test[limit].breaches.length,
        worst_loss: test[limit].worstLoss,
        p_value: test[limit].pValue,
        horizon: test.horizon,
      })),
    ),
  };
}

/** Lo and Brennan (2012), Figure 3, for the subject; and a backtest of it and of every listed bank. */
export function dynamicSection(
  subject: Subject | undefined,
  banks: Monitored[],
  start: Day,
  data: Dataset,
  terms: Terms,
): Section {
  const { rule, options } = terms;
  const tested = (each: Subject | undefined): Tested[] => {
    const test = each?.holding && backtest(each.holding, rule, each.fixedLimit, start);
    return test ? [{ ...test, entity: each.entity }] : [];
  };
  const own = tested(subject);
  const others = banks
    .filter((bank) => bank.share && bank !== subject?.bank)
    .flatMap((bank) => tested(bankSubject(bank, options)));
  const points = subject ? historyOf(subject, start, terms) : [];
  const followed = subject && points.length > 0;
  return {
    topic: 'dynamic',
    findings: followed
      ? [historyFinding(subject, points, rule), ...own.map((test) => backtestFinding(subject, test, rule))]
      : [],
    charts: followed
      ? [historyChart(subject, points, data, rule), ...own.map((test) => breachChart(test, data, rule))]
      : [],
    tables: [backtestTable([...own, ...others], rule), historyTable(subject, points)],
  };
}
