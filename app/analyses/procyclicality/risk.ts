import { longDate } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import { correlation, mean, standardDeviation } from '../../math/statistics.ts';
import { twoSidedProbability } from '../../math/student-t.ts';
import {
  column,
  combined,
  difference,
  growth,
  LEVELS,
  quarterEnd,
  varies,
  type Change,
  type Level,
  type PanelBank,
  type Point,
  type ProcyclicalityOptions,
  type Study,
} from '../../models/procyclicality/index.ts';
import type { Chart } from '../../results/chart.ts';
import { crisisSpans } from '../../results/crises.ts';
import type { Column, Finding, Row, Table } from '../../results/result.ts';
import type { Section } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { dayOf, parseIsoDate, type Day } from '../../series/dates.ts';
import { annualSlopes } from './annual-slopes.ts';
import { varSource } from './regressions.ts';
import { rowsByQuarter } from './scatter.ts';

const FEWEST_BASE_QUARTERS = 4;
const USUAL_BASE_QUARTERS = 8;
const PAPER_BASE_END = dayOf(2006, 12, 31);

interface Period {
  from: Day;
  to: Day;
}

function basePeriod(banks: PanelBank[], options: ProcyclicalityOptions): Period {
  const [from, to] = [options.base_start, options.base_end].map((date) => parseIsoDate(date ?? ''));
  if (from !== undefined && to !== undefined && from > to)
    throw usageProblem(
      `The option base_end must be a date on or after ${options.base_start}, not "${options.base_end}".`,
    );
  const quarters = new Set(
    banks.flatMap(({ reports }) => reports.filter(LEVELS.unitVar).map(({ quarter }) => quarter)),
  );
  const ends = [...quarters]
    .map(quarterEnd)
    .filter((day) => day >= (from ?? -Infinity))
    .sort((a, b) => a - b);
  const beforeCrisis = ends.filter((day) => day <= PAPER_BASE_END).length;
  const count =
    beforeCrisis >= USUAL_BASE_QUARTERS
      ? beforeCrisis
      : Math.max(USUAL_BASE_QUARTERS, Math.ceil(ends.length / 3));
  return { from: from ?? -Infinity, to: to ?? ends[Math.min(count, ends.length) - 1] ?? -Infinity };
}

