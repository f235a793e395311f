import { counted, formatAmount, formatPercent } from '../../display/format.ts';
import { sum } from '../../math/statistics.ts';
import { fireSale, type BankOutcome, type FireSale, type StressOptions } from '../../models/stress/index.ts';
import type { Finding, Result } from '../../results/result.ts';

const BANKS_CHARTED = 15;
const CAVEAT = 'An illustration: it rests on one common asset and on the price impact that was set.';

function verdict(
  { ending, rounds, losses }: FireSale,
  direct: number,
  currency: string | undefined,
): Finding {
  const last = rounds.at(-1);
  if (!last)
    return { tone: 'neutral', text: 'Second round (an illustration): no bank would need to sell assets.' };
  const effect = `lower the common asset’s price by ${formatPercent(1 - last.price)} and add ${formatAmount(sum(losses), currency)} to direct losses of ${formatAmount(direct, currency)}`;
  const texts = {
    settles: `forced sales settle, after they ${effect}`,
    diverges: `forced sales diverge, with one round forcing more than the last, and are checked only as banks run out of assets to sell; by then they ${effect}`,
    'sold out': `banks sell all that they can within ${counted(rounds.length, 'round')}; the sales ${effect}`,
  };
  return {
    tone: ending === 'settles' ? 'neutral' : 'warning',
    text: `Second round (an illustration): ${texts[ending]}.`,
  };
}

/** Fire sales among the banks that have a balance sheet. It leaves the first round's ratios as they are. */
export function secondRound(
  outcomes: readonly BankOutcome[],
  { common_share: commonShare, price_impact: priceImpact }: StressOptions,
  currency: string | undefined,
): Pick<Result, 'findings' | 'charts' | 'tables'> {
  const sellers = outcomes.flatMap(
    ({
      bank: {
        entity,
        ratios: { book },
      },
      loss,
    }) =>
      book ? { entity, assets: book.assetsAtRisk ?? book.base, equity: book.capital, directLoss: loss } : [],
  );
  const sale = fireSale(sellers, commonShare, priceImpact);
  const rows = sellers
    .map(({ entity, equity, directLoss }, i) => ({
      firm: entity.key,
      name: entity.name,
      direct_loss: directLoss,
      fire_sale_loss: sale.losses[i],
      total_loss: directLoss + sale.losses[i],
      assets_sold: sale.sold[i],
      book_equity_before: equity,
      book_equity_after: equity - directLoss - sale.losses[i],
    }))
    .sort((a, b) => b.total_loss - a.total_loss);
  const charted = rows.slice(0, BANKS_CHARTED);
  return {
    findings: [
      sellers.length
        ? verdict(sale, sum(sellers.map(({ directLoss }) => directLoss)), currency)
        : {
            tone: 'warning',
            text: 'The second round needs total assets and book equity, which no bank has.',
          },
    ],
    charts: [
      {
        kind: 'bars',
        name: 'fire_sales',
        title: 'Direct and fire-sale losses (an illustration)',
        note: CAVEAT,
        briefing: true,
        stacked: true,
        categories: charted.map(({ name }) => name),
        value: { title: 'Book loss', format: 'amount' },
        series: [
          { name: 'Direct', values: charted.map((row) => row.direct_loss) },
          { name: 'Fire sales', values: charted.map((row) => row.fire_sale_loss) },
        ],
      },
    ],
    tables: [
      {
        name: 'fire_sales',
        title: 'Fire sales',
        note: CAVEAT,
        rows,
        columns: [
          { key: 'firm', label: 'Firm', format: 'entity' },
          { key: 'direct_loss', label: 'Direct loss', format: 'amount' },
          { key: 'fire_sale_loss', label: 'Fire-sale loss', format: 'amount' },
          { key: 'total_loss', label: 'Total loss', format: 'amount' },
          { key: 'assets_sold', label: 'Assets sold', format: 'amount' },
          { key: 'book_equity_before', label: 'Book equity before', format: 'amount' },
          { key: 'book_equity_after', label: 'Book equity after', format: 'amount' },
        ],
      },
      {
        name: 'rounds',
        title: 'Rounds',
        note: CAVEAT,
        rows: sale.rounds.map(({ sales, price, loss }, i) => ({
          round: i + 1,
          assets_sold: sales,
          price_fall: 1 - price,
          fire_sale_loss: loss,
        })),
        columns: [
          { key: 'round', label: 'Round', format: 'integer' },
          { key: 'assets_sold', label: 'Assets sold', format: 'amount' },
          { key: 'price_fall', label: 'Price fall so far', format: 'percent', digits: 3 },
          { key: 'fire_sale_loss', label: 'Fire-sale loss so far', format: 'amount' },
        ],
      },
    ],
  };
}
