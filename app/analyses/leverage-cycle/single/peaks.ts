import { counted, fixed, formatPercent } from '../../../display/format.ts';
import { mean, median } from '../../../math/statistics.ts';
import {
  fitPeaks,
  PEAK_TIME,
  type Path,
  type Peak,
  type PowerLaw,
} from '../../../models/leverage-cycle/index.ts';
import type { Chart, Trace } from '../../../results/chart.ts';
import type { Column, Finding, Table } from '../../../results/result.ts';
import type { Section } from '../../../results/sections.ts';

const SIDES = ['rise', 'decay'] as const;

function peaksFindings(peaks: Peak[]): Finding[] {
  const [rises, decays] = SIDES.map((side) => peaks.flatMap((peak) => peak[side] ?? []));
  if (rises.length === 0 || decays.length === 0) return [];
  const [rise, decay] = [rises, decays].map((laws) => {
    const exponents = laws.map(({ exponent }) => exponent);
    return `${fixed(mean(exponents), 1)} (median ${fixed(median(exponents), 1)})`;
  });
  const fit = mean([...rises, ...decays].map(({ rSquared }) => rSquared));
  const text = `Power laws fitted to ${counted(peaks.length, 'large peak')} of volatility have a mean exponent of ${rise} on the rise and ${decay} on the decay, where the paper has 9.2 and −1.2. They explain ${fit < 0.5 ? 'only ' : ''}${formatPercent(fit, 0)} of the variation around a peak.`;
  return [{ tone: 'neutral', text }];
}

/** Figure 6, for the highest peak. */
function peakChart(volatility: Float64Array, { step, height, rise, decay }: Peak, first: number): Chart {
  const times = (from: number, to: number): number[] =>
    Array.from({ length: to - from + 1 }, (_, i) => PEAK_TIME + from + i);
  const fitted = (name: string, law: PowerLaw | undefined, x: number[]): Trace[] =>
    law
      ? [
          {
            name: `${name}, k = ${fixed(law.exponent, 1)}`,
            style: 'dashed',
            x,
            y: x.map((t) => (law.scale * t ** law.exponent) / height),
          },
        ]
      : [];
  const [before, after] = [-(rise?.steps ?? 0), decay?.steps ?? 0];
  const x = times(before, after);
  return {
    kind: 'xy',
    name: 'peak',
    title: `The highest peak of volatility, at step ${fixed(first + step, 0)}`,
    note: `The dashed lines are power laws, t to the power k, with the peak placed at t = ${PEAK_TIME}.`,
    x: { title: 'Time t', format: 'integer' },
    panels: [
      {
        y: { title: 'Share of the peak', format: 'percent', min: 0 },
        traces: [
          {
            name: 'Volatility',
            style: 'line',
            x,
            y: x.map((t) => volatility[step + t - PEAK_TIME] / height),
          },
          ...fitted('Rise', rise, times(before, 0)),
          ...fitted('Decay', decay, times(0, after)),
        ],
      },
    ],
  };
}

function peaksTable(peaks: Peak[], first: number): Table {
  return {
    name: 'peaks',
    title: 'Peaks of volatility',
    note: 'Each side is fitted from the peak to its trough. A side with fewer than five steps has no fit.',
    columns: [
      { key: 'step', label: 'Step', format: 'integer' },
      { key: 'volatility', label: 'Volatility', format: 'percent' },
      ...SIDES.flatMap((side): Column[] => [
        { key: `${side}_exponent`, label: `Exponent of ${side}`, format: 'number' },
        { key: `${side}_steps`, label: `Steps of ${side}`, format: 'integer' },
        { key: `${side}_r_squared`, label: `R² of ${side}`, format: 'number' },
      ]),
    ],
    rows: peaks.map((peak) => ({
      step: first + peak.step,
      volatility: peak.height,
      ...Object.fromEntries(
        SIDES.flatMap((side) => [
          [`${side}_exponent`, peak[side]?.exponent ?? null],
          [`${side}_steps`, peak[side]?.steps ?? null],
          [`${side}_r_squared`, peak[side]?.rSquared ?? null],
        ]),
      ),
    })),
  };
}

/** Section 4.5: how volatility rises to its large peaks, and decays after them. */
export function peaksSection(path: Path): Omit<Section, 'topic'> {
  // Volatility needs two returns.
  const first = 2;
  const volatility = path.volatility.subarray(first, path.steps + 1);
  const peaks = fitPeaks(volatility);
  const highest = peaks
    .filter(({ rise, decay }) => rise || decay)
    .sort((a, b) => b.height - a.height)
    .at(0);
  return {
    findings: peaksFindings(peaks),
    charts: highest ? [peakChart(volatility, highest, first)] : [],
    tables: [peaksTable(peaks, first)],
  };
}
