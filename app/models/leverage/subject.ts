import { marketRatiosOn } from '../../bank/market-position.ts';
import { entitiesNamed } from '../../bank/names.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Entity } from '../../series/entities.ts';
import type { LeverageAssessment } from './assess.ts';
import { assetRiskOn, equityWeight, prefersSharePrice } from './asset-risk.ts';
import type { Holding } from './backtest.ts';
import { fixedLimitFor, type LeverageOptions } from './options.ts';
import { filingDays, type Monitored } from './position.ts';
import type { Quoted } from './quoted.ts';

/** What is followed through time: a bank's assets, or a holding of any quoted series. */
export interface Subject {
  entity: Entity;
  bank?: Monitored;
  fixedLimit: number;
  days: Int32Array;
  /** Annual; NaN where there is no estimate. */
  volatilities: Float64Array;
  /** Absent for a bank with no share price, whose limits cannot be backtested. */
  holding?: Holding;
}

/** Undefined for a firm with no balance sheet. */
export function bankSubject(bank: Monitored, options: LeverageOptions): Subject | undefined {
  const { entity, share } = bank;
  const filings = filingDays(bank);
  if (!filings) return undefined;
  const days = share?.days ?? filings;
  const volatilities = new Float64Array(days.length);
  const weights = marketRatiosOn(bank.books, days);
  const priced = prefersSharePrice(bank, options) ? share?.volatilities : undefined;
  for (let t = 0; t < days.length; t++) {
    const then = bank.books.on(days[t]);
    if (Number.isNaN(weights[t])) weights[t] = equityWeight(then)?.weight ?? NaN;
    // The usual case, without looking the same day up twice.
    const scaled = priced ? priced[t] * weights[t] : NaN;
    volatilities[t] = scaled >= 0 ? scaled : (assetRiskOn(bank, then, options)?.annualVolatility ?? NaN);
  }
  const holding = share && { returns: share, weights, volatilities };
  return { entity, bank, fixedLimit: fixedLimitFor('bank', options), days, volatilities, holding };
}

function seriesSubject(entity: Entity, returns: Quoted, options: LeverageOptions): Subject {
  const { days, volatilities } = returns;
  const holding = { returns, volatilities, weights: new Float64Array(days.length).fill(1) };
  return { entity, fixedLimit: fixedLimitFor('series', options), days, volatilities, holding };
}

/** The one that the `series` option names; else the market, the worst bank, or any quoted series. */
export function chooseSubject(
  data: Dataset,
  banks: Monitored[],
  assessments: LeverageAssessment[],
  quoted: Map<string, Quoted>,
  options: LeverageOptions,
): Subject | undefined {
  const subjectOf = (entity: Entity): Subject | undefined => {
    const bank = banks.find((each) => each.entity === entity);
    const returns = quoted.get(entity.key);
    const subject =
      (bank && bankSubject(bank, options)) ?? (returns && seriesSubject(entity, returns, options));
    return subject?.volatilities.some((volatility) => volatility >= 0) ? subject : undefined;
  };
  if (options.series === null) {
    const candidates = [
      ...(data.market ? [data.market] : []),
      ...assessments.filter(({ risk }) => risk).map(({ entity }) => entity),
      ...data.entities.filter(({ key }) => quoted.has(key)),
    ];
    for (const candidate of candidates) {
      const subject = subjectOf(candidate);
      if (subject) return subject;
    }
    return undefined;
  }
  const entity = data.entity(options.series) ?? entitiesNamed(data, 'series', options.series)[0];
  if (entity !== data.entity(options.series))
    throw usageProblem(`The option series must name one bank or series, not the group "${options.series}".`);
  const subject = subjectOf(entity);
  if (subject) return subject;
  throw dataProblem(
    `${entity.name} has no volatility to follow up to this date: import more of its prices, shorten the window, or for a bank assume a volatility.`,
  );
}
