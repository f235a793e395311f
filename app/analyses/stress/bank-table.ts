import { capitalNeeded, RATIO_IDS, shortfall, type RatioId } from '../../bank/ratios.ts';
import { PARTLY_TESTED } from '../../bank/verdict.ts';
import { inSentence } from '../../display/format.ts';
import { DOUBTS, doubtsCell } from '../../exhibits/bank/data-notes.ts';
import {
  categoryColumn,
  RATIO_KEYS,
  ratioCell,
  ratioColumn,
  verdictInWords,
} from '../../exhibits/bank/verdict.ts';
import { STRESS_TONES } from '../../exhibits/stress/status.ts';
import {
  ratioBehind,
  THRESHOLDS,
  type BankOutcome,
  type Standing,
  type Threshold,
} from '../../models/stress/index.ts';
import { detail } from '../../results/columns.ts';
import type { Column, Row, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';
import {
  FIRST_THRESHOLDS,
  keyOf,
  LATER_THRESHOLDS,
  leadingRatios,
  testedAs,
  THRESHOLD_LABELS,
} from './thresholds.ts';

const VISIBLE_RATIOS = 2;

const SHORT_LABELS: Record<RatioId, string> = {
  cet1: 'CET1',
  market: 'Market ratio',
  tier1_leverage: 'Tier 1 leverage',
  book: 'Book leverage',
  tier1_ratio: 'Tier 1 ratio',
  total_capital: 'Total capital ratio',
  exposure_leverage: 'Tier 1 / exposure',
};

function bankRow(outcome: BankOutcome): Row {
  const { bank, beta, shock, loss, losses, before, after } = outcome;
  const marketShortfall = ({ ratios: { market } }: Standing): number | null =>
    market ? shortfall(market, bank.k) : null;
  const row: Row = {
    firm: bank.entity.key,
    status: after.status,
    capital_needed: after.capitalNeeded,
    loss,
    retained_share: after.verdict.retained,
    breaches: after.breaches.map((threshold) => THRESHOLD_LABELS[threshold]).join('; '),
    status_before: before.status,
    capital_needed_before: before.capitalNeeded,
    retained_share_before: before.verdict.retained,
    market_shortfall_before: marketShortfall(before),
    market_shortfall_after: marketShortfall(after),
    market_cap_before: before.ratios.market?.capital ?? null,
    market_cap_after: after.ratios.market?.capital ?? null,
    book_equity_before: before.ratios.book?.capital ?? null,
    book_equity_after: after.ratios.book?.capital ?? null,
    total_assets: bank.bank.figure('total_assets')?.value ?? null,
    asset_loss: shock.assetLoss,
    equity_return: shock.equity?.change ?? null,
    return_source: shock.equity?.source ?? null,
    beta: shock.equity?.source === beta.source ? beta.value : null,
    group: bank.entity.group ?? null,
    filing_date: isoDate(bank.filed),
    stale: bank.stale,
    notes: bank.notes.join(' '),
    deciding: verdictInWords(after),
    category_before: before.verdict.category,
    category_after: categoryAfter(outcome),
    rulebook: bank.bank.rules.rulebook,
    doubts: doubtsCell(bank),
  };
  for (const id of RATIO_IDS) {
    row[`${RATIO_KEYS[id]}_before`] = ratioCell(before.ratios, id);
    row[`${RATIO_KEYS[id]}_after`] = id in losses ? ratioCell(after.ratios, id) : null;
  }
  for (const threshold of THRESHOLDS) {
    const tested = testedAs(outcome, threshold);
    const [ratio, floor] = [after.ratios[ratioBehind(tested)], after.floors[tested]];
    row[`needed_${keyOf(threshold)}`] =
      ratio && floor !== undefined && ratioBehind(tested) in losses ? capitalNeeded(ratio, floor) : null;
  }
  return row;
}

/** A ratio that the shock could not be sized on cannot show that the bank is sound. */
function categoryAfter({ after: { verdict, untested } }: BankOutcome): string {
  return verdict.level === 'sound' && untested.length ? PARTLY_TESTED : verdict.category;
}

export function bankTable(outcomes: readonly BankOutcome[]): Table {
  const visible = leadingRatios(outcomes).slice(0, VISIBLE_RATIOS);
  const hasCet1 = visible.includes('cet1');
  const ratioColumns = (id: RatioId): Column[] =>
    ['before', 'after'].map((when) => ({
      ...ratioColumn(id),
      key: `${RATIO_KEYS[id]}_${when}`,
      label: `${SHORT_LABELS[id]} ${when}`,
      // The deciding figure takes the room of the second ratio's starting value.
      detail: !visible.includes(id) || (when === 'before' && id !== visible[0]),
      headline: when === 'after' && id === visible[0],
    }));
  const neededColumn = (threshold: Threshold): Column =>
    detail(
      `needed_${keyOf(threshold)}`,
      `Needed for ${threshold === 'buffer' ? 'full buffer' : inSentence(SHORT_LABELS[threshold])}`,
      'amount',
    );
  const category = categoryColumn(outcomes.flatMap(({ before, after }) => [before.verdict, after.verdict]));
  return {
    name: 'banks',
    title: 'Banks',
    note: 'Capital needed regains every threshold but the buffer. “Insolvent”: no equity is left; this is book equity, where it is reported. A dash: the bank’s data gives no such ratio, or it has no equity left to measure leverage by.',
    briefing: true,
    rows: outcomes.map(bankRow),
    columns: [
      { key: 'firm', label: 'Firm', format: 'entity' },
      { key: 'status', label: 'After stress', format: 'text', tones: STRESS_TONES },
      { key: 'capital_needed', label: 'Capital needed', format: 'amount', headline: true },
      { key: 'loss', label: 'Book loss', format: 'amount' },
      ...(['cet1', 'market', 'tier1_leverage', 'book'] as const).flatMap(ratioColumns),
      {
        key: 'retained_share',
        label: 'Earnings retained',
        format: 'percent',
        digits: 0,
        detail: true,
        help: 'The share of earnings that the conservation buffer makes the bank retain.',
      },
      {
        key: 'equity_return',
        label: 'Share return',
        format: 'percent',
        detail: hasCet1 || !outcomes[0].shock.equity,
      },
      detail('breaches', 'Thresholds breached', 'text'),
      ...FIRST_THRESHOLDS.map(neededColumn),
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
      ...LATER_THRESHOLDS.flatMap(ratioColumns),
      ...LATER_THRESHOLDS.map(neededColumn),
      { key: 'deciding', label: 'Deciding figure', format: 'text' },
      { ...category, key: 'category_before', label: 'Capital category before', detail: true },
      { ...category, key: 'category_after', label: 'Capital category after', detail: true },
      detail('rulebook', 'Rulebook', 'text'),
      { ...DOUBTS, detail: !outcomes.some(({ bank }) => doubtsCell(bank)) },
    ],
  };
}
