import { banksOn, countedInTotals } from '../../bank/banks.ts';
import { Bank } from '../../bank/bank.ts';
import { recent } from '../../bank/filings.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import { entitiesNamed } from '../../bank/names.ts';
import { oneDayVar, VAR_QUANTILE } from '../../bank/value-at-risk.ts';
import { usageProblem } from '../../errors.ts';
import { median, standardDeviation } from '../../math/statistics.ts';
import type { Exclusion } from '../../outcome.ts';
import { startDay } from '../../results/options.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, monthEnd, monthsBefore, periodEnd, quarterNumber, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { dailyLogReturns } from '../../series/returns.ts';
import { between, valueOn, type Series } from '../../series/series.ts';
import type { ProcyclicalityOptions } from './options.ts';

/** A count of quarters: four times the year, plus 0 to 3. */
export type Quarter = number;

/** Books that close up to a week into a quarter, as a 52-week year does, belong to the one before. */
export function quarterOf(day: Day): Quarter {
  return quarterNumber(day - 7);
}

export const quarterEnd = (quarter: Quarter): Day => monthEnd(Math.floor(quarter / 4), 3 * (quarter % 4) + 3);

/** One bank's last balance sheet of a quarter, with what the market said at the time. */
export interface Report {
  quarter: Quarter;
  day: Day;
  assets: number;
  equity: number;
  marketCap?: number;
  /** 99% over one day; always positive. */
  valueAtRisk?: number;
  impliedVolatility?: number;
  cdsSpread?: number;
}

export interface PanelBank {
  entity: Entity;
  bank: Bank;
  /** Oldest first, from the start of the study. */
  reports: Report[];
  /** By quarter, with those before the start, which serve as lags. */
  byQuarter: Map<Quarter, Report>;
  /** The usual number of quarters between its reports. */
  step: number;
}

export interface Study {
  banks: PanelBank[];
  /** Those that add up to the sector: the firms, or if there are none, the sector totals. */
  members: PanelBank[];
  /** Whether VaR is the market-implied stand-in. The two kinds are never mixed. */
  standIn: boolean;
  /** What to call VaR wherever it is shown. */
  varName: string;
  exclusions: Exclusion[];
}

const FEWEST_RETURNS = 30;

/** 2.326 × the deviation of the quarter's daily log returns × market capitalisation. */
function marketImpliedVar(
  returns: Series | undefined,
  marketCap: number | undefined,
  day: Day,
): number | undefined {
  const earlier = monthsBefore(day, 3);
  const opening = day === periodEnd(day, 'month') ? periodEnd(earlier, 'month') : earlier;
  const own = returns && between(returns, opening + 1, day).values;
  return own && marketCap && own.length >= FEWEST_RETURNS
    ? VAR_QUANTILE * standardDeviation(own) * marketCap
    : undefined;
}

function readReports(data: Dataset, key: string, assets: Series, equity: Series, standIn: boolean): Report[] {
  const [caps, implied, spreads] = (['market_cap', 'implied_volatility', 'cds_spread'] as const).map(
    (measure) => data.series(key, measure),
  );
  const quotes = standIn ? data.quotes(key) : undefined;
  const returns = quotes && dailyLogReturns(quotes);
  const disclosed = oneDayVar(data, key);
  const positive = (value: number | undefined): number | undefined =>
    value && value > 0 ? value : undefined;
  return [...assets.days].flatMap((day, index) => {
    const own = valueOn(equity, day);
    if (own === undefined || assets.values[index] <= 0) return [];
    const quarter = quarterOf(day);
    const market = (series?: Series): number | undefined =>
      positive(recent(series, day, FRESHNESS.market.tooOld)?.value);
    const marketCap = market(caps);
    const valueAtRisk = standIn
      ? marketImpliedVar(returns, marketCap, day)
      : (recent(disclosed, day, 80) ?? recent(disclosed, quarterEnd(quarter), 80))?.value;
    return {
      quarter,
      day,
      assets: assets.values[index],
      equity: own,
      marketCap,
      valueAtRisk: positive(valueAtRisk),
      impliedVolatility: market(implied),
      cdsSpread: market(spreads),
    };
  });
}

function chosenEntities(data: Dataset, { banks, group }: ProcyclicalityOptions): Entity[] {
  const named = banks.length
    ? [...new Set(banks.flatMap((name) => entitiesNamed(data, 'banks', name)))]
    : data.entities;
  if (group === null) return named;
  const isGroup = data.entities.some((entity) => entity.group?.toLowerCase() === group.toLowerCase());
  const members = new Set(entitiesNamed(data, 'group', isGroup ? `group:${group}` : group));
  const both = named.filter((entity) => members.has(entity));
  if (both.length === 0) throw usageProblem(`None of the chosen banks is in ${group}: clear banks or group.`);
  return both;
}

export function readStudy(data: Dataset, options: ProcyclicalityOptions): Study {
  const start = startDay(options.start, data.asOf);
  const entities = chosenEntities(data, options);
  const disclosing = entities.some(({ key }) => data.series(key, 'var_99'));
  const listed = entities.some(({ key }) => data.series(key, 'market_cap'));
  const standIn = options.var_source === 'market' || (options.var_source === 'auto' && !disclosing && listed);
  const exclusions: Exclusion[] = [];
  const banks = banksOn(data, options, entities).flatMap((bank): PanelBank[] => {
    const { key, entity, filings, knownBy } = bank;
    const assets = filings.series('total_assets');
    const equity = filings.series('book_equity');
    const exclude = (reason: string): [] => {
      // An index or an exchange rate is not a bank that went missing.
      if (entity.role === 'firm' || assets || equity || options.banks.length)
        exclusions.push({ entity: key, reason });
      return [];
    };
    if (!assets || !equity) return exclude(bank.missing(assets ? 'book_equity' : 'total_assets').reason);
    const doubt = standIn && bank.marketDoubt();
    if (doubt) return exclude(doubt.reason);
    const byQuarter = new Map(
      readReports(data, key, between(assets, -Infinity, knownBy), equity, standIn).map((each) => [
        each.quarter,
        each,
      ]),
    );
    const reports = [...byQuarter.values()].filter(({ day }) => day >= start);
    if (reports.length === 0)
      return exclude(
        `It has no balance sheet with positive assets${options.start ? ` since ${isoDate(start)}` : ''}.`,
      );
    const steps = reports.slice(1).map(({ quarter }, index) => quarter - reports[index].quarter);
    return [{ entity, bank, reports, byQuarter, step: steps.length ? Math.floor(median(steps)) : 1 }];
  });
  const firms = banks.filter(({ entity }) => entity.role === 'firm');
  return {
    banks,
    members: firms.length ? countedInTotals(data, firms) : banks,
    standIn,
    varName: standIn ? 'market-implied VaR' : 'VaR',
    exclusions,
  };
}
