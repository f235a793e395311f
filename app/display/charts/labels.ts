import { labelWidth, type OptionPart } from './parts.ts';
import type { Canvas } from './theme.ts';

export type Side = 'top' | 'right' | 'left' | 'bottom';

/** A round mark and the text that belongs beside it, in pixels from the top left. */
export interface Mark {
  x: number;
  y: number;
  radius: number;
  /** Empty for a mark that labels must only keep clear of. */
  text: string;
  /** The side to take, if it is as clear as any. */
  prefers?: Side;
}

type Box = [left: number, top: number, right: number, bottom: number];

const LABEL = { fontSize: 11, distance: 3 };
const LINE_HEIGHT = 12;
const SIDES: Side[] = ['top', 'right', 'left', 'bottom'];

/** Text that stays clear of the lines behind it. On paper, an outline would be drawn over the letters. */
export function labelStyle({ theme, interactive }: Canvas): OptionPart {
  const behind = interactive
    ? { textBorderColor: theme.surface, textBorderWidth: 3 }
    : { backgroundColor: theme.surface };
  return { ...LABEL, color: theme.text, ...behind };
}

const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

function boxOn(side: Side, { x, y, radius, text }: Mark): Box {
  const width = 0.9 * labelWidth(text);
  const gap = radius + LABEL.distance;
  const left = { left: x - gap - width, right: x + gap }[side as string] ?? x - width / 2;
  const top = { top: y - gap - LINE_HEIGHT, bottom: y + gap }[side as string] ?? y - LINE_HEIGHT / 2;
  return [left, top, left + width, top + LINE_HEIGHT];
}

/**
 * The side for each mark's label, earlier marks choosing first. A label stays within `bounds` and clear of
 * other labels, and of other marks if it can. Null where there is no room, or no text.
 */
export function placeLabels(marks: readonly Mark[], bounds: Box): (Side | null)[] {
  const dots = marks.map(({ x, y, radius }): Box => [x - radius, y - radius, x + radius, y + radius]);
  const taken: Box[] = [];
  return marks.map((mark) => {
    if (!mark.text) return null;
    const [best] = SIDES.map((side) => ({ side, box: boxOn(side, mark) }))
      .filter(({ box }) => box[0] >= bounds[0] && box[1] >= bounds[1])
      .filter(({ box }) => box[2] <= bounds[2] && box[3] <= bounds[3])
      .filter(({ box }) => !taken.some((other) => overlap(box, other)))
      .map((place) => ({ ...place, covers: dots.filter((dot) => overlap(place.box, dot)).length }))
      .sort(
        (a, b) => a.covers - b.covers || Number(b.side === mark.prefers) - Number(a.side === mark.prefers),
      );
    if (!best) return null;
    taken.push(best.box);
    return best.side;
  });
}
