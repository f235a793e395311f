import {
  formatAmount,
  formatPercent,
  formatValue,
  longDate,
  plainPercent,
  signedAmount,
} from '../../display/format.ts';
import { causeOf } from '../../exhibits/cause.ts';
import { STATUS_TONES } from '../../exhibits/leverage/status.ts';
import { LEVERAGE_STATUS, type LeverageStatus } from '../../models/leverage/index.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Chart, Trace } from '../../results/chart.ts';
import { crisisSpans } from '../../results/crises.ts';
import type { Finding, KeyFigure, Result, Row, Table } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import { parseIsoDate } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';

/** What one analysis adds to an institution's page. */
export interface Part {
  figures?: KeyFigure[];
  findings: Finding[];
  charts?: Chart[];
  tables?: Table[];
}

function rowsOf(result: Result, table: string, { key }: Entity): Row[] {
  return result.tables.find(({ name }) => name === table)?.rows.filter(({ firm }) => firm === key) ?? [];
}

/** The part for a firm that the analysis has a row for, or a sentence on why it has none. */
function partFrom(
  topic: string,
  result: Outcome<Result>,
  entity: Entity,
  build: (row: Row, result: Result) => Part,
): Part {
  const row = failed(result) ? undefined : rowsOf(result, result.tables[0].name, entity)[0];
  if (row && !failed(result)) return build(row, result);
  const reason = failed(result)
    ? result.reason
    : result.exclusions.find((exclusion) => exclusion.entity === entity.key)?.reason;
  return {
    findings: [
      { tone: 'neutral', text: `No ${topic}. ${causeOf(reason ?? 'It is not among the firms analysed.')}` },
    ],
  };
}

export function sriskPart(
  srisk: Outcome<Result>,
  entity: Entity,
  { currency }: Dataset,
  fall: number,
  since: number,
): Part {
  return partFrom('SRISK', srisk, entity, (row, result) => {
    const [shortfall, lrmes] = [Number(row.srisk), Number(row.lrmes)];
    const rank = `rank ${row.rank} of ${result.tables[0].rows.length}`;
    const outcome =
      shortfall > 0
        ? `be short of ${formatAmount(shortfall, currency)}: ${rank}, with ${formatPercent(Number(row.srisk_share), 0)} of the aggregate shortfall`
        : `still have a surplus of ${formatAmount(-shortfall, currency)}`;
    const tone = shortfall > 0 ? 'alert' : 'good';
    const findings: Finding[] = [
      {
        tone,
        text: `If the market fell ${plainPercent(fall)}, ${entity.name} would ${lrmes < 0 ? 'gain' : 'lose'} ${formatPercent(Math.abs(lrmes), 0)} of its market value and ${outcome}.`,
      },
    ];
    const [moved] = rowsOf(result, 'changes', entity);
    const signed = (key: string): string =>
      signedAmount(Number(moved[key]), key === 'change' ? currency : undefined);
    if (typeof moved?.change === 'number')
      findings.push({
        tone: 'neutral',
        text: `Its SRISK has moved by ${signed('change')} since ${longDate(since)}: ${signed('from_debt')} from debt, ${signed('from_equity')} from equity value and ${signed('from_risk')} from risk.`,
      });
    if (row.stale) findings.push({ tone: 'warning', text: `Its SRISK rests on stale inputs: ${row.stale}.` });
    return {
      figures: [
        {
          label: shortfall > 0 ? 'Shortfall in a crisis' : 'Surplus in a crisis',
          value: formatAmount(Math.abs(shortfall), currency),
          note: `SRISK ${rank}`,
          tone,
        },
      ],
      findings,
    };
  });
}

function leverageChart(quarters: Row[], data: Dataset): Chart[] {
  if (quarters.length < 3) return [];
  const dated = quarters
    .map((row) => ({ day: parseIsoDate(String(row.date)) ?? data.asOf, row }))
    .sort((a, b) => a.day - b.day);
  const trace = (name: string, key: string, style: Trace['style']): Trace => ({
    name,
    style,
    x: dated.map(({ day }) => day),
    y: dated.map(({ row }) => (typeof row[key] === 'number' ? row[key] : null)),
  });
  const traces = [
    trace('Leverage', 'leverage', 'line'),
    trace('Risk-based limit', 'max_leverage', 'dashed'),
  ].filter(({ y }) => y.some((value) => value !== null));
  return [
    {
      kind: 'xy',
      name: 'leverage',
      title: 'Leverage against its limit',
      briefing: true,
      x: { title: 'Date', format: 'date' },
      spans: crisisSpans(data, dated[0].day),
      panels: [{ y: { title: 'Leverage', format: 'multiple', min: 0 }, traces }],
    },
  ];
}

export function leveragePart(leverage: Outcome<Result>, entity: Entity, data: Dataset): Part {
  return partFrom('leverage check', leverage, entity, (row, result) => {
    const status = row.status as LeverageStatus;
    // A pass that the monitor qualifies must not read as a clean one.
    const caveat = STATUS_TONES[status] === 'good' && row.note ? ` ${row.note}` : '';
    const tone = caveat ? 'warning' : STATUS_TONES[status];
    const [actual, limit] = [row.leverage, row.max_leverage].map((value) =>
      typeof value === 'number' ? formatValue(value, 'multiple') : undefined,
    );
    const needed = Math.max(Number(row.capital_to_raise), Number(row.capital_for_fixed_limits));
    const cure =
      needed > 0
        ? ` It would need ${formatAmount(needed, data.currency)} of new capital to meet every limit.`
        : '';
    const overFixed = status === LEVERAGE_STATUS.overFixedLimit;
    const against = limit ? `, against a risk-based limit of ${limit}` : '';
    return {
      figures: [
        {
          label: 'Leverage',
          value: actual ?? status,
          note: actual && (limit && !overFixed ? `${status} of ${limit}` : status),
          tone,
        },
      ],
      findings: [
        {
          tone,
          text: actual
            ? `Its leverage is ${actual}${against}: ${status.toLowerCase()}.${cure}${caveat}`
            : `It has ${status.toLowerCase()}, which breaches any leverage limit.${cure}`,
        },
      ],
      charts: leverageChart(rowsOf(result, 'bank_quarters', entity), data),
    };
  });
}

export function stressPart(stress: Outcome<Result>, entity: Entity, { currency }: Dataset): Part {
  return partFrom('stress test', stress, entity, (row, result) => {
    const [needed, rows] = [Number(row.capital_needed), rowsOf(result, 'comparison', entity)];
    const scenario = String(rows[0]?.scenario ?? 'the default scenario');
    const tone = needed > 0 ? 'alert' : 'good';
    const columns =
      result.tables.find(({ name }) => name === 'comparison')?.columns.filter(({ key }) => key !== 'firm') ??
      [];
    return {
      figures: [
        {
          label: 'Capital needed under stress',
          value: needed > 0 ? formatAmount(needed, currency) : 'None',
          note: scenario,
          tone,
        },
      ],
      findings: [
        {
          tone,
          text: `In the stress test “${scenario}” it would ${needed > 0 ? `need ${formatAmount(needed, currency)} to regain` : 'still meet'} every capital minimum.`,
        },
      ],
      tables: [
        {
          name: 'stress',
          title: 'Stress results',
          briefing: true,
          rows,
          columns: columns.map((column) => ({
            ...column,
            detail: rows.every((own) => own[column.key] === null),
          })),
        },
      ],
    };
  });
}
