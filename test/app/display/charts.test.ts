import { expect, it } from 'vitest';
import { chartAsSvg } from '../../../app/display/charts/draw.ts';
import { LIGHT } from '../../../app/display/charts/theme.ts';
import { linkedLayout } from '../../../app/math/graph-layout.ts';

const CANVAS = { theme: LIGHT, currency: null, width: 800, fontFamily: 'Arial', interactive: false };
const textsOf = (chart) =>
  Array.from(
    chartAsSvg({ name: 'test', title: 'Test', ...chart }, CANVAS).svg.matchAll(/<text[^>]*>([^<]*)/g),
    (match) => match[1],
  );

it('prints a waterfall’s signed steps, and the end that they add up to', () => {
  const steps = [
    { label: 'Earnings', change: 0.03 },
    { label: 'Losses', change: -0.17 },
  ];
  const chart = {
    kind: 'waterfall',
    value: { title: 'Ratio', format: 'percent' },
    start: { label: 'Start', value: 0.12 },
    steps,
    end: { label: 'End' },
  };
  expect(textsOf(chart)).toEqual(expect.arrayContaining(['12.0%', '+3.0%', '−17.0%', '−2.0%']));
});

it('lays out 200 nodes with each leaf nearest its own hub, and names only the largest', () => {
  const links = Array.from({ length: 196 }, (_, i) => ({ from: i % 4, to: i + 4, weight: 1 }));
  const positions = linkedLayout(
    200,
    links.map(({ from, to }) => [from, to]),
  );
  const apart = (a, b) => Math.hypot(positions[a][0] - positions[b][0], positions[a][1] - positions[b][1]);
  for (const { from, to } of links)
    expect(apart(from, to)).toBe(Math.min(...[0, 1, 2, 3].map((hub) => apart(hub, to))));

  const nodes = positions.map(([x, y], i) => ({ name: `Bank ${i}`, x, y, size: i < 4 ? 49 : 0 }));
  const axis = { title: 'Size', format: 'number' };
  const texts = textsOf({ kind: 'network', nodes, links, size: axis, weight: axis });
  expect(texts).toEqual(expect.arrayContaining(['Bank 0', 'Bank 1', 'Bank 2', 'Bank 3']));
  expect(texts.length).toBeLessThanOrEqual(25);
});
