import type { Bank } from '../../bank/bank.ts';
import { RATIO_TOLERANCE, ratioOf } from '../../bank/ratios.ts';
import { fixed, formatAmount, formatPercent } from '../../display/format.ts';
import { reasonsOf } from '../../exhibits/early-warning/reasons.ts';
import { concernsOf, WATCH, type Warning, type Watchlist } from '../../models/early-warning/index.ts';
import { exceeds, type LeverageAssessment } from '../../models/leverage/index.ts';
import type { OverviewOptions } from './options.ts';

export type Monitor = ReadonlyMap<string, LeverageAssessment>;

/** Where this many banks are late, and they are most, it is the workspace that is out of date. */
const MANY_LATE = 30;

function overLimit(leverage: LeverageAssessment | undefined, share: number): string[] {
  if (!leverage?.leverage || leverage.maxLeverage === null) return [];
  const { position, maxLeverage, leverage: own } = leverage;
  if (!exceeds(position, share * maxLeverage)) return [];
  return exceeds(position, maxLeverage)
    ? [`Over its leverage limit (${fixed(own, 1)}× against ${fixed(maxLeverage, 1)}×)`]
    : [`At ${formatPercent(own / maxLeverage, 0)} of its leverage limit`];
}

/** The tests that the user has switched on, of which any puts a bank on watch. */
function askedFor(warning: Warning, monitor: Monitor, options: OverviewOptions): string[] {
  const { bank, risk } = warning;
  const { watch_shortfall, watch_leverage, watch_cet1 } = options;
  const found = watch_leverage === null ? [] : overLimit(monitor.get(bank.key), watch_leverage);
  if (watch_shortfall !== null && risk?.marketCap && risk.srisk > watch_shortfall * risk.marketCap)
    if (!concernsOf(warning).includes('shortfall'))
      found.push(`Shortfall in a crisis of ${formatAmount(risk.srisk, bank.data.currency)}`);
  const cet1 = watch_cet1 === null ? null : ratioOf(bank.ratios.cet1);
  if (cet1 !== null && cet1 <= (watch_cet1 ?? 0) + RATIO_TOLERANCE)
    found.push(`Low CET1 ratio of ${formatPercent(cet1)}`);
  return found;
}

function withoutBuffer(warning: Warning): Warning {
  if (warning.bank.verdict.deciding?.of !== 'buffer') return warning;
  const { category: _, ...severities } = warning.severities;
  const severity = Math.max(...Object.values(severities));
  return { ...warning, severities, severity, tier: severity < WATCH ? null : warning.tier };
}

/** The list with the user's further tests. Those that they add follow the others. */
export function withOwnTests(list: Watchlist, monitor: Monitor, options: OverviewOptions): Watchlist {
  if ([options.watch_shortfall, options.watch_leverage, options.watch_cet1].every((line) => line === null))
    return list;
  const warnings = list.warnings
    .map((warning) => (options.watch_cet1 === null ? warning : withoutBuffer(warning)))
    .map((warning): Warning =>
      !warning.tier && askedFor(warning, monitor, options).length
        ? { ...warning, tier: 'watch', severity: WATCH, gap: undefined }
        : warning,
    )
    .sort((a, b) => Number(!a.tier) - Number(!b.tier))
    .map((warning, at) => ({ ...warning, rank: warning.gap ? null : at + 1 }));
  return { ...list, warnings };
}

function staleData(bank: Bank, { watch_filing_age, watch_price_age }: OverviewOptions): string[] {
  const sheet = bank.figure('total_assets') ?? bank.figure('total_liabilities');
  const [quotes] = bank.quotesInput();
  const stale = [
    sheet && bank.knownBy - sheet.day > watch_filing_age && 'balance sheet',
    quotes && bank.day - quotes.day > watch_price_age && 'price',
  ].filter(Boolean);
  return stale.length ? [`Stale ${stale.join(' and ')}`] : [];
}

export interface Attention {
  /** Those with a tier, and then those whose data alone needs attention. */
  entries: { warning: Warning; reasons: string[] }[];
  late: Warning[];
}

export function attentionOf({ warnings }: Watchlist, monitor: Monitor, options: OverviewOptions): Attention {
  const stale = warnings.map(({ bank }) => staleData(bank, options));
  const late = warnings.filter((_, at) => stale[at].length);
  const listsLate = late.length < Math.max(MANY_LATE, warnings.length / 2);
  const entries = warnings.flatMap((warning, at) => {
    const { tier, bank } = warning;
    const tests = tier
      ? [
          ...reasonsOf(warning),
          ...askedFor(warning, monitor, options),
          ...overLimit(monitor.get(bank.key), options.watch_leverage ?? 1),
        ]
      : [];
    const reasons = [
      ...new Set(tests),
      ...(listsLate ? stale[at] : []),
      ...(bank.data.quotes(bank.key) && bank.marketDoubt() ? ['Its market data seems to change units'] : []),
    ];
    return reasons.length ? [{ warning, reasons }] : [];
  });
  return { entries, late };
}
