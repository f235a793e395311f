import { fixed, formatPercent } from '../../display/format.ts';
import { TIER_COLOURS, TIER_LABELS } from '../../exhibits/early-warning/columns.ts';
import { sum } from '../../math/statistics.ts';
import { CRITICAL, WATCH, type Tier, type Warning } from '../../models/early-warning/index.ts';
import type { Chart, Trace } from '../../results/chart.ts';

/** Scores beyond these are drawn on the edge, so that the two thresholds stay apart. */
const EDGES = [-3, 8];
/** A list of up to `all` is named in full. Of a longer one: the worst, the largest critical, and the largest. */
const LABELS = { all: 12, worst: 2, critical: 2, largest: 2 };

interface Point {
  warning: Warning;
  impact: number;
}

function titleOf(points: Point[], bySrisk: boolean): string {
  const total = (some: Point[]): number => sum(some.map(({ impact }) => Math.max(0, impact)));
  const critical = points.filter(({ warning }) => warning.tier === 'critical');
  const worst = critical.length ? critical : points.filter(({ warning }) => warning.tier);
  if (worst.length === 0) return 'No institution reaches the watch line';
  if (total(points) === 0) return 'Vulnerability against impact';
  const who = `${worst.length === 1 ? 'The one' : `The ${fixed(worst.length, 0)}`} ${critical.length ? 'critical' : 'watched'}`;
  return `${who} ${worst.length === 1 ? 'institution holds' : 'institutions hold'} ${formatPercent(total(worst) / total(points))} of ${bySrisk ? 'the shortfall in a crisis' : 'the assets shown'}`;
}

/** Vulnerability against impact: SRISK where most firms have one, and else size. */
export function vulnerabilityMap(warnings: readonly Warning[]): Chart[] {
  const assessed = warnings.filter(({ gap }) => !gap);
  const bySrisk = assessed.filter(({ risk }) => risk).length > assessed.length / 2;
  const points = assessed.flatMap((warning): Point[] => {
    const impact = bySrisk ? warning.risk?.srisk : warning.signals.assets;
    return impact === undefined || (!bySrisk && impact <= 0) ? [] : [{ warning, impact }];
  });
  if (points.length === 0) return [];
  const listed = points.filter(({ warning }) => warning.tier);
  const bySize = [...(listed.length ? listed : points)].sort((a, b) => b.impact - a.impact);
  const named = new Set([
    ...listed.slice(0, listed.length <= LABELS.all ? LABELS.all : LABELS.worst),
    ...bySize.filter(({ warning }) => warning.tier === 'critical').slice(0, LABELS.critical),
    ...bySize.slice(0, LABELS.largest),
  ]);
  const trace = (tier: Tier | null): Trace => {
    const own = points.filter(({ warning }) => warning.tier === tier);
    return {
      name: tier ? TIER_LABELS[tier] : 'No warning',
      style: 'points',
      colour: tier ? TIER_COLOURS[tier] : 'muted',
      x: own.map(({ impact }) => (bySrisk ? Math.max(0, impact) : impact)),
      y: own.map(({ warning }) => Math.min(EDGES[1], Math.max(EDGES[0], warning.severity))),
      names: own.map(({ warning }) => warning.entity.name),
      labels: own.some((point) => named.has(point))
        ? own.map((point) => (named.has(point) ? point.warning.entity.name : ''))
        : undefined,
    };
  };
  const missing = assessed.length - points.length;
  return [
    {
      kind: 'xy',
      name: 'vulnerability',
      title: titleOf(points, bySrisk),
      note: `Higher has a worse warning signal, and further right would matter more. Extremes are drawn on the edge.${missing ? ` Not shown: ${fixed(missing, 0)} without ${bySrisk ? 'SRISK' : 'total assets'}.` : ''}`,
      briefing: true,
      x: { title: bySrisk ? 'Impact: SRISK' : 'Impact: total assets', format: 'amount', log: !bySrisk },
      panels: [
        {
          y: { title: 'Vulnerability', format: 'number' },
          height: 290,
          traces: [trace('critical'), trace('watch'), trace(null)].filter(({ x }) => x.length),
          guides: [
            { axis: 'y', value: WATCH, label: 'Watch' },
            { axis: 'y', value: CRITICAL, label: 'Critical' },
          ],
        },
      ],
    },
  ];
}
