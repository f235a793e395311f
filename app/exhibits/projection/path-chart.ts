import { bufferOf } from '../../bank/buffer.ts';
import type { Rules } from '../../bank/rules.ts';
import { formatPercent, inSentence, plainPercent } from '../../display/format.ts';
import { isRegulatory, type Outlook, type Projection } from '../../models/projection/index.ts';
import type { Chart, Guide, Trace } from '../../results/chart.ts';
import { quarterLabel } from '../../series/dates.ts';
import { fromTo, RATIO_NAMES, share } from './wording.ts';

/** The minimum that most of the banks are held to, and for one bank the top of its own buffer. */
export function minimumGuides({ system: { ratio, members } }: Outlook, bookLimit: number): Guide[] {
  const guide = (label: string, value: number): Guide => ({
    axis: 'y',
    value,
    label: `${label} ${plainPercent(Number(value.toFixed(4)))}`,
  });
  if (!isRegulatory(ratio)) return ratio === 'book' ? [guide('Limit', 1 / bookLimit)] : [];
  const minimumOf = ({ tests, adequate }: Rules): number =>
    tests.find((test) => test.ratio === ratio)?.thresholds[adequate] ?? 0;
  const minimums = members.map(({ position }) => minimumOf(position.bank.rules));
  const minimum = Float64Array.from(minimums).sort()[members.length >> 1];
  if (!minimum) return [];
  const { ratios, bank } = members[minimums.indexOf(minimum)].position;
  const buffer =
    ratio === 'cet1' ? bufferOf(members.length > 1 ? { cet1: ratios.cet1 } : ratios, bank.rules) : undefined;
  return [
    guide('Minimum', minimum),
    ...(buffer?.width ? [guide('With the buffer', buffer.start + buffer.width)] : []),
  ];
}

/** The leading ratio in each quarter, beside the baseline and against the minimum. */
export function pathChart(projection: Projection, bookLimit: number): Chart {
  const { system, baseline, dates } = projection;
  const name = RATIO_NAMES[system.ratio];
  const trace = ({ setting, system: { ratios } }: Outlook): Pick<Trace, 'name' | 'x' | 'y'> => ({
    name: setting.name,
    x: dates,
    y: ratios.map(share),
  });
  const [start, low] = [0, system.low].map((quarter) => share(system.ratios[quarter]));
  const guides = minimumGuides(projection, bookLimit);
  const lowest = Math.min(...system.ratios.map(share));
  return {
    kind: 'xy',
    name: 'capital_path',
    title: system.low
      ? `The ${inSentence(name)} falls ${fromTo(start, low)} by ${quarterLabel(dates[system.low])}`
      : `The ${inSentence(name)} never falls below today’s ${formatPercent(start)}`,
    note: system.members.length > 1 ? 'All banks that report it, taken together.' : undefined,
    x: { title: 'Quarter', format: 'date' },
    panels: [
      {
        y: { title: name, format: 'percent', min: lowest > 0 ? 0 : undefined },
        guides,
        traces: [
          { ...trace(projection), style: 'line', colour: 0 },
          ...(baseline ? [{ ...trace(baseline), style: 'dashed', colour: 'muted' } as const] : []),
        ],
      },
    ],
  };
}
