import { centred, combination } from './principal-axes.ts';
import { dot } from './statistics.ts';

export type Position = [x: number, y: number];

const ROUNDS = 150;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Evenly around a circle that fills the unit square, clockwise from the top. */
export function circleLayout(count: number): Position[] {
  return Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [0.5 + Math.sin(angle) / 2, 0.5 - Math.cos(angle) / 2];
  });
}

/** The fewest links between each pair. Parts that are not joined are set just beyond each other's reach. */
function distancesOf(count: number, links: readonly (readonly [number, number])[]): number[][] {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const [a, b] of links) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const steps = neighbours.map((_, start) => {
    const reached = new Map([[start, 0]]);
    for (const [node, distance] of reached)
      for (const next of neighbours[node]) if (!reached.has(next)) reached.set(next, distance + 1);
    return reached;
  });
  const reach = steps.map((reached) => Math.max(...reached.values()));
  return steps.map((reached, a) => reach.map((_, b) => reached.get(b) ?? 1.5 + (reach[a] + reach[b]) / 2));
}

/**
 * Positions in the unit square whose distances follow the number of links between nodes. Each pair in
 * turn is moved towards its distance, by steps that shrink. There is no chance in it: one graph, one picture.
 */
export function linkedLayout(count: number, links: readonly (readonly [number, number])[]): Position[] {
  const distances = distancesOf(count, links);
  const x = Float64Array.from(distances, (_, i) => Math.sqrt(i) * Math.cos(i * GOLDEN_ANGLE));
  const y = Float64Array.from(distances, (_, i) => Math.sqrt(i) * Math.sin(i * GOLDEN_ANGLE));
  const [first, last] = [Math.max(1, ...distances.map((row) => Math.max(...row))) ** 2, 0.01];
  for (let round = 0; round < ROUNDS; round++) {
    const step = first * (last / first) ** (round / (ROUNDS - 1));
    for (let apart = 1; apart < count; apart++)
      for (let a = 0; a + apart < count; a++) {
        const b = a + apart;
        const wanted = distances[a][b];
        const dx = x[a] - x[b];
        const dy = y[a] - y[b];
        const actual = Math.sqrt(dx * dx + dy * dy) || 1e-9;
        const pull = (Math.min(1, step / (wanted * wanted)) * (actual - wanted)) / (2 * actual);
        x[a] -= pull * dx;
        y[a] -= pull * dy;
        x[b] += pull * dx;
        y[b] += pull * dy;
      }
  }
  return fitted(x, y);
}

/** Turned so that its longest side lies flat, and stretched to the unit square. */
function fitted(x: Float64Array, y: Float64Array): Position[] {
  const [dx, dy] = [centred(x), centred(y)];
  const angle = Math.atan2(2 * dot(dx, dy), dot(dx, dx) - dot(dy, dy)) / 2;
  const [across, down] = [angle, angle + Math.PI / 2].map((turn) => {
    const values = combination([dx, dy], [Math.cos(turn), Math.sin(turn)]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return values.map((value) => (high - low > 0.3 ? (value - low) / (high - low) : 0.5));
  });
  return Array.from(across, (value, i) => [value, down[i]]);
}