/** A level in each bank's own base-period standard deviations from its base-period mean. */
function standardised(banks: PanelBank[], level: Level, { from, to }: Period): Change {
  const scales = new Map<PanelBank, { centre: number; spread: number }>();
  for (const bank of banks) {
    const base = bank.reports.flatMap((report) =>
      report.day >= from && report.day <= to ? (level(report) ?? []) : [],
    );
    if (base.length >= FEWEST_BASE_QUARTERS && varies(base))
      scales.set(bank, { centre: mean(base), spread: standardDeviation(base) });
  }
  return (now, _before, bank) => {
    const [value, scale] = [level(now), scales.get(bank)];
    return value === undefined || !scale ? undefined : (value - scale.centre) / scale.spread;
  };
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Table 1. */
function correlationsTable(banks: PanelBank[], study: Study): Table {
  const laggedChange: Change = (_now, before, bank) => {
    const earlier = bank.byQuarter.get(before.quarter - bank.step);
    return earlier && difference(LEVELS.impliedVolatility)(before, earlier, bank);
  };
  const measures: [string, string, Change][] = [
    ['var_to_equity_growth', `Growth in ${study.varName} to equity`, growth(LEVELS.varToEquity)],
    ['unit_var_growth', `Growth in unit ${study.varName}`, growth(LEVELS.unitVar)],
    ['cds_spread_change', 'Change in CDS spread', difference(LEVELS.cdsSpread)],
    ['lagged_implied_volatility_change', 'Change in implied volatility, lagged', laggedChange],
  ];
  const rows = measures.map(([measure, , change]): Row => {
    const points = banks.length ? combined(banks, [growth(LEVELS.leverage), change], 'average') : [];
    const [x, y] = [column(points, 0), column(points, 1)];
    const r =
      points.length > 2 && varies(x) && varies(y) ? Math.max(-1, Math.min(1, correlation(x, y))) : null;
    const degrees = points.length - 2;
    const pValue = r === null ? null : twoSidedProbability(r * Math.sqrt(degrees / (1 - r * r)), degrees);
    return { measure, correlation: r, p_value: pValue, quarters: points.length };
  });
  return {
    name: 'correlations',
    title: 'Correlations',
    note: 'With leverage growth, each averaged across banks by lagged assets. Empty where a measure is missing or never changes.',
    columns: [
      {
        key: 'measure',
        label: 'Measure',
        format: 'text',
        labels: Object.fromEntries(measures.map(([key, label]) => [key, label])),
      },
      { key: 'correlation', label: 'Correlation', format: 'number' },
      { key: 'p_value', label: 'p-value', format: 'number', digits: 3, floor: 0.001 },
      { key: 'quarters', label: 'Quarters', format: 'integer' },
    ],
    rows,
  };
}

interface Measure {
  key: string;
  label: string;
  points: Point[];
}

function standardisedChart(
  name: string,
  title: string,
  measures: Measure[],
  note: string,
  data: Dataset,
): Chart[] {
  if (measures.filter(({ points }) => points.length > 1).length < 2) return [];
  const traces = measures
    .filter(({ points }) => points.length)
    .map(({ label, points }, index) => ({
      name: label,
      style: index === 2 ? ('dashed' as const) : ('line' as const),
      x: points.map(({ quarter }) => quarterEnd(quarter)),
      y: column(points, 0),
    }));
  const guides = [2, -2].map((value) => ({ axis: 'y' as const, value, label: value > 0 ? '+2' : '−2' }));
  return [
    {
      kind: 'xy',
      name,
      title,
      note,
      briefing: name === 'adjustment',
      x: { title: 'Date', format: 'date' },
      spans: crisisSpans(data, traces[0].x[0]),
      panels: [{ y: { title: 'Standard deviations', format: 'number' }, traces, guides }],
    },
  ];
}

/** Figures 4 to 6 and Table 1 of Adrian and Shin (2013), on the banks that have VaR. */
export function riskSection(study: Study, options: ProcyclicalityOptions, data: Dataset): Section {
  const { varName } = study;
  const banks = study.members.filter(({ reports }) => reports.some(LEVELS.unitVar));
  const base = basePeriod(banks, options);
  const measure = (key: string, label: string, level: Level): Measure => ({
    key,
    label,
    points: combined(banks, [standardised(banks, level, base)], 'average'),
  });
  const unitVar = measure('unit_var', `Unit ${varName}`, LEVELS.unitVar);
  const leverage = measure('leverage', 'Leverage', LEVELS.leverage);
  const toEquity = measure('var_to_equity', `${capitalised(varName)} to equity`, LEVELS.varToEquity);
  const implied = measure('implied_volatility', 'Implied volatility', LEVELS.impliedVolatility);
  const measures = [unitVar, toEquity, leverage, implied];
  const annual = combined(banks, [LEVELS.unitVar, LEVELS.leverage].map(growth), 'average', 4);

  const note = unitVar.points.length
    ? `Each bank is standardised on its quarters ${options.base_start ? `from ${longDate(base.from)} ` : ''}to ${longDate(base.to)}, then weighted by lagged assets.`
    : `No bank has ${FEWEST_BASE_QUARTERS} quarters of ${varName} in the base period, so nothing can be standardised.`;
  const findings: Finding[] = banks.length && !unitVar.points.length ? [{ tone: 'warning', text: note }] : [];
  const growthColumns: Column[] = [
    { key: 'annual_unit_var_growth', label: `Annual growth in unit ${varName}`, format: 'percent' },
    { key: 'annual_leverage_growth', label: 'Annual growth in leverage', format: 'percent' },
  ];
  const rows = rowsByQuarter([
    ...measures.map(({ key, points }): [Point[], string[]] => [points, [key]]),
    [annual, growthColumns.map(({ key }) => key)],
  ]);
  const slopes = annualSlopes(annual, study, data);
  return {
    topic: 'var',
    findings: [...slopes.findings, ...findings],
    charts: [
      ...standardisedChart('adjustment', 'Risk and leverage', [unitVar, leverage, toEquity], note, data),
      ...slopes.charts,
      ...standardisedChart('risk', 'Two measures of risk', [unitVar, implied], note, data),
    ],
    tables: [
      correlationsTable(banks.length ? banks : study.members, study),
      {
        name: 'risk',
        title: 'Standardised risk',
        note,
        columns: [
          { key: 'date', label: 'Quarter', format: 'date' },
          ...measures.map(({ key, label }): Column => ({ key, label, format: 'number' })),
          ...growthColumns,
          { key: 'var_source', label: 'VaR', format: 'text', detail: true },
        ],
        rows: rows.map((row) => ({ ...row, var_source: varSource(study) })),
      },
      ...slopes.tables,
    ],
  };
}
