import { bankNamed } from '../../bank/banks.ts';
import { gap, type OrGap } from '../../bank/gap.ts';
import { valuesByFirm } from '../../bank/names.ts';
import type { RatioId } from '../../bank/ratios.ts';
import { dataProblem } from '../../errors.ts';
import { median } from '../../math/statistics.ts';
import { failed } from '../../outcome.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import type { Scenario } from '../../series/documents.ts';
import { periodReturn } from '../../series/period-return.ts';
import { lastDay } from '../../series/series.ts';
import type { ExposedRatio, StressedBank } from './banks.ts';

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
  banks: readonly StressedBank[],
  fitted: Map<string, number>,
  assumed: number | null,
): Map<StressedBank, Beta> {
  const own = new Map<StressedBank, number>();
  for (const bank of banks) {
    const fit = fitted.get(bank.entity.key);
    if (fit !== undefined) own.set(bank, fit);
  }
  const byGroup = new Map<string | undefined, Beta>();
  const borrowed = (group: string | undefined): Beta => {
    if (assumed !== null || own.size === 0) return { value: assumed ?? 1, source: 'Assumed beta' };
    const peers = [...own].filter(([{ entity }]) => entity.group === group).map(([, beta]) => beta);
    const beta: Beta = {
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

/** What a fall of 100% in its shares would take off this ratio's capital. */
export function equityAtStake(id: RatioId, { equityAtRisk }: ExposedRatio, passThrough: number): number {
  return id === 'market' ? equityAtRisk : passThrough * equityAtRisk;
}

/** The loss to one ratio's capital, sized on that ratio's own filing. Undefined where that filing gives no size. */
export function lossTo(
  id: RatioId,
  ratio: ExposedRatio,
  { equity, assetLoss }: Shock,
  passThrough: number,
): number | undefined {
  if (assetLoss > 0 && ratio.assetsAtRisk === undefined) return undefined;
  return (
    assetLoss * (ratio.assetsAtRisk ?? 0) - (equity?.change ?? 0) * equityAtStake(id, ratio, passThrough)
  );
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
  bank: StressedBank,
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

export interface Shocks {
  byBank: Map<StressedBank, OrGap<Shock>>;
  replay: Replay | undefined;
}

export function shocksUnder(scenario: Scenario, data: Dataset, betas: Map<StressedBank, Beta>): Shocks {
  const { marketFall } = scenario;
  const history = scenario.replay ? data.withHindsight() : data;
  const replay = scenario.replay && replayOf(history, scenario.replay);
  const period = replay && `${isoDate(replay.start)} to ${isoDate(replay.end)}`;
  const ownLosses = valuesByFirm(data, 'losses', scenario.losses ?? {});

  const shockTo = (bank: StressedBank, beta: Beta): OrGap<Shock> => {
    const assetLoss = ownLosses.get(bank.entity.key) ?? scenario.assetLoss ?? 0;
    if (assetLoss > 0 && Object.values(bank.ratios).every(({ assetsAtRisk }) => assetsAtRisk === undefined))
      return bank.bank.figure('total_assets')
        ? gap(
            'no_common_date',
            'Its assets are not reported for the date of its capital, so no loss can be sized.',
          )
        : bank.bank.missing('total_assets');
    if (replay) {
      const later = history.quotes(bank.entity.key) && bankNamed(history, { lag: 0 }, bank.entity.key);
      const doubt = later?.on(replay.end).marketDoubt(replay.start);
      if (doubt) return doubt;
      const equity = replayed(history, bank, beta, replay);
      return equity
        ? { equity, assetLoss }
        : gap('not_listed', `Neither its shares nor the index have prices for ${period}.`);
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
