import { counted, fixed, formatChance, longDate } from '../../display/format.ts';
import { FIRM, LEVERAGE, LIMIT, PROBABILITY, STATUS } from '../../exhibits/leverage/columns.ts';
import { theLoss, times } from '../../exhibits/leverage/wording.ts';
import { median } from '../../math/statistics.ts';
import {
  assessLeverage,
  breachesFixedLimit,
  breachesRiskLimit,
  datesBack,
  lossProbability,
  type LeverageAssessment,
  type Monitored,
  type Terms,
} from '../../models/leverage/index.ts';
import { failed } from '../../outcome.ts';
import type { Chart } from '../../results/chart.ts';
import { crisisSpans } from '../../results/crises.ts';
import type { Finding, Row } from '../../results/result.ts';
import type { Section } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';

/** The table of every bank in every quarter stops growing here, so that a result stays a usable size. */
const MOST_ROWS = 100_000;

interface Quarter {
  day: Day;
  banks: number;
  measured: number;
  overRisk: number | null;
  overFixed: number;
  /** Over the risk-based limit, and inside the fixed ones. */
  missed: number | null;
  medianLeverage: number | null;
  medianLimit: number | null;
  /** The median bank's loss probability, had it stood at the fixed limit. */
  atFixedLimit: number | null;
}

const medianOf = (values: number[]): number | null => (values.length ? median(values) : null);

function summarise(day: Day, assessments: LeverageAssessment[], { rule, fixedLimit }: Terms): Quarter {
  const volatilities = assessments.flatMap(({ risk }) => risk?.annualVolatility ?? []);
  const over = assessments.filter((each) => each.risk && breachesRiskLimit(each));
  const measured = volatilities.length;
  return {
    day,
    banks: assessments.length,
    measured,
    overRisk: measured ? over.length : null,
    overFixed: assessments.filter(breachesFixedLimit).length,
    missed: measured ? over.filter((each) => !breachesFixedLimit(each)).length : null,
    medianLeverage: medianOf(assessments.flatMap(({ leverage }) => leverage ?? [])),
    medianLimit: medianOf(assessments.flatMap(({ maxLeverage }) => maxLeverage ?? [])),
    atFixedLimit: measured ? lossProbability(rule, median(volatilities), fixedLimit) : null,
  };
}

function worstQuarter(quarters: Quarter[], { rule, fixedLimit }: Terms): Finding[] {
  const worst = quarters.reduce((most, each) => ((each.missed ?? 0) > (most.missed ?? 0) ? each : most));
  if (!worst.missed || worst.atFixedLimit === null) return [];
  const passed = worst.missed === worst.overRisk ? 'every one of' : `${fixed(worst.missed, 0)} of`;
  const whom =
    worst.overRisk === 1 ? 'the one bank' : `${passed} the ${counted(worst.overRisk ?? 0, 'bank')}`;
  const text = `Fixed limits failed most on ${longDate(worst.day)}: they passed ${whom} then over the risk-based limit. At ${times(fixedLimit)}, the median bank's chance of ${theLoss(rule)} would have been ${formatChance(worst.atFixedLimit)}.`;
  return [{ tone: 'neutral', text }];
}

/** `quarters` run from the oldest. */
function timelineTitle(quarters: Quarter[]): string {
  const byRisk = quarters[quarters.length - 1].overRisk !== null;
  const over = ({ overRisk, overFixed }: Quarter): number => (byRisk ? (overRisk ?? 0) : overFixed);
  const limit = byRisk ? 'the risk-based limit' : 'a fixed limit';
  const peak = quarters.reduce((most, each) => (over(each) >= over(most) ? each : most));
  return over(peak)
    ? `The number of banks over ${limit} ${peak === quarters.at(-1) ? 'is at its highest' : `peaked on ${longDate(peak.day)}`}`
    : `No bank has been over ${limit} at a quarter’s end`;
}

