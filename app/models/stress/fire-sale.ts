import { sum } from '../../math/statistics.ts';

/** A bank's books before the shock, and its direct loss. Amounts share one unit. */
export interface Seller {
  assets: number;
  equity: number;
  directLoss: number;
}

export interface FireSale {
  /** `diverges`: some round forced more sales than the last. `sold out`: nothing was left to sell. */
  ending: 'settles' | 'diverges' | 'sold out';
  /** After each round: what was sold in it, the price as a share of the first, and the loss so far. */
  rounds: { sales: number; price: number; loss: number }[];
  /** By bank. */
  sold: number[];
  losses: number[];
}

const MOST_ROUNDS = 2000;
/** Sales below this share of the first holdings are no sales. */
const NEGLIGIBLE = 1e-10;

/**
 * Each round, every bank sells what would bring it back to its first leverage, and repays debt; one
 * with no equity left sells all. The price falls by `impact` for each tenth of the first holdings
 * sold, and marks down all that was held when the round began, the part being sold included.
 */
export function fireSale(sellers: readonly Seller[], commonShare: number, impact: number): FireSale {
  const assets = sellers.map((bank) => bank.assets - bank.directLoss);
  const equity = sellers.map((bank) => bank.equity - bank.directLoss);
  const held = assets.map((own) => commonShare * Math.max(0, own));
  const depth = sum(held);
  const sold = sellers.map(() => 0);
  const losses = sellers.map(() => 0);
  const rounds: FireSale['rounds'] = [];
  let price = 1;
  let growing = false;

  while (rounds.length < MOST_ROUNDS) {
    const sales = sellers.map((bank, i) => {
      // A bank that began with no equity has no leverage to return to.
      if (bank.equity <= 0) return 0;
      const excess = assets[i] - (bank.assets / bank.equity) * Math.max(0, equity[i]);
      return Math.max(0, Math.min(held[i], excess));
    });
    const total = sum(sales);
    if (total <= NEGLIGIBLE * depth) break;
    growing ||= total > (rounds.at(-1)?.sales ?? Infinity);
    const fall = Math.min(1, (10 * impact * total) / depth);
    sales.forEach((sale, i) => {
      const loss = fall * held[i];
      losses[i] += loss;
      sold[i] += sale;
      equity[i] -= loss;
      assets[i] -= loss + (1 - fall) * sale;
      held[i] = (1 - fall) * (held[i] - sale);
    });
    price *= 1 - fall;
    rounds.push({ sales: total, price, loss: sum(losses) });
  }

  const unsold = sum(held.filter((_, i) => sellers[i].equity > 0));
  let ending: FireSale['ending'] = rounds.length && unsold <= NEGLIGIBLE * depth ? 'sold out' : 'settles';
  if (growing || rounds.length === MOST_ROUNDS) ending = 'diverges';
  return { ending, rounds, sold, losses };
}
