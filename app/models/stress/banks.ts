import { missing } from '../../bank/gap.ts';
import { failed, type Outcome } from '../../outcome.ts';
import { balanceSheetItem, FRESHNESS, type Figure } from '../../series/balance-sheet.ts';
import type { Dataset, Observation } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { MEASURES, type Measure } from '../../series/measures.ts';
import { positionOf } from '../srisk/index.ts';
import type { Cushions } from './capital.ts';

/** A bank as the stress test sees it. Amounts are in millions. */
export interface Bank {
  entity: Entity;
  /** What a loss on assets is a share of. */
  assets: number | undefined;
  cushions: Cushions;
  /** The day of the latest filing used. */
  filed: Day;
  stale: boolean;
  /** What is missing, or stands in for something else. */
  notes: string[];
  inputs: Observation[];
}

function asFigure(observation: Observation | undefined): Figure | undefined {
  return observation && { value: observation.value, day: observation.day, inputs: [observation] };
}

/** Each ratio takes its two sides from one filing, except the market's, which needs the latest of each. */
export function readBank(data: Dataset, entity: Entity): Outcome<Bank> {
  const left = data.leftOn(entity);
  if (left !== undefined) return { reason: `Left the market on ${isoDate(left)}.` };

  const { key } = entity;
  const inputs = new Map<string, Observation>();
  const notes: string[] = [];
  const cushions: Cushions = {};
  let tooOld: Day | undefined;

  const recent = (figure: Figure | undefined): Figure | undefined => {
    if (!figure || data.asOf - figure.day <= FRESHNESS.balanceSheet.tooOld) return figure;
    tooOld = Math.max(tooOld ?? figure.day, figure.day);
    return undefined;
  };
  const filed = (measure: Measure): Figure | undefined => recent(asFigure(data.latest(key, measure)));
  const sameDay = (figure: Figure | undefined, day: Day): Figure | undefined =>
    figure?.day === day && figure.value > 0 ? figure : undefined;
  const filedOn = (measure: Measure, day: Day): Figure | undefined =>
    sameDay(asFigure(data.latest(key, measure, day)), day);
  const assetsOn = (day: Day): Figure | undefined =>
    sameDay(balanceSheetItem(data, key, 'total_assets', day), day);
  const use = (figure: Omit<Figure, 'day'>): number => {
    for (const input of figure.inputs) inputs.set(`${input.measure} ${input.day}`, input);
    return figure.value;
  };

  const position = data.latest(key, 'market_cap') && positionOf(data, key, 0);
  if (position && failed(position)) notes.push(position.reason);
  else if (position) {
    const capital = use({ value: position.marketCap, inputs: position.inputs });
    cushions.market = { capital, base: position.debt + capital };
  }

  const equity = recent(balanceSheetItem(data, key, 'book_equity'));
  const bookAssets = equity && assetsOn(equity.day);
  if (equity && bookAssets) cushions.book = { capital: use(equity), base: use(bookAssets) };

  const tier1 = filed('tier1_capital');
  const exposure = tier1 && filedOn('leverage_exposure', tier1.day);
  const tier1Base = exposure ?? (tier1 && assetsOn(tier1.day));
  if (tier1 && tier1Base) {
    cushions.tier1 = { capital: use(tier1), base: use(tier1Base) };
    if (!exposure) notes.push('Total assets stand in for leverage exposure.');
  }

  const cet1 = filed('cet1_capital');
  const rwa = cet1 && filedOn('rwa', cet1.day);
  if (cet1 && rwa) cushions.cet1 = cushions.buffer = { capital: use(cet1), base: use(rwa) };
  else if (cet1) notes.push('It reports no RWA with its CET1 capital.');

  if (Object.keys(cushions).length === 0) return { reason: whyUnusable(data, key, tooOld) };

  const reported = recent(balanceSheetItem(data, key, 'total_assets'));
  const assets = reported && reported.value > 0 ? reported : exposure;
  if (assets && assets === exposure) notes.push('Leverage exposure stands in for total assets.');
  const size = assets && use(assets);

  const filingDays = [...inputs.values()]
    .filter(({ measure }) => measure !== 'market_cap')
    .map(({ day }) => day);
  const stale =
    data.asOf - Math.min(...filingDays) > FRESHNESS.balanceSheet.stale ||
    (!!position && !failed(position) && position.flags.length > 0);
  return {
    entity,
    assets: size,
    cushions,
    filed: Math.max(...filingDays),
    stale,
    notes,
    inputs: [...inputs.values()],
  };
}

function whyUnusable(data: Dataset, key: string, tooOld: Day | undefined): string {
  if (tooOld !== undefined) return `Its last filing, of ${isoDate(tooOld)}, is too old to use.`;
  const assets = balanceSheetItem(data, key, 'total_assets');
  if (!assets) return missing(data, key, 'total_assets').reason;
  return assets.value > 0
    ? `${MEASURES.book_equity.label} is missing for the day of its total assets, and it has no other measure of capital.`
    : 'It reports no assets.';
}