function timelineChart(quarters: Quarter[], data: Dataset, { fixedLimit }: Terms): Chart {
  const x = quarters.map(({ day }) => day);
  const line = (name: string, field: keyof Quarter, style: 'line' | 'dashed', colour: number) =>
    ({ name, style, colour, x, y: quarters.map((quarter) => quarter[field]) }) as const;
  return {
    kind: 'xy',
    name: 'quarters',
    title: timelineTitle(quarters),
    note: quarters.some(({ banks, measured }) => measured && measured < banks)
      ? 'The median limit is of the banks with risk data, and the median leverage of all.'
      : undefined,
    briefing: true,
    x: { title: 'Date', format: 'date' },
    spans: crisisSpans(data, x[0]),
    panels: [
      {
        y: { title: 'Banks', format: 'integer', min: 0 },
        traces: [
          line('Over the risk-based limit', 'overRisk', 'line', 1),
          line('Over a fixed limit', 'overFixed', 'dashed', 0),
        ],
      },
      {
        y: { title: 'Leverage', format: 'multiple', min: 0 },
        traces: [
          line('Median limit', 'medianLimit', 'line', 2),
          line('Median leverage', 'medianLeverage', 'dashed', 3),
        ],
        guides: [{ axis: 'y', value: fixedLimit, label: 'Fixed limit' }],
      },
    ],
  };
}

/** The monitor as it would have read at each quarter end, failed banks included. */
export function timelineSection(banks: Monitored[], start: Day, data: Dataset, terms: Terms): Section {
  const quarters: Quarter[] = [];
  const rows: Row[] = [];
  let cut = false;
  for (const day of datesBack(banks, start, data.asOf)) {
    const assessments = banks.flatMap((bank) => {
      const found = assessLeverage(bank, day, terms);
      return failed(found) ? [] : found;
    });
    if (assessments.length === 0) continue;
    quarters.push(summarise(day, assessments, terms));
    cut ||= rows.length + assessments.length > MOST_ROWS;
    const date = isoDate(day);
    for (const { bank, status, leverage, maxLeverage, lossProbability } of cut ? [] : assessments)
      rows.push({
        firm: bank.key,
        date,
        status,
        leverage,
        max_leverage: maxLeverage,
        loss_probability: lossProbability,
      });
  }
  const drawn = quarters.filter(({ measured }) => measured).length > 1;
  const date = { key: 'date', label: 'Date', format: 'date' } as const;
  return {
    topic: 'limits',
    findings: drawn ? worstQuarter(quarters, terms) : [],
    charts: drawn ? [timelineChart([...quarters].reverse(), data, terms)] : [],
    tables: [
      {
        name: 'quarters',
        title: 'By quarter',
        columns: [
          date,
          { key: 'banks', label: 'Banks', format: 'integer' },
          { key: 'banks_with_risk_data', label: 'With risk data', format: 'integer', detail: true },
          { key: 'over_risk_limit', label: 'Over the risk-based limit', format: 'integer' },
          { key: 'over_fixed_limit', label: 'Over a fixed limit', format: 'integer' },
          { key: 'missed_by_fixed_limit', label: 'Missed by fixed limits', format: 'integer' },
          { key: 'median_leverage', label: 'Median leverage', format: 'multiple' },
          { key: 'median_max_leverage', label: 'Median limit', format: 'multiple' },
          {
            ...PROBABILITY,
            key: 'loss_probability_at_fixed_limit',
            help: 'For a bank of median asset volatility that stands at the fixed limit.',
          },
        ],
        rows: quarters.map((quarter) => ({
          date: isoDate(quarter.day),
          banks: quarter.banks,
          banks_with_risk_data: quarter.measured,
          over_risk_limit: quarter.overRisk,
          over_fixed_limit: quarter.overFixed,
          missed_by_fixed_limit: quarter.missed,
          median_leverage: quarter.medianLeverage,
          median_max_leverage: quarter.medianLimit,
          loss_probability_at_fixed_limit: quarter.atFixedLimit,
        })),
      },
      {
        name: 'bank_quarters',
        title: 'By bank and quarter',
        note: cut
          ? `Only the latest quarters fit in ${fixed(MOST_ROWS, 0)} rows: choose an earlier as-of date for the others.`
          : undefined,
        columns: [FIRM, date, STATUS, LEVERAGE, LIMIT, PROBABILITY],
        rows,
      },
    ],
  };
}
