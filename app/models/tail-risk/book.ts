import { formatAmount, formatPercent } from '../../display/format.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import { sum } from '../../math/statistics.ts';
import { findNamed } from '../../results/named.ts';
import type { Dataset } from '../../series/dataset.ts';
import { addsUp, BOOK } from '../../series/documents.ts';
import type { Asset } from './asset-returns.ts';
import type { BookOptions } from './options.ts';

export interface StatedBook {
  name: string;
  basis: 'weights' | 'amounts';
  positions: Record<string, number>;
}

export interface Book {
  name: string;
  /** In the order of the market's assets. */
  weights: number[];
  /** Its net value in millions, if that is known. */
  value: number | null;
  /** A sentence, if the book is not quite what the user gave. */
  caveat?: string;
}

/** The typed book, else the named one, else the first saved. */
export function chosenBook(data: Dataset, { book, weights, amounts }: BookOptions): StatedBook | undefined {
  const typed = Object.entries({ weights, amounts }).filter(([, positions]) => Object.keys(positions).length);
  if (typed.length + Number(!!book) > 1)
    throw usageProblem('A book is given in one way only: set book, weights or amounts.');
  if (typed.length)
    return { name: 'Typed book', basis: typed[0][0] as StatedBook['basis'], positions: typed[0][1] };
  const saved = data.documents(BOOK);
  return book ? findNamed(saved, book, 'book') : saved.at(0);
}

export function heldNames({ positions }: StatedBook): string[] {
  return Object.keys(positions).filter((name) => positions[name] !== 0);
}

export function readBook(data: Dataset, stated: StatedBook, assets: readonly Asset[]): Book {
  const { name, basis, positions } = stated;
  const total = sum(Object.values(positions));
  if (!addsUp(basis, total))
    throw dataProblem(
      basis === 'weights'
        ? `The weights of "${name}" add up to ${formatPercent(total, 2)}, not 100%: correct them, or give amounts instead.`
        : `The amounts of "${name}" add up to ${formatAmount(total, data.currency)}, and risk is measured as a share of a positive net value: add the cash that backs the book.`,
    );
  const weights = assets.map(() => 0);
  for (const held of heldNames(stated)) {
    const key = data.entity(held)?.key;
    const position = assets.findIndex((asset) => asset.key === key);
    if (position < 0) throw dataProblem(`It holds ${held}, which is not among the assets in use.`);
    weights[position] += positions[held] / total;
  }
  if (basis === 'amounts') return { name, weights, value: total };
  const caveat =
    Math.abs(total - 1) > 1e-6
      ? `The weights add up to ${formatPercent(total, 2)}, and were scaled to 100%.`
      : undefined;
  return { name, weights, value: null, caveat };
}

export function equalWeights(assets: readonly Asset[]): Book {
  return {
    name: 'Equal weights',
    weights: assets.map(() => 1 / assets.length),
    value: null,
    caveat: 'No book has been saved or typed, so this one holds every asset in equal weights.',
  };
}
