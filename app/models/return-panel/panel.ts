import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import { gap, type Gap, type OrGap } from '../../bank/gap.ts';
import { entitiesNamed } from '../../bank/names.ts';
import { fixed, inSentence } from '../../display/format.ts';
import { failed } from '../../outcome.ts';
import { defineOptions, type Options } from '../../results/options.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { indexAsOf, lastDay, type Series } from '../../series/series.ts';
import { recentReturns, TRADING_DAYS } from './recent-returns.ts';

/** A firm may miss this share of the days, as on holidays of its own exchange. */
const MOST_MISSED = 0.1;

export const PANEL_OPTIONS = defineOptions({
  window: {
    kind: 'number',
    default: TRADING_DAYS,
    min: 60,
    max: 10_000,
    integer: true,
    unit: 'days',
    label: 'Window',
    help: 'How many of the latest daily returns are used.',
  },
  firms: {
    kind: 'names',
    default: [],
    source: 'firm',
    label: 'Firms',
    help: 'By default, all. A group’s name stands for its members.',
    advanced: true,
  },
  most_firms: {
    kind: 'number',
    default: 300,
    min: 2,
    max: 1000,
    integer: true,
    label: 'Most firms together',
    help: 'Of more than this, only the largest by market value are modelled together.',
    advanced: true,
  },
});
export type PanelOptions = Options<typeof PANEL_OPTIONS>;

export interface PanelFirm {
  bank: Bank;
  entity: Entity;
  /** Daily log returns, one for each day of the panel. */
  returns: Float64Array;
  /** Days without a price. The last price stands, and the move falls on the next day that has one. */
  daysMissed: number;
  inputs: Input[];
}

export interface ReturnPanel {
  days: Day[];
  /** By key, so that the order of the files changes nothing. */
  firms: PanelFirm[];
  gaps: Map<string, Gap>;
}

export function chosenFirms(data: Dataset, names: readonly string[]): Entity[] {
  if (names.length === 0) return data.firms;
  return [...new Set(names.flatMap((name) => entitiesNamed(data, 'firms', name)))];
}

/** The options for those of the chosen firms that have market prices, so that no date of a history reads the rest. */
export function quotedOnly<Given extends PanelOptions>(options: Given, data: Dataset): Given {
  const quoted = chosenFirms(data, options.firms).filter(
    ({ key }) => data.quotes(key) ?? data.series(key, 'cds_spread'),
  );
  return { ...options, firms: quoted.map(({ key }) => key) };
}

/** The days on which most of the firms that were then quoted have a return. */
function sharedDays(all: readonly Series[]): Day[] {
  const counts = new Map<Day, number>();
  for (const { days } of all) for (const day of days) counts.set(day, (counts.get(day) ?? 0) + 1);
  const starts = Int32Array.from(all, ({ days }) => days[0]).sort();
  return [...counts]
    .filter(([day, count]) => 2 * count > indexAsOf(starts, day) + 1)
    .map(([day]) => day)
    .sort((a, b) => a - b);
}

/** A firm's returns added up to the panel's days, the first of which follows `before`. */
function onDays(own: Series, days: Day[], before: Day): OrGap<Pick<PanelFirm, 'returns' | 'daysMissed'>> {
  if (days[days.length - 1] - lastDay(own) > FRESHNESS.market.stale)
    return gap(
      'too_old',
      `Its prices end on ${isoDate(lastDay(own))}, before the others’.`,
      'import newer prices',
    );
  const returns = new Float64Array(days.length);
  let [next, daysMissed] = [indexAsOf(own.days, before) + 1, 0];
  for (let t = 0; t < days.length; t++) {
    if (!(own.days[next] <= days[t])) daysMissed++;
    while (own.days[next] <= days[t]) returns[t] += own.values[next++];
  }
  if (own.days[0] > days[0] || daysMissed > MOST_MISSED * days.length)
    return tooFew(days.length - daysMissed, days.length);
  return { returns, daysMissed };
}

const tooFew = (count: number, window: number): Gap =>
  gap(
    'too_few_observations',
    `It has ${fixed(count, 0)} of the ${fixed(window, 0)} daily returns in the window.`,
    'shorten the window, or import more prices',
  );

/** The banks' last `window` returns on the same days. A bank that lacks them is left out, and shortens nothing. */
export function returnPanel(banks: readonly Bank[], { window, most_firms }: PanelOptions): ReturnPanel {
  const gaps = new Map<string, Gap>();
  const kept = <Value extends object>(bank: Bank, outcome: OrGap<Value>): (Value & { bank: Bank })[] => {
    if (!failed(outcome)) return [{ ...outcome, bank }];
    gaps.set(bank.key, outcome);
    return [];
  };
  const quoted = banks.flatMap((bank) => kept(bank, recentReturns(bank, window)));
  const shared = sharedDays(quoted);
  const days = shared.slice(-window);
  const before = shared.at(-window - 1) ?? days[0] - 1;
  const complete = quoted.flatMap(({ bank, ...own }) =>
    kept(
      bank,
      days.length < window
        ? tooFew(Math.min(own.days.length, days.length), window)
        : onDays(own, days, before),
    ),
  );
  complete.sort((a, b) => (a.bank.key < b.bank.key ? -1 : 1));
  if (complete.length > most_firms) {
    const size = ({ bank }: { bank: Bank }): number => bank.filings.last('market_cap', bank.day)?.value ?? 0;
    const cause = `It is not among the ${fixed(most_firms, 0)} largest firms by market value.`;
    for (const { bank } of [...complete].sort((a, b) => size(b) - size(a)).slice(most_firms))
      gaps.set(bank.key, gap('no_fit', cause, 'raise most_firms, or choose the firms'));
  }
  const firms = complete
    .filter(({ bank }) => !gaps.has(bank.key))
    .map((firm) => ({ ...firm, entity: firm.bank.entity, inputs: firm.bank.quotesInput(days[0]) }));
  return { days, firms, gaps };
}

/** `opening` with the commonest cause among the gaps. Among many unlisted banks, what the listed ones lack matters. */
export function noneMeasured(opening: string, gaps: ReadonlyMap<string, Gap>, data: Dataset): Gap {
  const listed = [...gaps].filter(([, { code }]) => code !== 'not_listed');
  const counts = new Map<string, number>();
  for (const [, { code }] of listed) counts.set(code, (counts.get(code) ?? 0) + 1);
  const commonest = listed.find(([, { code }]) => counts.get(code) === Math.max(...counts.values()));
  if (!commonest) return gap('not_listed', `${opening}.`, 'import the daily share prices of more firms');
  const [key, { code, cause, remedy }] = commonest;
  return gap(code, `${opening}. As with ${data.entity(key)?.name}, ${inSentence(cause)}`, remedy);
}
