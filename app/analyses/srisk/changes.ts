import { formatAmount, listed, longDate } from '../../display/format.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Chart } from '../../results/chart.ts';
import type { Finding, Table } from '../../results/result.ts';
import type { Assessment } from './assess.ts';
import { splitChange, type Movement } from './shortfall.ts';

export interface FirmChange {
  key: string;
  name: string;
  /** Null on a date on which the firm is not ranked. */
  before: number | null;
  after: number | null;
  movement?: Movement;
}

/** The firms of either date, the largest change first. */
export function firmChanges(earlier: Assessment, now: Assessment): FirmChange[] {
  const before = new Map(earlier.firms.map((firm) => [firm.entity.key, firm]));
  const after = new Map(now.firms.map((firm) => [firm.entity.key, firm]));
  const size = (change: FirmChange): number => Math.abs((change.after ?? 0) - (change.before ?? 0));
  return [...new Map([...before, ...after]).values()]
    .map(({ entity: { key, name } }): FirmChange => {
      const [a, b] = [before.get(key), after.get(key)];
      return {
        key,
        name,
        before: a?.srisk ?? null,
        after: b?.srisk ?? null,
        movement: a && b && splitChange(a, b, b.k),
      };
    })
    .sort((a, b) => size(b) - size(a));
}

/** The aggregate counts shortfalls only, so a firm's parts count as far as its change lies above zero. */
export function aggregateMovement(changes: FirmChange[]): Movement & { membership: number } {
  const total = { debt: 0, equity: 0, risk: 0, membership: 0 };
  for (const { before, after, movement } of changes) {
    const [a, b] = [before ?? 0, after ?? 0];
    const counted = Math.max(0, b) - Math.max(0, a);
    if (!movement) total.membership += counted;
    else
      for (const part of ['debt', 'equity', 'risk'] as const)
        total[part] += movement[part] * (a === b ? Number(a > 0) : counted / (b - a));
  }
  return total;
}

export function signedAmount(amount: number, currency: string | undefined): string {
  return [currency, `${amount < 0 ? '−' : '+'}${formatAmount(Math.abs(amount))}`].filter(Boolean).join(' ');
}

export function changeFinding(earlier: Assessment, now: Assessment, currency: string | undefined): Finding {
  const change = now.aggregate - earlier.aggregate;
  const since = `since ${longDate(earlier.asOf)}`;
  if (now.aggregate === 0 && change === 0)
    return { tone: 'neutral', text: `No firm had a shortfall on ${longDate(earlier.asOf)} either.` };
  if (change === 0) return { tone: 'neutral', text: `The aggregate shortfall is unchanged ${since}.` };
  const { debt, equity, risk, membership } = aggregateMovement(firmChanges(earlier, now));
  const parts = Object.entries({
    'equity values': equity,
    risk,
    debt,
    'firms joining or leaving the ranking': membership,
  })
    .filter(([, amount]) => amount !== 0)
    .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))
    .map(
      ([cause, amount]) =>
        `${cause} ${amount > 0 ? 'added' : 'took off'} ${formatAmount(Math.abs(amount), currency)}`,
    );
  return {
    tone: change > 0 ? 'alert' : 'good',
    text: `The aggregate shortfall has ${change > 0 ? 'risen' : 'fallen'} by ${formatAmount(Math.abs(change), currency)} ${since}: ${listed(parts)}.`,
  };
}

export function changesTable(earlier: Outcome<Assessment>, now: Assessment): Table {
  const changes = failed(earlier) ? [] : firmChanges(earlier, now);
  return {
    name: 'changes',
    title: 'What moved it',
    note: failed(earlier)
      ? `There is nothing to compare with. ${earlier.reason}`
      : `Since ${longDate(earlier.asOf)}. Debt, equity and risk add up to the change exactly. A dash marks a firm that is ranked on one date only.`,
    columns: [
      { key: 'firm', label: 'Firm', format: 'entity' },
      { key: 'srisk_before', label: 'SRISK before', format: 'amount' },
      { key: 'srisk', label: 'SRISK now', format: 'amount' },
      { key: 'change', label: 'Change', format: 'amount' },
      { key: 'from_debt', label: 'From debt', format: 'amount' },
      { key: 'from_equity', label: 'From equity', format: 'amount' },
      { key: 'from_risk', label: 'From risk', format: 'amount' },
    ],
    rows: changes.map(({ key, before, after, movement }) => ({
      firm: key,
      srisk_before: before,
      srisk: after,
      change: before === null || after === null ? null : after - before,
      from_debt: movement?.debt ?? null,
      from_equity: movement?.equity ?? null,
      from_risk: movement?.risk ?? null,
    })),
  };
}

export function changesChart(earlier: Assessment, now: Assessment): Chart {
  const largest = firmChanges(earlier, now)
    .filter(({ movement }) => movement)
    .slice(0, 12);
  const part = (name: string, key: keyof Movement): { name: string; values: (number | null)[] } => ({
    name,
    values: largest.map(({ movement }) => movement?.[key] ?? null),
  });
  return {
    kind: 'bars',
    name: 'changes',
    title: `What moved SRISK since ${longDate(earlier.asOf)}`,
    note: 'The largest changes. A bar to the right adds to the shortfall: more debt, less equity value, or a larger loss in a crisis.',
    briefing: true,
    stacked: true,
    categories: largest.map(({ name }) => name),
    value: { title: 'Change in SRISK', format: 'amount' },
    series: [part('Debt', 'debt'), part('Equity value', 'equity'), part('Risk', 'risk')],
  };
}
