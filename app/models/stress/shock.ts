import { missing } from '../../bank/gap.ts';
import { listed } from '../../display/format.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import { median } from '../../math/statistics.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import type { Scenario } from '../../series/documents.ts';
import { periodReturn } from '../../series/period-return.ts';
import { lastDay } from '../../series/series.ts';
import type { Bank } from './banks.ts';
import type { Loss } from './capital.ts';

export interface Beta {
  value: number;
  source: 'Own beta' | 'Peers’ beta' | 'Assumed beta';
}

/** What a scenario does to one bank. */
export interface Shock {
  /** The return on its shares, and where that came from; null if the scenario has no market part. */
  equity: { change: number; source: Beta['source'] | 'Own return' | 'Left the market' } | null;
  /** The share of its assets lost. */
  assetLoss: number;
}

/** A beta for every bank: its own, else the assumed one, else the median in its group or among all. */
export function assignBetas(
  banks: readonly Bank[],
  fitted: Map<string, Outcome<{ beta: number }>>,
  assumed: number | null,
): Map<Bank, Beta> {
  const own = new Map<Bank, number>();
  for (const bank of banks) {
    const fit = fitted.get(bank.entity.key);
    if (fit && !failed(fit)) own.set(bank, fit.beta);
  }
  const byGroup = new Map<string | undefined, Beta>();
  const borrowed = (group: string | undefined): Beta => {
    if (assumed !== null || own.size === 0) return { value: assumed ?? 1, source: 'Assumed beta' };
    const peers = [...own].filter(([{ entity }]) => entity.group === group).map(([, beta]) => beta);
    const beta = byGroup.get(group) ?? {
      value: median(peers.length ? peers : [...own.values()]),
      source: 'Peers’ beta',
    };
    byGroup.set(group, beta);
    return beta;
  };
  return new Map(
    banks.map((bank) => {
      const value = own.get(bank);
      const { group } = bank.entity;
      return [
        bank,
        value === undefined ? (byGroup.get(group) ?? borrowed(group)) : { value, source: 'Own beta' },
      ];
    }),
  );
}

/** Beta scales log returns, as in SRISK, so that no share loses more than all of its value. */
export function throughBeta(marketReturn: number, beta: number): number {
  return marketReturn <= -1 ? -Math.max(0, Math.sign(beta)) : (1 + marketReturn) ** beta - 1;
}

/** What a fall of 100% in its shares would cost a bank. */
export function equityAtStake({ cushions }: Bank, passThrough: number): Loss {
  const market = cushions.market?.capital ?? 0;
  const book = (cushions.book ?? cushions.tier1 ?? cushions.cet1)?.capital ?? 0;
  // A share of negative equity would be a gain; such a bank loses on its books what its shares lose.
  return { market, book: passThrough * (book > 0 ? book : market) };
}

export function lossFrom(bank: Bank, { equity, assetLoss }: Shock, passThrough: number): Loss {
  const stake = equityAtStake(bank, passThrough);
  const onAssets = assetLoss * (bank.assets ?? 0);
  const change = equity?.change ?? 0;
  return { market: onAssets - change * stake.market, book: onAssets - change * stake.book };
}

export interface Replay {
  start: Day;
  end: Day;
  /** The index's return in the period, if the workspace has it. */
  marketReturn: number | undefined;
}

/** The part of the period that the index covers; with no index, all of it. */
export function replayOf(history: Dataset, period: { start: Day; end: Day }): Replay {
  const index = history.market && history.quotes(history.market.key);
  if (!index) return { ...period, marketReturn: undefined };
  const [start, end] = [Math.max(period.start, index.days[0]), Math.min(period.end, lastDay(index))];
  return start < end
    ? { start, end, marketReturn: periodReturn(index, start, end) }
    : { ...period, marketReturn: undefined };
}

function replayed(
  history: Dataset,
  bank: Bank,
  beta: Beta,
  { start, end, marketReturn }: Replay,
): Shock['equity'] {
  const quotes = history.quotes(bank.entity.key);
  const left = history.leftOn(bank.entity);
  if (left !== undefined && left > start && left <= end) return { change: -1, source: 'Left the market' };
  const own = quotes && periodReturn(quotes, start, end);
  if (own !== undefined) return { change: own, source: 'Own return' };
  return marketReturn === undefined
    ? null
    : { change: throughBeta(marketReturn, beta.value), source: beta.source };
}

/** Each bank's share of assets lost: its own entry, else its group's, else the general one. */
function assetLosses(data: Dataset, { assetLoss = 0, losses = {} }: Scenario): (bank: Bank) => number {
  const groups = [...new Set(data.firms.flatMap(({ group }) => group ?? []))];
  const byGroup = new Map<string | undefined, number>();
  const byBank = new Map<string, number>();
  for (const [name, loss] of Object.entries(losses)) {
    const group = groups.find((each) => each.toLowerCase() === name.toLowerCase());
    const entity = group ? undefined : data.entity(name);
    if (group) byGroup.set(group, loss);
    else if (entity) byBank.set(entity.key, loss);
    else
      throw usageProblem(
        `The scenario sets a loss for "${name}", which is neither a bank nor a group${groups.length ? `: the groups are ${listed(groups, 12)}` : ' in this workspace'}.`,
      );
  }
  return ({ entity }) => byBank.get(entity.key) ?? byGroup.get(entity.group) ?? assetLoss;
}

export interface Shocks {
  byBank: Map<Bank, Outcome<Shock>>;
  replay: Replay | undefined;
}

export function shocksUnder(scenario: Scenario, data: Dataset, betas: Map<Bank, Beta>): Shocks {
  const { marketFall } = scenario;
  const history = scenario.replay ? data.withHindsight() : data;
  const replay = scenario.replay && replayOf(history, scenario.replay);
  const period = replay && `${isoDate(replay.start)} to ${isoDate(replay.end)}`;
  const assetLossOf = assetLosses(data, scenario);

  const shockTo = (bank: Bank, beta: Beta): Outcome<Shock> => {
    const assetLoss = assetLossOf(bank);
    if (assetLoss > 0 && bank.assets === undefined)
      return { reason: missing(data, bank.entity.key, 'total_assets').reason };
    if (replay) {
      const equity = replayed(history, bank, beta, replay);
      return equity
        ? { equity, assetLoss }
        : { reason: `Neither its shares nor the index have prices for ${period}.` };
    }
    if (marketFall === undefined) return { equity: null, assetLoss };
    return { equity: { change: throughBeta(-marketFall, beta.value), source: beta.source }, assetLoss };
  };
  const byBank = new Map([...betas].map(([bank, beta]) => [bank, shockTo(bank, beta)]));
  if ([...byBank.values()].every(failed))
    throw dataProblem(
      replay
        ? `The workspace has no prices for ${period}: import them, or replay another period.`
        : 'No bank has total assets to take a loss on: import them.',
    );
  return { byBank, replay };
}
