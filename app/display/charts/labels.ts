import { format } from 'echarts/core';
import type { OptionPart } from './parts.ts';
import type { Canvas } from './theme.ts';

export type Side = 'top' | 'right' | 'left' | 'bottom';

/** In pixels from the top left, as is everything here. */
export type Point = [x: number, y: number];
export type Box = [left: number, top: number, right: number, bottom: number];

/** A round mark and the text that belongs beside it. */
export interface Mark {
  x: number;
  y: number;
  radius: number;
  /** Empty for a mark that labels must only keep clear of. */
  text: string;
  /** The side to take, if it is as clear as any. */
  prefers?: Side;
}

interface Place {
  side: Side;
  /** From the mark's centre to the middle of the label's near edge. */
  offset: Point;
  /** The label stands apart, and a line leads to it. */
  hasLeader: boolean;
}

export interface Placement extends Place {
  /** The label's text, line by line. */
  rows: string[];
}

interface Surroundings {
  bounds: Box;
  /** Lines and other text, which no label may cover. */
  lines?: Box[];
  texts?: Box[];
  /** Whether a label may stand apart from its mark, or take several lines. It then covers no mark. */
  leaders?: boolean;
}

export const LINE_HEIGHT = 12;
const LABEL = { fontSize: 11, distance: 3 };
const DIRECTIONS: Record<Side, Point> = { top: [0, -1], right: [1, 0], left: [-1, 0], bottom: [0, 1] };
const LEADERS = { lengths: [14, 20, 28, 38, 50, 65, 85], angles: 24 };
const MOST_ROWS = 3;
/** What a label would rather avoid, each as the length of leader that is just as bad. */
const COST = {
  coveredMark: 200,
  nearMark: 16,
  furtherRow: 12,
  crossedLeader: 60,
  crossedMark: 4,
  otherSide: 1,
};
/** A label this near to another mark may be read as its name. */
const NEAR = 5;

/** Text that stays clear of the lines behind it. On paper, an outline would be drawn over the letters. */
export function labelStyle({ theme, interactive }: Canvas): OptionPart {
  const behind = interactive
    ? { textBorderColor: theme.surface, textBorderWidth: 3 }
    : { backgroundColor: theme.surface };
  return { ...LABEL, color: theme.text, ...behind };
}

export function measuredWidth(text: string, { fontFamily }: Canvas): number {
  return format.getTextRect(text, `${LABEL.fontSize}px "${fontFamily}"`).width;
}

export function countOverlaps(box: Box, others: readonly Box[]): number {
  let count = 0;
  for (const other of others)
    if (box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3]) count++;
  return count;
}

export const isWithin = (box: Box, bounds: Box): boolean =>
  box[0] >= bounds[0] && box[1] >= bounds[1] && box[2] <= bounds[2] && box[3] <= bounds[3];

const widened = (box: Box, by: number): Box => [box[0] - by, box[1] - by, box[2] + by, box[3] + by];

export const boxAround = ({ x, y, radius }: Omit<Mark, 'text'>): Box => widened([x, y, x, y], radius);

/** A line, as small boxes that touch. */
export function boxesAlong([x, y]: Point, [toX, toY]: Point): Box[] {
  const steps = Math.ceil(Math.hypot(toX - x, toY - y) / 3);
  return Array.from({ length: steps }, (_, step) => {
    const share = (step + 1) / steps;
    return boxAround({ x: x + share * (toX - x), y: y + share * (toY - y), radius: 1.5 });
  });
}

/** The nearest first. */
function placesFor({ radius }: Mark, leaders: boolean): Place[] {
  const gap = radius + LABEL.distance;
  const beside = Object.entries(DIRECTIONS).map(([side, [across, down]]): Place => ({
    side: side as Side,
    offset: [gap * across, gap * down],
    hasLeader: false,
  }));
  const apart = (leaders ? LEADERS.lengths : []).flatMap((length) =>
    Array.from({ length: LEADERS.angles }, (_, step): Place => {
      const angle = (2 * Math.PI * step) / LEADERS.angles;
      const [across, down] = [length * Math.cos(angle), -length * Math.sin(angle)];
      const side = Math.abs(across) < 1 ? (down < 0 ? 'top' : 'bottom') : across > 0 ? 'right' : 'left';
      return { side, offset: [across, down], hasLeader: true };
    }),
  );
  return [...beside, ...apart];
}

