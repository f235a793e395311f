import type { Line } from '../../math/regression.ts';
import { column, quarterEnd, type Point, type Quarter } from '../../models/procyclicality/index.ts';
import type { Colour, Trace } from '../../results/chart.ts';
import type { Row } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import { CRISIS } from '../../series/documents.ts';

/** One column of the points against the first. */
export function pointsTrace(name: string, points: Point[], index: number, colour: Colour): Trace {
  return { name, style: 'points', colour, x: column(points, 0), y: column(points, index) };
}

/** A line across the range of the points. */
export function lineTrace(
  name: string,
  points: Point[],
  line: Omit<Line, 'standardError'>,
  colour: Colour,
): Trace {
  const all = column(points, 0);
  const x = [Math.min(...all), Math.max(...all)];
  return { name, style: 'dashed', colour, x, y: x.map((value) => line.intercept + line.slope * value) };
}

export function endsInCrisis(data: Dataset): (point: Point) => boolean {
  const crises = data.documents(CRISIS);
  return ({ quarter }) =>
    crises.some(({ start, end }) => quarterEnd(quarter) >= start && quarterEnd(quarter) <= end);
}

/** The second column against the first, with the quarters that end in a crisis set apart. */
export function calmAndCrisis(points: Point[], data: Dataset): Trace[] {
  const inCrisis = endsInCrisis(data);
  const troubled = points.filter(inCrisis);
  const calm = points.filter((point) => !inCrisis(point));
  return [
    pointsTrace(troubled.length ? 'Other quarters' : 'Quarters', calm, 1, 0),
    pointsTrace('In a crisis', troubled, 1, 1),
  ].filter(({ x }) => x.length);
}

/** Sets of points side by side, each with a key for each of its columns: one row a quarter, latest first. */
export function rowsByQuarter(sets: [points: Point[], keys: string[]][]): Row[] {
  const empty = Object.fromEntries(sets.flatMap(([, keys]) => keys.map((key) => [key, null])));
  const rows = new Map<Quarter, Row>();
  for (const [points, keys] of sets) {
    for (const { quarter, values } of points) {
      const row: Row = rows.get(quarter) ?? { date: isoDate(quarterEnd(quarter)), ...empty };
      keys.forEach((key, index) => (row[key] = values[index]));
      rows.set(quarter, row);
    }
  }
  return [...rows].sort(([a], [b]) => b - a).map(([, row]) => row);
}
