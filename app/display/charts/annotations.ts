import type { Guide, Panel, Trace } from '../../results/chart.ts';
import {
  boxAround,
  boxesAlong,
  countOverlaps,
  isWithin,
  LINE_HEIGHT,
  measuredWidth,
  placeLabels,
  type Box,
  type Mark,
  type Placement,
  type Point,
} from './labels.ts';
import { pointSize } from './points.ts';
import type { Canvas } from './theme.ts';

/** A panel's size in pixels, and where a pair of values falls in it. */
export interface Plot {
  width: number;
  height: number;
  at(x: number, y: number): Point;
}

/** Where a panel's texts stand, so that they cover neither its data nor each other. */
export interface Annotations {
  /** For each guide, the position of its caption, as ECharts names it. */
  captions: string[];
  /** For each trace, by the index of the point. */
  labels: Map<Trace, Map<number, Placement>>;
}

/** In pixels. */
const CAPTION = { distance: 5, padding: 3, height: LINE_HEIGHT + 2 };
const OVERHANG = { top: 12, right: 16 };
/** The usual one first. */
const CAPTION_PLACES = [
  ['End', 'Top'],
  ['End', 'Bottom'],
  ['Start', 'Top'],
  ['Start', 'Bottom'],
  ['Middle', 'Top'],
  ['Middle', 'Bottom'],
] as const;

function pointsOf({ x, y }: Trace, plot: Plot): (Point | null)[] {
  return y.map((value, index) => {
    const point = value === null ? null : plot.at(x[index], value);
    return point?.every(Number.isFinite) ? point : null;
  });
}

function lineOf(trace: Trace, plot: Plot): Box[] {
  // A line may leave the plot by any distance.
  const kept = ([x, y]: Point): Point => [
    Math.min(2 * plot.width, Math.max(-plot.width, x)),
    Math.min(2 * plot.height, Math.max(-plot.height, y)),
  ];
  return pointsOf(trace, plot).flatMap((point, index, all) => {
    const before = all[index - 1];
    return point && before ? boxesAlong(kept(before), kept(point)) : [];
  });
}

function ruleOf({ axis, value }: Guide, { width, height, at }: Plot): Box {
  const [x, y] = at(value, value);
  return axis === 'y' ? [0, y - 1, width, y + 1] : [x - 1, 0, x + 1, height];
}

/** Where a guide's caption may stand. That of an upright guide runs along it, at its top. */
function captionPlaces(guide: Guide, plot: Plot, canvas: Canvas): { position: string; box: Box }[] {
  const [x, y] = plot.at(guide.value, guide.value);
  const { distance, padding, height } = CAPTION;
  const width = measuredWidth(guide.label, canvas) + 2 * padding;
  if (guide.axis === 'x')
    return [{ position: 'insideEndTop', box: [x - distance - height, 0, x, distance + width] }];
  return CAPTION_PLACES.map(([along, side]) => {
    const left = { Start: distance, Middle: (plot.width - width) / 2, End: plot.width - distance - width };
    const top = side === 'Top' ? y - distance - height : y + distance;
    return { position: `inside${along}${side}`, box: [left[along], top, left[along] + width, top + height] };
  });
}

/** Captions choose first, and then the labels of earlier points. */
export function annotate({ traces, guides = [] }: Panel, plot: Plot, canvas: Canvas): Annotations {
  const marks = traces
    .filter(({ style }) => style === 'points')
    .flatMap((trace) =>
      pointsOf(trace, plot).flatMap((point, index): (Mark & { trace: Trace; index: number })[] => {
        const [text, radius] = [trace.labels?.[index] ?? '', pointSize(trace, index) / 2];
        return point ? [{ x: point[0], y: point[1], radius, text, trace, index }] : [];
      }),
    );
  const lines = [
    ...traces.flatMap((trace) => (trace.style === 'points' ? [] : lineOf(trace, plot))),
    ...guides.map((guide) => ruleOf(guide, plot)),
  ];
  const drawn = [...lines, ...marks.map(boxAround)];
  const texts: Box[] = [];
  const captions = guides.map((guide) => {
    const costOf = (box: Box): number =>
      countOverlaps(box, texts) || !isWithin(box, [0, -Infinity, plot.width, plot.height])
        ? drawn.length + 1
        : countOverlaps(box, drawn);
    const [best] = captionPlaces(guide, plot, canvas)
      .map((place) => ({ ...place, cost: costOf(place.box) }))
      .sort((a, b) => a.cost - b.cost);
    const [left, top, right, bottom] = best.box;
    texts.push([left - CAPTION.distance, top, right + CAPTION.distance, bottom]);
    return best.position;
  });
  const bounds: Box = [2, -OVERHANG.top, plot.width + OVERHANG.right, plot.height];
  const labels: Annotations['labels'] = new Map(traces.map((trace) => [trace, new Map()]));
  placeLabels(marks, { bounds, lines, texts, leaders: true }, canvas).forEach((place, at) => {
    if (place) labels.get(marks[at].trace)?.set(marks[at].index, place);
  });
  return { captions, labels };
}