/** The text on one line, on two of about equal length, and so on. */
function waysToWrap(text: string, most: number): string[][] {
  const words = text.split(' ');
  return Array.from({ length: Math.min(most, words.length) }, (_, breaks) => {
    const rows: string[][] = Array.from({ length: breaks + 1 }, () => []);
    let start = 0;
    for (const word of words) {
      rows[Math.floor((rows.length * (start + word.length / 2)) / (text.length + 1))].push(word);
      start += word.length + 1;
    }
    return rows.filter((row) => row.length).map((row) => row.join(' '));
  });
}

function boxAt({ x, y }: Mark, { side, offset, rows }: Placement, width: number): Box {
  const [across, down] = DIRECTIONS[side];
  const height = rows.length * LINE_HEIGHT;
  const left = x + offset[0] + ((across - 1) * width) / 2;
  const top = y + offset[1] + ((down - 1) * height) / 2;
  return [left, top, left + width, top + height];
}

/**
 * A place for each mark's label, earlier marks choosing first. A label stays within the bounds and clear of
 * lines and texts, and of other marks if it can. Null where there is no room, or no text.
 */
export function placeLabels(
  marks: readonly Mark[],
  { bounds, lines = [], texts = [], leaders = false }: Surroundings,
  canvas: Canvas,
): (Placement | null)[] {
  const dots = marks.map(boxAround);
  const [written, drawn]: Box[][] = [[...texts], []];
  return marks.map((mark, at) => {
    if (!mark.text) return null;
    const shapes = waysToWrap(mark.text, leaders ? MOST_ROWS : 1).map((rows) => ({
      rows,
      width: Math.max(...rows.map((row) => measuredWidth(row, canvas))),
    }));
    const choices = placesFor(mark, leaders).flatMap((place) =>
      shapes.map(({ rows, width }) => ({ place: { ...place, rows }, width })),
    );
    const others = dots.filter((_, other) => other !== at);
    let best: { place: Placement; box: Box; leader: Box[]; cost: number } | undefined;
    for (const { place, width } of choices) {
      const length = Math.hypot(...place.offset);
      if (best && best.cost <= length) break;
      const box = boxAt(mark, place, width);
      const isBlocked = [lines, written, drawn].some((boxes) => countOverlaps(widened(box, 1), boxes));
      if (isBlocked || !isWithin(box, bounds) || countOverlaps(widened(box, -1), [dots[at]])) continue;
      const covered = countOverlaps(box, others);
      if (leaders && covered) continue;
      const end: Point = [mark.x + place.offset[0], mark.y + place.offset[1]];
      const leader = place.hasLeader ? boxesAlong([mark.x, mark.y], end) : [];
      const crossings = (boxes: Box[]): number => leader.filter((part) => countOverlaps(part, boxes)).length;
      if (crossings(written)) continue;
      const cost =
        length +
        COST.coveredMark * covered +
        COST.furtherRow * (place.rows.length - 1) +
        (leaders ? COST.nearMark * Math.min(1, countOverlaps(widened(box, NEAR), others)) : 0) +
        COST.crossedLeader * crossings(drawn) +
        COST.crossedMark * crossings(others) +
        (mark.prefers && mark.prefers !== place.side ? COST.otherSide : 0);
      if (!best || cost < best.cost) best = { place, box, leader, cost };
    }
    if (!best) return null;
    written.push(best.box);
    drawn.push(...best.leader);
    return best.place;
  });
}

/** The options of a data item whose label has been placed. */
export function placedLabel({ side, offset, hasLeader, rows }: Placement, canvas: Canvas): OptionPart {
  const [across, down] = DIRECTIONS[side];
  return {
    label: {
      ...labelStyle(canvas),
      show: true,
      position: 'inside',
      offset: [offset[0], offset[1] + (down * rows.length * LINE_HEIGHT) / 2],
      lineHeight: LINE_HEIGHT,
      align: ['right', 'center', 'left'][across + 1],
      verticalAlign: 'middle',
      formatter: () => rows.join('\n'),
    },
    labelLine: { show: hasLeader, lineStyle: { color: canvas.theme.text, width: 0.7 } },
  };
}
