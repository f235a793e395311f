import { counted, fixed, listed } from '../../display/format.ts';
import type { Line } from '../../math/regression.ts';
import { lineThrough, quarterEnd, type Point, type Study } from '../../models/procyclicality/index.ts';
import type { Trace } from '../../results/chart.ts';
import type { Section } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { dayOf } from '../../series/dates.ts';
import { varSource } from './regressions.ts';
import { endsInCrisis, lineTrace, pointsTrace } from './scatter.ts';

/** The red dots of Adrian and Shin's Figure 6. */
const PAPER_CRISIS = { from: dayOf(2007, 7, 1), to: dayOf(2009, 12, 31) };

const PERIODS = {
  all: 'All quarters',
  crisis: 'In a crisis',
  calm: 'Outside crises',
  paper_crisis: 'Mid-2007 to 2009',
};

interface Slope {
  period: keyof typeof PERIODS;
  points: Point[];
  line: Line | undefined;
}

/** The whole sample first. A period with no quarters is left out. */
function slopesOf(annual: Point[], data: Dataset): Slope[] {
  const inCrisis = endsInCrisis(data);
  const crisis = annual.filter(inCrisis);
  const periods: [Slope['period'], Point[]][] = [
    ['all', annual],
    ['crisis', crisis],
    ['calm', crisis.length ? annual.filter((point) => !inCrisis(point)) : []],
    [
      'paper_crisis',
      annual.filter(
        ({ quarter }) => quarterEnd(quarter) >= PAPER_CRISIS.from && quarterEnd(quarter) <= PAPER_CRISIS.to,
      ),
    ],
  ];
  return periods.flatMap(([period, points]) =>
    points.length ? [{ period, points, line: lineThrough(points) }] : [],
  );
}

function slopesInWords(slopes: Slope[], { varName }: Study): string[] {
  const told = slopes.flatMap(({ period, points, line }) => {
    if (!line || period === 'calm') return [];
    const quarters = counted(points.length, 'quarter');
    const when = {
      all: `over all ${quarters}`,
      crisis: `in the ${quarters} of crises`,
      paper_crisis: 'from mid-2007 to 2009, where Adrian and Shin find about −1',
    }[period];
    return [`${fixed(line.slope, 2)} ${when}`];
  });
  return told.length
    ? [`Annual growth in leverage against that in unit ${varName} has a slope of ${listed(told)}.`]
    : [];
}

/** Figure 6: annual growth in leverage against that in unit VaR, with the slope of the crisis beside the whole sample's. */
export function annualSlopes(annual: Point[], study: Study, data: Dataset): Omit<Section, 'topic'> {
  if (annual.length < 2) return { findings: [], charts: [], tables: [] };
  const slopes = slopesOf(annual, data);
  const crisis = slopes.find(({ period }) => period === 'crisis' || period === 'paper_crisis');
  const others = annual.filter((point) => !crisis?.points.includes(point));
  const fitted = ({ points, line }: Slope, name: string, colour: number): Trace[] =>
    line ? [lineTrace(`${name}, slope ${fixed(line.slope, 2)}`, points, line, colour)] : [];
  const traces = [
    pointsTrace(crisis ? 'Other quarters' : 'Quarters', others, 1, 0),
    ...(crisis ? [pointsTrace(PERIODS[crisis.period], crisis.points, 1, 1)] : []),
    lineTrace('VaR rule, slope −1', annual, { slope: -1, intercept: 0 }, 'muted'),
    ...fitted(slopes[0], 'All', 0),
    ...(crisis ? fitted(crisis, 'Crisis', 1) : []),
  ].filter(({ x }) => x.length);
  return {
    findings: slopesInWords(slopes, study).map((text) => ({ tone: 'neutral', text })),
    charts: [
      {
        kind: 'xy',
        name: 'var_rule',
        title:
          slopes[0].line && !study.standIn
            ? `In annual growth rates, the slope of leverage on risk is ${fixed(slopes[0].line.slope, 2)}, where the VaR rule has −1`
            : 'Shocks to risk and changes in leverage',
        briefing: true,
        x: { title: `Annual growth in unit ${study.varName}`, format: 'percent' },
        panels: [{ y: { title: 'Annual growth in leverage', format: 'percent' }, traces }],
      },
    ],
    tables: [
      {
        name: 'annual-slopes',
        title: 'Slopes in a crisis',
        note: 'Annual growth in leverage on that in unit VaR. A slope needs three quarters. The years overlap, so the standard errors are too small.',
        columns: [
          { key: 'period', label: 'Period', format: 'text', labels: PERIODS },
          { key: 'quarters', label: 'Quarters', format: 'integer' },
          { key: 'slope', label: 'Slope', format: 'number' },
          { key: 'standard_error', label: 'Standard error', format: 'number' },
          { key: 'intercept', label: 'Intercept', format: 'percent' },
          { key: 'var_source', label: 'VaR', format: 'text', detail: true },
        ],
        rows: slopes.map(({ period, points, line }) => ({
          period,
          quarters: points.length,
          slope: line?.slope ?? null,
          standard_error: line?.standardError ?? null,
          intercept: line?.intercept ?? null,
          var_source: varSource(study),
        })),
      },
    ],
  };
}
