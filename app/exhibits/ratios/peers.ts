import { formatAmount } from '../../display/format.ts';
import type { PeerGroup } from '../../models/ratios/index.ts';

/** "USD 100 m to 300 m". */
export function sizesInWords({ sizes }: PeerGroup, currency: string | undefined): string {
  if (!sizes) return 'Size unknown';
  const [from, to] = sizes;
  if (to === Infinity) return from ? `Over ${formatAmount(from, currency)}` : 'All sizes';
  return from
    ? `${formatAmount(from, currency)} to ${formatAmount(to)}`
    : `Under ${formatAmount(to, currency)}`;
}
