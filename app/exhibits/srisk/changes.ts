import { formatAmount, listed, longDate } from '../../display/format.ts';
import { aggregateMovement, firmChanges, type Assessment } from '../../models/srisk/index.ts';
import type { Finding } from '../../results/result.ts';

export function changeFinding(earlier: Assessment, now: Assessment, currency: string | undefined): Finding {
  const change = now.aggregate - earlier.aggregate;
  const code = 'shortfall_change';
  const since = `since ${longDate(earlier.asOf)}`;
  if (now.aggregate === 0 && change === 0)
    return { tone: 'neutral', code, text: `No firm had a shortfall on ${longDate(earlier.asOf)} either.` };
  if (change === 0) return { tone: 'neutral', code, text: `The aggregate shortfall is unchanged ${since}.` };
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
    code,
    text: `The aggregate shortfall has ${change > 0 ? 'risen' : 'fallen'} by ${formatAmount(Math.abs(change), currency)} ${since}: ${listed(parts)}.`,
  };
}
