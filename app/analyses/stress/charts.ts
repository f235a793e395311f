import { plainPercent } from '../../display/format.ts';
import {
  leadingRatios,
  quarterTop,
  ratioOf,
  RETAINED_BY_QUARTER,
  THRESHOLD_LABELS,
  type BankOutcome,
  type Floors,
} from '../../models/stress/index.ts';
import type { Chart } from '../../results/chart.ts';

const BANKS_CHARTED = 15;

function needChart(banks: readonly BankOutcome[]): Chart[] {
  const short = banks.filter(({ after }) => after.capitalNeeded > 0);
  const shown = short.slice(0, BANKS_CHARTED);
  if (shown.length === 0) return [];
  return [
    {
      kind: 'bars',
      name: 'capital_needed',
      title: 'Capital needed after the stress',
      note: short.length > shown.length ? `The ${shown.length} largest needs.` : undefined,
      briefing: true,
      categories: shown.map(({ bank }) => bank.entity.name),
      value: { title: 'Capital needed', format: 'amount' },
      series: [{ name: 'Capital needed', values: shown.map(({ after }) => after.capitalNeeded) }],
    },
  ];
}

/** The ratio that a supervisor looks at first, among those that the data gives. */
function ratioChart(banks: readonly BankOutcome[], floors: Floors): Chart {
  const [threshold] = leadingRatios(banks);
  const covered = banks.filter(({ cushions }) => cushions[threshold]);
  const shown = covered.slice(0, BANKS_CHARTED);
  const title = threshold === 'book' ? 'Book equity to assets' : THRESHOLD_LABELS[threshold];
  return {
    kind: 'bars',
    name: 'ratios',
    title: `${title}, before and after`,
    note:
      covered.length > shown.length
        ? `The ${shown.length} firms with the largest needs, then losses.`
        : undefined,
    briefing: true,
    categories: shown.map(({ bank }) => bank.entity.name),
    value: { title, format: 'percent' },
    series: [
      { name: 'Before', colour: 'muted', values: shown.map(({ bank }) => ratioOf(bank.cushions[threshold])) },
      { name: 'After', colour: 0, values: shown.map(({ cushions }) => ratioOf(cushions[threshold])) },
    ],
    guides: [{ value: floors[threshold], label: `Minimum ${plainPercent(floors[threshold])}` }],
  };
}

function bufferChart(banks: readonly BankOutcome[], floors: Floors): Chart[] {
  const covered = banks.filter(({ after }) => after.retained !== null);
  if (covered.length === 0) return [];
  const shares = [...RETAINED_BY_QUARTER, 0];
  const counts = (when: 'before' | 'after'): number[] => {
    const standings = covered.map((bank) => bank[when]);
    const meeting = standings.filter(({ breaches }) => !breaches.includes('cet1'));
    return [
      standings.length - meeting.length,
      ...shares.map((share) => meeting.filter(({ retained }) => retained === share).length),
    ];
  };
  return [
    {
      kind: 'bars',
      name: 'buffer',
      title: 'Banks by CET1 ratio and earnings to retain',
      categories: [
        `Below ${plainPercent(floors.cet1)}: breach`,
        ...RETAINED_BY_QUARTER.map(
          (share, quarter) =>
            `To ${plainPercent(quarterTop(quarter, floors.cet1))}: retain ${plainPercent(share)}`,
        ),
        `Above ${plainPercent(floors.buffer)}: free`,
      ],
      value: { title: 'Banks', format: 'integer' },
      series: [
        { name: 'Before', colour: 'muted', values: counts('before') },
        { name: 'After', colour: 0, values: counts('after') },
      ],
    },
  ];
}

export function stressCharts(banks: readonly BankOutcome[], floors: Floors): Chart[] {
  return [...needChart(banks), ratioChart(banks, floors), ...bufferChart(banks, floors)];
}
