import { init } from 'echarts/core';
import { describe, expect, it } from 'vitest';
import { drawChart } from '../../../app/display/charts/draw.ts';
import { placeLabels } from '../../../app/display/charts/labels.ts';
import { LIGHT } from '../../../app/display/charts/theme.ts';

const CANVAS = { theme: LIGHT, currency: null, width: 800, fontFamily: 'Arial', interactive: false };

/** What ECharts really draws: the boxes of the given texts, of the points, and of the guides' lines. */
function drawn(chart, width, wanted) {
  const { option, height } = drawChart({ kind: 'xy', ...chart }, { ...CANVAS, width });
  const instance = init(null, null, { renderer: 'svg', ssr: true, width, height });
  instance.setOption({ ...option, legend: { show: false } });
  const shapes = instance.getZr().storage.getDisplayList(true);
  const boxes = (some) =>
    some.map((shape) => {
      const box = shape.getBoundingRect().clone();
      box.applyTransform(shape.getComputedTransform());
      return Object.assign(box, { name: shape.style.text ?? shape.type, owner: shape.parent });
    });
  const found = {
    texts: boxes(
      shapes.filter(
        ({ style }) => /[a-z]/i.test(style.text ?? '') && wanted.some((text) => text.includes(style.text)),
      ),
    ),
    marks: boxes(shapes.filter(({ shape, type }) => shape?.symbolType || type === 'ec-line')),
  };
  instance.dispose();
  return found;
}

const collisions = ({ texts, marks }) =>
  texts.flatMap((text) =>
    [...texts, ...marks]
      .filter((other) => other.owner !== text.owner && text.intersect(other))
      .map((other) => `${text.name} on ${other.name}`),
  );

it('gives labels at one place a side each, until none is free', () => {
  const sides = (marks) => placeLabels(marks, { bounds: [0, 0, 200, 200] }, CANVAS).map((each) => each?.side);
  const mark = { x: 100, y: 100, radius: 6, text: 'Bank' };
  expect(sides(Array(5).fill(mark))).toEqual(['top', 'right', 'left', 'bottom', undefined]);
  expect(sides([{ ...mark, x: 198, y: 8 }])).toEqual(['left']);
});

describe.each([480, 800])('in a chart %i pixels wide', (width) => {
  it.each([false, true])('no name covers a point, a guide or another text (log: %s)', (log) => {
    const names = [
      'THE FARMERS AND MERCHANTS BANK OF THE CROWD, INC.',
      'Just Under Critical',
      'On the Watch Line',
      'Twin A',
      'Twin B',
    ];
    const across = (level) => (log ? 10 ** (level / 25) : level);
    const crowd = Array.from({ length: 300 }, (_, i) => [10 + (i % 20), -2 + 0.4 * Math.floor(i / 20)]);
    const points = (name, places, labels) => ({
      name,
      style: 'points',
      x: places.map(([x]) => across(x)),
      y: places.map(([, y]) => y),
      labels,
    });
    const named = [
      [27.5, 3],
      [55, 1.8],
      [93, 1.05],
      [60, 4.5],
      [61, 4.4],
    ];
    const guides = [
      { axis: 'y', value: 1, label: 'Watch' },
      { axis: 'y', value: 2, label: 'Critical' },
    ];
    const traces = [points('Named', named, names), points('Others', crowd)];
    const chart = {
      x: { title: 'Size', format: 'number', log },
      panels: [{ y: { title: 'Score', format: 'number' }, traces, guides }],
    };
    const found = drawn(chart, width, [...names, 'Watch', 'Critical']);
    const words = (texts) => texts.join(' ').split(' ').sort();
    expect(words(found.texts.map(({ name }) => name))).toEqual(words([...names, 'Watch', 'Critical']));
    expect(found.marks).toHaveLength(307);
    expect(collisions(found)).toEqual([]);
  });

  it('a guide’s caption moves out of the way of a line', () => {
    const x = Array.from({ length: 25 }, (_, i) => i);
    const trace = { name: 'Ratio', style: 'line', x, y: x.map((at) => Math.max(4.9, 10 - at)) };
    const guides = [{ axis: 'y', value: 4.5, label: 'Minimum' }];
    const chart = {
      x: { title: 'Quarter', format: 'number' },
      panels: [{ y: { title: 'Ratio', format: 'number', min: 0 }, traces: [trace], guides }],
    };
    const found = drawn(chart, width, ['Minimum']);
    expect([found.texts.length, found.marks.length]).toEqual([1, 26]);
    expect(collisions(found)).toEqual([]);
  });
});
