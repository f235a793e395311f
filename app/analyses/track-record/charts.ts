import { fixed, formatPercent, inSentence, plainPercent } from '../../display/format.ts';
import { sum } from '../../math/statistics.ts';
import {
  CAPITAL_ALONE,
  captured,
  TIER1_ALONE,
  WATCHLIST,
  type CalibrationBand,
  type Score,
} from '../../models/track-record/index.ts';
import type { Chart, Trace } from '../../results/chart.ts';
import { bandInWords, CURVE_SHARES, hasManyFirms } from './tables.ts';

export function captureChart(scores: readonly Score[], outcomes: string): Chart[] {
  const shown = [WATCHLIST, CAPITAL_ALONE, TIER1_ALONE].flatMap(({ key }) =>
    scores.filter((score) => score.key === key && score.events),
  );
  if (shown[0]?.key !== WATCHLIST.key) return [];
  const [quoted, widest] = hasManyFirms(scores) ? [0.02, 0.1] : [0.2, 1];
  const x = CURVE_SHARES.filter((share) => share <= widest && share >= widest / 40);
  const held = ({ rankings, events }: Score, share: number): number => captured(rankings, share) / events;
  const traces = shown.map((score, at): Trace => ({
    name: score.label,
    style: at ? 'dashed' : 'line',
    x: [0, ...x],
    y: [0, ...x.map((share) => held(score, share))],
  }));
  return [
    {
      kind: 'xy',
      name: 'capture',
      title: `The worst ${plainPercent(quoted)} of the ranking held ${formatPercent(held(shown[0], quoted), 0)} of the ${outcomes}`,
      briefing: true,
      x: { title: 'Share of firms, worst first', format: 'percent', min: 0, max: widest },
      panels: [
        {
          y: { title: `Share of ${outcomes}`, format: 'percent', min: 0, max: 1 },
          traces: [
            ...traces,
            { name: 'Chance', style: 'dashed', x: [0, widest], y: [0, widest], colour: 'muted' },
          ],
        },
      ],
    },
  ];
}

export function aucChart(scores: readonly Score[]): Chart[] {
  const ranked = scores
    .flatMap(({ label, auc }) => (auc ? [{ label, auc: auc.value }] : []))
    .sort((a, b) => b.auc - a.auc);
  if (ranked.length === 0) return [];
  return [
    {
      kind: 'bars',
      name: 'auc',
      title: `The highest AUC: ${inSentence(ranked[0].label)}`,
      note: 'The table gives intervals: small differences are chance.',
      categories: ranked.map(({ label }) => label),
      value: { title: 'AUC', format: 'number', min: 0, max: 1 },
      series: [{ name: 'AUC', values: ranked.map(({ auc }) => auc) }],
      guides: [{ value: 0.5, label: 'Coin toss' }],
    },
  ];
}

export function calibrationChart(bands: readonly CalibrationBand[]): Chart[] {
  if (bands.length === 0) return [];
  const [predicted, actual] = [bands.map((band) => band.predicted), bands.map((band) => band.actual)];
  return [
    {
      kind: 'bars',
      name: 'calibration',
      title: `The model predicted ${fixed(sum(predicted), 0)} failures, and there were ${fixed(sum(actual), 0)}`,
      note: 'By the chance of failure that it gave. A bank counts once for each date.',
      categories: bands.map(bandInWords),
      value: { title: 'Failures', format: 'number' },
      series: [
        { name: 'Predicted', values: predicted, colour: 'muted' },
        { name: 'Actual', values: actual, colour: 0 },
      ],
    },
  ];
}
