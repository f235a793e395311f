import { fitGarchWithResiduals, garchResiduals, garchVolatilities, type GarchFit } from '../../math/garch.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { PairedReturns } from '../../series/returns.ts';
import { dccPath, fitDcc, fitSharedDcc, type DccFit } from './dcc.ts';

/** The one-day fall in the market that defines MES, 2%, as a log return. */
const MES_THRESHOLD = Math.log(0.98);
export const FEWEST_TAIL_DAYS = 5;

/** The bivariate model of a firm and the market (Acharya, Engle and Richardson, 2012, equation 3). */
export interface FirmFit {
  observations: number;
  garch: GarchFit;
  /** The market's model on the days that it shares with this firm. */
  market: GarchFit;
  dcc: DccFit;
  beta: number;
  /** The part of `beta` that answers to yesterday's market; null where markets close together. */
  laggedBeta: number | null;
  /** Null when too few days lie in the tail. */
  mes: number | null;
  tailDays: number;
}

type Residuals = [firm: Float64Array, market: Float64Array];

export interface FitRequest {
  returns: PairedReturns;
  market: GarchFit;
  asynchronous: boolean;
}

/** Each day's market residual and the firm's residual orthogonal to it, and Q for the next day. */
export function shocksOf(
  returns: PairedReturns,
  fit: Pick<FirmFit, 'garch' | 'market' | 'dcc'>,
): { market: Float64Array; own: Float64Array; next: ReturnType<typeof dccPath> } {
  const firm = garchResiduals(returns.firm, fit.garch);
  const market = garchResiduals(returns.market, fit.market);
  const correlations = new Float64Array(firm.length);
  const next = dccPath(firm, market, fit.dcc, correlations);
  for (let t = 0; t < firm.length; t++) firm[t] = ownShock(firm[t], market[t], correlations[t]);
  return { market, own: firm, next };
}

function ownShock(firm: number, market: number, rho: number): number {
  return (firm - rho * market) / Math.sqrt(1 - rho * rho);
}

/** Equation 13 without normality: past days on which today's volatility would have made a 2% fall. */
function marginalExpectedShortfall(
  [firm, market]: Residuals,
  fit: Pick<FirmFit, 'garch' | 'market' | 'dcc'>,
): Pick<FirmFit, 'mes' | 'tailDays'> {
  const correlations = new Float64Array(firm.length);
  dccPath(firm, market, fit.dcc, correlations);
  const rho = fit.dcc.nextCorrelation;
  const threshold = MES_THRESHOLD / fit.market.nextVolatility;
  let tailDays = 0;
  let total = 0;
  for (let t = 0; t < market.length; t++) {
    if (market[t] >= threshold) continue;
    tailDays++;
    total += rho * market[t] + Math.sqrt(1 - rho * rho) * ownShock(firm[t], market[t], correlations[t]);
  }
  return {
    tailDays,
    mes: tailDays < FEWEST_TAIL_DAYS ? null : (-fit.garch.nextVolatility * total) / tailDays,
  };
}

/** Regresses the firm on today's and yesterday's market, through their conditional covariance (section V). */
function dynamicBetas(
  returns: PairedReturns,
  garch: GarchFit,
  market: GarchFit,
): Outcome<{ today: number; yesterday: number }> {
  const firm = garchResiduals(returns.firm, garch).subarray(1);
  const residuals = garchResiduals(returns.market, market);
  const [today, yesterday] = [residuals.subarray(1), residuals.subarray(0, -1)];
  const fits = fitSharedDcc([
    [firm, today],
    [firm, yesterday],
    [today, yesterday],
  ]);
  if (failed(fits)) return fits;
  const [withToday, withYesterday, between] = fits.map(({ nextCorrelation }) => nextCorrelation);
  const [volatilityYesterday, volatilityToday] = garchVolatilities(returns.market, market).subarray(-2);
  const scale = garch.nextVolatility / (1 - between * between);
  return {
    today: (scale * (withToday - between * withYesterday)) / volatilityToday,
    yesterday: (scale * (withYesterday - between * withToday)) / volatilityYesterday,
  };
}

let lastMarket: { returns: Float64Array; fit: GarchFit; residuals: Float64Array } | undefined;

/** The firms of one message to a thread share one market, and its residuals are worked out once. */
function marketResiduals(returns: Float64Array, fit: GarchFit): Float64Array {
  if (lastMarket?.returns !== returns || lastMarket.fit !== fit)
    lastMarket = { returns, fit, residuals: garchResiduals(returns, fit) };
  return lastMarket.residuals;
}

export function fitFirm({ returns, market, asynchronous }: FitRequest): Outcome<FirmFit> {
  const own = fitGarchWithResiduals(returns.firm);
  if (failed(own)) return own;
  const garch = own.fit;
  const residuals: Residuals = [own.residuals, marketResiduals(returns.market, market)];
  const dcc = fitDcc(...residuals);
  if (failed(dcc)) return dcc;
  const fit = {
    observations: returns.days.length,
    garch,
    market,
    dcc,
    ...marginalExpectedShortfall(residuals, { garch, market, dcc }),
  };
  if (!asynchronous)
    return {
      ...fit,
      laggedBeta: null,
      beta: (dcc.nextCorrelation * garch.nextVolatility) / market.nextVolatility,
    };
  const betas = dynamicBetas(returns, garch, market);
  return failed(betas)
    ? betas
    : { ...fit, mes: null, laggedBeta: betas.yesterday, beta: betas.today + betas.yesterday };
}
