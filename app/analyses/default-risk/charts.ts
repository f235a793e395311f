import { counted, formatPercent } from '../../display/format.ts';
import {
  firmLines,
  historyChart,
  lineOf,
  placeInHistory,
  type DatedRow,
} from '../../exhibits/connectedness/history.ts';
import { DISTANCES } from '../../exhibits/default-risk/distance.ts';
import { withDistance, type DefaultRisk } from '../../models/default-risk/index.ts';
import { failed } from '../../outcome.ts';
import type { Chart } from '../../results/chart.ts';
import type { Dataset } from '../../series/dataset.ts';

const MOST_BARS = 20;
const MOST_LINES = 5;
const DEVIATIONS = { title: 'Standard deviations', format: 'number' } as const;

export function distanceChart({ firms }: DefaultRisk): Chart[] {
  const all = withDistance(firms);
  if (all.length === 0) return [];
  const shown = all.slice(0, MOST_BARS);
  const close = all.filter(({ distanceToDefault }) => distanceToDefault < DISTANCES.close).length;
  return [
    {
      kind: 'bars',
      name: 'distances',
      title: `${close ? counted(close, 'firm') : 'No firm'} ${close > 1 ? 'are' : 'is'} within ${DISTANCES.close} standard deviations of default`,
      note:
        shown.length < all.length ? `The nearest ${MOST_BARS} of ${counted(all.length, 'firm')}.` : undefined,
      briefing: true,
      categories: shown.map(({ entity }) => entity.name),
      value: DEVIATIONS,
      series: [
        { name: 'Distance to default', values: shown.map(({ distanceToDefault }) => distanceToDefault) },
      ],
      guides: [{ value: DISTANCES.close, label: 'Close' }],
    },
  ];
}

export function premiumChart({ firms, insurance }: DefaultRisk): Chart[] {
  if (failed(insurance) || insurance.parts.size < 2) return [];
  const shown = firms
    .flatMap(({ entity }) => {
      const part = insurance.parts.get(entity.key);
      return part ? [{ ...part, name: entity.name }] : [];
    })
    .sort((a, b) => b.value - a.value)
    .slice(0, MOST_BARS);
  return [
    {
      kind: 'bars',
      name: 'premium',
      title: `${shown[0].name} accounts for ${formatPercent(shown[0].share, 0)} of the insurance premium`,
      categories: shown.map(({ name }) => name),
      value: { title: 'Expected loss in distress', format: 'amount' },
      series: [{ name: 'Part of the premium', values: shown.map(({ value }) => value), colour: 1 }],
    },
  ];
}

export function historyCharts(
  { firms }: DefaultRisk,
  rows: DatedRow[],
  byFirm: DatedRow[],
  data: Dataset,
): Chart[] {
  const nearest = withDistance(firms)
    .slice(0, MOST_LINES)
    .map(({ entity }) => entity);
  const place = rows.length ? placeInHistory(rows, 'median_distance_to_default') : undefined;
  return [
    ...historyChart(
      rows,
      data,
      {
        name: 'history',
        title: place ? `The median distance to default is ${place}` : 'Default risk over time',
        briefing: true,
      },
      [
        {
          y: DEVIATIONS,
          traces: [
            ...lineOf(rows, 'median_distance_to_default', 'Median distance to default'),
            ...lineOf(rows, 'least_distance_to_default', 'Least distance to default'),
            ...lineOf(rows, 'median_distance_to_capital', 'Median distance to capital'),
          ],
        },
        {
          y: { title: 'Probability', format: 'percent', min: 0 },
          traces: lineOf(rows, 'median_cds_default_probability', 'Median default, by CDS'),
          height: 110,
        },
        {
          y: { title: 'Share of debt', format: 'percent', min: 0 },
          traces: lineOf(rows, 'premium_rate', 'Insurance premium'),
          height: 110,
        },
      ],
    ),
    ...historyChart(
      rows,
      data,
      { name: 'firm-history', title: 'Distance to default of the firms that are nearest now' },
      [{ y: DEVIATIONS, traces: firmLines(rows, byFirm, nearest, 'distance_to_default') }],
    ),
  ];
}
