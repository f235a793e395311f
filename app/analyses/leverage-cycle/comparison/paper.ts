import { fixed, formatPercent, formatValue, listed } from '../../../display/format.ts';
import type { Policy } from '../../../models/leverage-cycle/index.ts';
import type { Table } from '../../../results/result.ts';
import { money, POLICY_NAMES } from '../wording.ts';
import { cellAt, type Cell } from './cell.ts';
import { INDICATORS, type Indicator } from './indicators.ts';

const POLICIES: Policy[] = ['unregulated', 'basel', 'hedge'];

/** A statement of the paper's section 4.6 or 5, and how to read ours from the cells that were run. */
interface Claim {
  topic: string;
  paper: string;
  ours(cells: readonly Cell[]): (string | undefined)[];
}

function shown(value: number, indicator: Indicator): string {
  const { format, digits } = INDICATORS[indicator];
  return format === 'integer' ? money(value) : formatValue(value, format, digits);
}

/** Each policy's values at those of the caps that were run. */
function values(indicator: Indicator, policies: Policy[], caps: number[], show = shown): Claim['ours'] {
  return (cells) =>
    policies.map((policy) => {
      const known = caps.flatMap((cap) => {
        const mean = cellAt(cells, policy, cap)?.mean(indicator) ?? null;
        return mean === null ? [] : [`${show(mean, indicator)} at ${cap}`];
      });
      return known.length ? `${POLICY_NAMES[policy]}: ${listed(known)}` : undefined;
    });
}

function peakReturn(cells: readonly Cell[], policy: Policy): string | undefined {
  const returnOf = (cell: Cell): number => cell.mean('investorReturn') ?? -Infinity;
  const own = cells.filter((cell) => cell.policy === policy && returnOf(cell) > -Infinity);
  if (own.length < 3) return undefined;
  const peak = own.reduce((best, cell) => (returnOf(cell) > returnOf(best) ? cell : best));
  return `${POLICY_NAMES[policy]}: ${formatPercent(returnOf(peak))} at ${peak.maxLeverage}`;
}

function claims(stepsPerYear: number): Claim[] {
  const interval = (rate: number): string =>
    rate > 0 ? `every ${fixed(stepsPerYear / rate, 0)} steps` : 'never';
  return [
    {
      topic: 'Volatility, unregulated',
      paper: 'Nearly halves from a cap of 1 to 10, then levels off',
      ours: values('volatility', ['unregulated'], [1, 10, 20]),
    },
    {
      topic: 'Volatility, Basel II',
      paper: 'Peaks at a cap of 2, then falls, but never to the unregulated level',
      ours: values('volatility', ['basel'], [1, 2, 10, 20]),
    },
    {
      topic: 'Volatility, perfect hedge',
      paper: 'Falls until a cap of about 10, then rises',
      ours: values('volatility', ['hedge'], [1, 5, 10, 20]),
    },
    {
      topic: 'Volume',
      paper: 'Unregulated, more than triples from 1 to 3; hedged, falls above 10',
      ours: values('volume', ['unregulated', 'hedge'], [1, 2, 3, 10, 20]),
    },
    {
      topic: 'Leverage, unregulated',
      paper: '0.4 at a cap of 1, just under 2 at 5, about 1.5 above 10',
      ours: values('leverage', ['unregulated'], [1, 5, 10, 20]),
    },
    {
      topic: 'Leverage, regulated',
      paper: 'About 2 at high caps, which is more than unregulated',
      ours: values('leverage', ['basel', 'hedge'], [10, 20]),
    },
    {
      topic: 'Interest',
      paper: 'Hedging costs almost nothing up to 5, and more than Basel II from about 12',
      ours: values('interestRate', ['basel', 'hedge'], [5, 7, 10, 15]),
    },
    {
      topic: 'Failures, unregulated',
      paper: 'About every 800 steps at caps above 7',
      ours: values('topFundFailures', ['unregulated'], [10, 15, 20], interval),
    },
    {
      topic: 'Failures, regulated',
      paper: 'Fewer than unregulated at low caps, and more above about 11',
      ours: values('topFundFailures', POLICIES, [5, 15]),
    },
    {
      topic: 'Investors’ return',
      paper: 'Peaks at 4 unregulated, at 8 under Basel II and at 6 hedged',
      ours: (cells) => POLICIES.map((policy) => peakReturn(cells, policy)),
    },
    {
      topic: 'Fees at high caps',
      paper: 'Highest unregulated, then hedged, then Basel II',
      ours: values('managerFees', POLICIES, [5, 15]),
    },
    {
      topic: 'Fees at low caps',
      paper: 'Fall from 1 to 2: by 30% unregulated, by nearly 75% regulated',
      ours: values('managerFees', POLICIES, [1, 2]),
    },
    {
      topic: 'Size of the funds',
      paper: 'Up to twice as large when unregulated',
      ours: values('fundWealth', POLICIES, [15]),
    },
    {
      topic: 'Banks’ shortfall',
      paper: 'Largest unregulated at every cap; zero when hedged',
      ours: values('bankShortfall', POLICIES, [5, 15]),
    },
  ];
}

export function paperTable(cells: readonly Cell[], stepsPerYear: number): Table {
  return {
    name: 'paper',
    title: 'Beside the paper',
    note: '“At 10” is at a leverage cap of 10. The paper’s findings are for the default parameters, with short selling.',
    columns: [
      { key: 'topic', label: 'Topic', format: 'text' },
      { key: 'paper', label: 'The paper', format: 'text' },
      { key: 'ours', label: 'This comparison', format: 'text' },
    ],
    rows: claims(stepsPerYear).map(({ topic, paper, ours }) => ({
      topic,
      paper,
      ours: ours(cells).filter(Boolean).join('. ') || 'Not among the policies and caps that were run',
    })),
  };
}
