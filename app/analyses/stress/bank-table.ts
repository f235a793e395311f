import { STRESS_TONES } from '../../exhibits/stress/status.ts';
import {
  capitalNeeded,
  leadingRatios,
  leverageOf,
  ratioOf,
  shortfall,
  THRESHOLD_LABELS,
  THRESHOLDS,
  type BankOutcome,
  type Cushion,
  type Floors,
} from '../../models/stress/index.ts';
import type { Column, Format, Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';

const RATIOS = [
  { threshold: 'cet1', key: 'cet1_ratio', label: 'CET1', format: 'percent' },
  { threshold: 'market', key: 'market_ratio', label: 'Market ratio', format: 'percent' },
  { threshold: 'tier1', key: 'tier1_leverage', label: 'Tier 1 leverage', format: 'percent' },
  { threshold: 'book', key: 'book_leverage', label: 'Book leverage', format: 'multiple' },
] as const;
const VISIBLE_RATIOS = 2;

const NEEDED_LABELS = {
  market: 'market ratio',
  book: 'book leverage',
  tier1: 'tier 1 leverage',
  cet1: 'CET1',
  buffer: 'full buffer',
};

function bankRow({ bank, beta, shock, loss, cushions, before, after }: BankOutcome, floors: Floors): Row {
  const marketShortfall = (cushion: Cushion | undefined): number | null =>
    cushion ? shortfall(cushion, floors.market) : null;
  const row: Row = {
    firm: bank.entity.key,
    status: after.status,
    capital_needed: after.capitalNeeded,
    loss: loss.book,
    retained_share: after.retained,
    breaches: after.breaches.map((threshold) => THRESHOLD_LABELS[threshold]).join('; '),
    status_before: before.status,
    capital_needed_before: before.capitalNeeded,
    retained_share_before: before.retained,
    market_shortfall_before: marketShortfall(bank.cushions.market),
    market_shortfall_after: marketShortfall(cushions.market),
    market_cap_before: bank.cushions.market?.capital ?? null,
    market_cap_after: cushions.market?.capital ?? null,
    book_equity_before: bank.cushions.book?.capital ?? null,
    book_equity_after: cushions.book?.capital ?? null,
    total_assets: bank.assets ?? null,
    asset_loss: shock.assetLoss,
    equity_return: shock.equity?.change ?? null,
    return_source: shock.equity?.source ?? null,
    beta: shock.equity?.source === beta.source ? beta.value : null,
    group: bank.entity.group ?? null,
    filing_date: isoDate(bank.filed),
    stale: bank.stale,
    notes: bank.notes.join(' '),
  };
  for (const { threshold, key } of RATIOS) {
    const measure = threshold === 'book' ? leverageOf : ratioOf;
    row[`${key}_before`] = measure(bank.cushions[threshold]);
    row[`${key}_after`] = measure(cushions[threshold]);
  }
  for (const threshold of THRESHOLDS) {
    const cushion = cushions[threshold];
    row[`needed_${threshold}`] = cushion ? capitalNeeded(cushion, floors[threshold]) : null;
  }
  return row;
}

export function bankTable(outcomes: readonly BankOutcome[], floors: Floors): Table {
  const visible = leadingRatios(outcomes).slice(0, VISIBLE_RATIOS);
  const hasCet1 = visible.includes('cet1');
  const detail = (key: string, label: string, format: Format): Column => ({
    key,
    label,
    format,
    detail: true,
  });
  return {
    name: 'banks',
    title: 'Banks',
    note: 'Capital needed regains every threshold but the buffer. A dash: the bank’s data gives no such ratio, or it has no equity left to measure leverage by.',
    briefing: true,
    rows: outcomes.map((outcome) => bankRow(outcome, floors)),
    columns: [
      { key: 'firm', label: 'Firm', format: 'entity' },
      { key: 'status', label: 'After stress', format: 'text', tones: STRESS_TONES },
      { key: 'capital_needed', label: 'Capital needed', format: 'amount', headline: true },
      { key: 'loss', label: 'Book loss', format: 'amount' },
      ...RATIOS.flatMap((ratio) =>
        ['before', 'after'].map((when): Column => ({
          key: `${ratio.key}_${when}`,
          label: `${ratio.label} ${when}`,
          format: ratio.format,
          detail: !visible.includes(ratio.threshold),
          headline: when === 'after' && ratio.threshold === visible[0],
        })),
      ),
      {
        key: 'retained_share',
        label: 'Earnings retained',
        format: 'percent',
        digits: 0,
        detail: !hasCet1,
        help: 'The share of earnings that the conservation buffer makes the bank retain.',
      },
      {
        key: 'equity_return',
        label: 'Share return',
        format: 'percent',
        detail: hasCet1 || !outcomes[0].shock.equity,
      },
      detail('breaches', 'Thresholds breached', 'text'),
      ...THRESHOLDS.map((threshold) =>
        detail(`needed_${threshold}`, `Needed for ${NEEDED_LABELS[threshold]}`, 'amount'),
      ),
      { ...detail('status_before', 'Before stress', 'text'), tones: STRESS_TONES },
      detail('capital_needed_before', 'Capital needed before', 'amount'),
      { ...detail('retained_share_before', 'Earnings retained before', 'percent'), digits: 0 },
      detail('market_shortfall_before', 'Market shortfall before', 'amount'),
      detail('market_shortfall_after', 'Market shortfall after', 'amount'),
      detail('market_cap_before', 'Market value before', 'amount'),
      detail('market_cap_after', 'Market value after', 'amount'),
      detail('book_equity_before', 'Book equity before', 'amount'),
      detail('book_equity_after', 'Book equity after', 'amount'),
      detail('total_assets', 'Total assets', 'amount'),
      detail('asset_loss', 'Loss on assets', 'percent'),
      detail('return_source', 'Return taken from', 'text'),
      detail('beta', 'Beta', 'number'),
      detail('group', 'Group', 'text'),
      detail('filing_date', 'Filing', 'date'),
      detail('stale', 'Stale', 'boolean'),
      detail('notes', 'Notes', 'text'),
    ],
  };
}
