import type { NetworkChart } from '../../results/chart.ts';
import { labelStyle, placeLabels, type Mark, type Side } from './labels.ts';
import {
  describe,
  escapeHtml,
  labelWidth,
  largestSize,
  legendFor,
  tooltipFor,
  type Drawing,
} from './parts.ts';
import { colourOf, SYMBOLS, type Canvas } from './theme.ts';

/** Up to `all` nodes are all named. In a crowd, only the `largest` are. */
const LABELS = { all: 40, largest: 25 };
const LONGEST_LABEL = 26;
const MARGIN = 30;

const shortened = (name: string): string =>
  name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name;

/** The side that faces away from the middle, where there are fewest arrows. */
function outwards(x: number, y: number): Side {
  if (Math.abs(y - 0.5) > 4 * Math.abs(x - 0.5)) return y < 0.5 ? 'top' : 'bottom';
  return x < 0.5 ? 'left' : 'right';
}

/** Pointing at a node dims all but its neighbours. */
export function drawNetwork(chart: NetworkChart, canvas: Canvas): Drawing {
  const { nodes, links } = chart;
  const { theme, width } = canvas;
  const isCrowded = nodes.length > LABELS.all;
  const groups = [...new Set(nodes.map(({ group }) => group ?? ''))].sort();
  const symbolOf = (position: number): string => SYMBOLS[position % SYMBOLS.length];
  const { legend, height: top } = legendFor(
    groups.map((name, position) => ({ name, icon: symbolOf(position) })),
    canvas,
  );
  const inner = isCrowded ? 560 : Math.min(380, 140 + 20 * nodes.length);
  const height = top + inner + 2 * MARGIN;
  const longest = Math.max(...nodes.map(({ name }) => labelWidth(shortened(name))));
  const span = isCrowded
    ? width - 2 * MARGIN
    : Math.min(1.7 * inner, Math.max(0.4 * width, width - 2 * (longest + 14)));

  const largest = largestSize([nodes.map(({ size }) => size)]) || 1;
  const [least, most] = isCrowded ? [2.5, 9] : [4, 11];
  const marks = nodes.map(({ name, x, y, size }): Mark => ({
    x: width / 2 + (x - 0.5) * span,
    y: top + MARGIN + y * inner,
    radius: Math.max(least, most * Math.sqrt(Math.max(0, size) / largest)),
    text: shortened(name),
    prefers: outwards(x, y),
  }));
  const bySize = nodes.map((_, i) => i).sort((a, b) => nodes[b].size - nodes[a].size);
  const places = placeLabels(
    bySize.map((i, place) => (!isCrowded || place < LABELS.largest ? marks[i] : { ...marks[i], text: '' })),
    { bounds: [0, top, width, height] },
    canvas,
  );
  const data = nodes.map(({ name, group }, i) => {
    const side = places[bySize.indexOf(i)]?.side;
    return {
      id: String(i),
      name,
      value: [marks[i].x, marks[i].y],
      category: groups.indexOf(group ?? ''),
      symbolSize: 2 * marks[i].radius,
      label: { show: !!side, position: side ?? 'top', formatter: () => marks[i].text },
    };
  });

  const heaviest = largestSize([links.map(({ weight }) => weight)]) || 1;
  const formatter = ({ dataType, dataIndex }: { dataType: string; dataIndex: number }): string => {
    const link = dataType === 'edge' ? links[dataIndex] : undefined;
    const [subject, axis, value] = link
      ? [`${nodes[link.from].name} → ${nodes[link.to].name}`, chart.weight, link.weight]
      : [nodes[dataIndex].name, chart.size, nodes[dataIndex].size];
    return [subject, `${axis.title}: ${describe(value, axis, canvas)}`].map(escapeHtml).join('<br>');
  };
  return {
    height,
    option: {
      legend,
      grid: { left: 0, right: 0, top: 0, bottom: 0, outerBoundsMode: 'none' },
      xAxis: { show: false, min: 0, max: width },
      yAxis: { show: false, min: 0, max: height, inverse: true },
      series: [
        {
          type: 'graph',
          coordinateSystem: 'cartesian2d',
          data,
          categories: groups.map((name, position) => ({
            name,
            symbol: symbolOf(position),
            itemStyle: { color: colourOf(theme, position, 0) },
          })),
          links: links.map(({ from, to, weight }) => ({
            source: from,
            target: to,
            lineStyle: { width: 0.6 + 1.4 * Math.sqrt(weight / heaviest) },
          })),
          edgeSymbol: ['none', 'arrow'],
          edgeSymbolSize: [0, isCrowded ? 5 : 8],
          itemStyle: { borderColor: theme.surface, borderWidth: 1 },
          lineStyle: { color: 'source', opacity: 0.65, curveness: 0.1 },
          label: labelStyle(canvas),
          emphasis: { focus: 'adjacency', label: { show: true } },
        },
      ],
      tooltip: tooltipFor(canvas, { trigger: 'item', formatter }),
    },
  };
}
