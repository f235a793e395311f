import { RETAINED_BY_QUARTER } from '../../bank/buffer.ts';
import { ratioOf } from '../../bank/ratios.ts';
import { counted, plainPercent } from '../../display/format.ts';
import type { BankOutcome } from '../../models/stress/index.ts';
import type { Chart } from '../../results/chart.ts';
import { leadingRatios, THRESHOLD_LABELS } from './thresholds.ts';

const BANKS_CHARTED = 15;

function needChart(banks: readonly BankOutcome[]): Chart[] {
  const short = banks.filter(({ after }) => after.capitalNeeded > 0);
  const shown = short.slice(0, BANKS_CHARTED);
  if (shown.length === 0) return [];
  return [
    {
      kind: 'bars',
      name: 'capital_needed',
      title: `${shown[0].bank.entity.name} would need the most capital after the stress`,
      note: short.length > shown.length ? `The ${shown.length} largest needs.` : undefined,
      briefing: true,
      categories: shown.map(({ bank }) => bank.entity.name),
      value: { title: 'Capital needed', format: 'amount' },
      series: [{ name: 'Capital needed', values: shown.map(({ after }) => after.capitalNeeded) }],
    },
  ];
}

/** The ratio that a supervisor looks at first, among those that the data gives. */
function ratioChart(banks: readonly BankOutcome[]): Chart {
  const [threshold] = leadingRatios(banks);
  const covered = banks.filter(({ before, losses }) => threshold in before.floors && threshold in losses);
  const shown = covered.slice(0, BANKS_CHARTED);
  const floors = [...new Set(shown.flatMap(({ after }) => after.floors[threshold] ?? []))];
  const title = threshold === 'book' ? 'Book equity to assets' : THRESHOLD_LABELS[threshold];
  const below = covered.filter(({ after }) => after.breaches.includes(threshold)).length;
  return {
    kind: 'bars',
    name: 'ratios',
    title: below
      ? `${title}: ${counted(below, 'firm')} would be below the minimum after the stress`
      : `${title}: no firm would fall below the minimum`,
    note:
      covered.length > shown.length
        ? `The ${shown.length} firms with the largest needs, then losses.`
        : undefined,
    briefing: true,
    categories: shown.map(({ bank }) => bank.entity.name),
    value: { title, format: 'percent' },
    series: [
      { name: 'Before', colour: 'muted', values: shown.map(({ bank }) => ratioOf(bank.ratios[threshold])) },
      { name: 'After', colour: 0, values: shown.map(({ after }) => ratioOf(after.ratios[threshold])) },
    ],
    guides: floors.map((value) => ({ value, label: `Minimum ${plainPercent(value)}` })).slice(0, 2),
  };
}

function bufferChart(banks: readonly BankOutcome[]): Chart[] {
  const covered = banks.filter(({ after }) => after.verdict.retained !== null);
  if (covered.length === 0) return [];
  const shares = [...RETAINED_BY_QUARTER, 0];
  const counts = (when: 'before' | 'after'): number[] => {
    const meeting = covered.map((bank) => bank[when].verdict).filter(({ breaches }) => !breaches.length);
    return [
      banks.filter((bank) => bank[when].verdict.breaches.length).length,
      ...shares.map((share) => meeting.filter(({ retained }) => retained === share).length),
    ];
  };
  return [
    {
      kind: 'bars',
      name: 'buffer',
      title: 'Banks by the earnings that they must retain',
      note:
        covered.length < banks.length
          ? 'A bank with no buffer is counted only if it is below a minimum.'
          : undefined,
      categories: [
        'Below a minimum',
        ...RETAINED_BY_QUARTER.map((share) => `In the buffer: retain ${plainPercent(share)}`),
        'Above the buffer',
      ],
      value: { title: 'Banks', format: 'integer' },
      series: [
        { name: 'Before', colour: 'muted', values: counts('before') },
        { name: 'After', colour: 0, values: counts('after') },
      ],
    },
  ];
}

export function stressCharts(banks: readonly BankOutcome[]): Chart[] {
  return [...needChart(banks), ratioChart(banks), ...bufferChart(banks)];
}
