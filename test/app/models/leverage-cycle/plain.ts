// The model written straight from the paper's equations, with searches in place of algebra. It shares
// only the random shocks with the product, and is the baseline of the benchmark.
import { OPTIONS, parametersOf } from '../../../../app/analyses/leverage-cycle/options.ts';
import { normalCdf } from '../../../../app/math/normal.ts';
import { RandomStream } from '../../../../app/math/random.ts';
import { standardDeviation } from '../../../../app/math/statistics.ts';
import { readOptions } from '../../../../app/results/options.ts';

export function trialOf(policy, maxLeverage, options = {}, run = 1) {
  const checked = readOptions(OPTIONS, options);
  return { rule: { policy, maxLeverage }, parameters: parametersOf(checked), seed: checked.seed, run };
}

export function blackScholes(kind, spot, strike, volatility) {
  const d1 = Math.log(spot / strike) / volatility + volatility / 2;
  const d2 = d1 - volatility;
  return kind === 'put'
    ? strike * normalCdf(-d2) - spot * normalCdf(-d1)
    : spot * normalCdf(d1) - strike * normalCdf(d2);
}

/** The point at which `holds` stops being true, between one where it is and one where it is not. */
function bisect(holds, inside, outside) {
  while (Math.abs(outside - inside) > 1e-13 * inside) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return (inside + outside) / 2;
}

export function plainLimit({ rule: { policy, maxLeverage }, parameters }, volatility) {
  const { benchmarkVolatility, optionVolatilityFactor } = parameters;
  if (policy === 'unregulated' || maxLeverage === 1) return maxLeverage;
  if (policy === 'basel') return Math.max(maxLeverage * Math.min(1, benchmarkVolatility / volatility), 1);
  const put = (leverage, sigma) => blackScholes('put', 1, 1 - 1 / leverage, optionVolatilityFactor * sigma);
  const dearest = put(maxLeverage, benchmarkVolatility);
  if (put(maxLeverage, volatility) <= dearest) return maxLeverage;
  return bisect((leverage) => put(leverage, volatility) <= dearest, 1, maxLeverage);
}

/** What a fund owes in the next step for the position that it takes at this price: (27) to (31). */
export function plainCost({ rule: { policy }, parameters }, { shares, wealth }, price, volatility) {
  const cash = wealth - shares * price;
  if (policy === 'unregulated' || wealth <= 0 || (shares >= 0 && cash > -1e-12 * wealth)) return 0;
  if (policy === 'basel') return parameters.spread * (shares < 0 ? -shares * price : -cash);
  const sigma = parameters.optionVolatilityFactor * volatility;
  return shares > 0
    ? shares * blackScholes('put', price, price * (1 - wealth / (shares * price)), sigma)
    : -shares * blackScholes('call', price, price * (1 + 1 / (cash / wealth - 1)), sigma);
}

/** A fund's accounts and demand, if the price were to move from `last` to `price`. */
export function fundAt(parameters, fund, last, price, limit) {
  const {
    performanceWeight: a,
    flowSensitivity: b,
    benchmarkReturn,
    fundamentalValue,
    shortSelling,
  } = parameters;
  const gain = fund.shares * (price - last);
  const performance = (1 - a) * fund.performance + (a * gain) / fund.wealth;
  const equity = fund.wealth + gain - fund.cost;
  const flow = Math.max(-1, b * (performance - benchmarkReturn)) * Math.max(0, equity);
  const wealth = equity + flow;
  const exposure = Math.max(
    shortSelling ? 1 - limit : 0,
    Math.min(limit, fund.aggression * (fundamentalValue - price)),
  );
  return { wealth, performance, flow, shares: wealth > 0 ? (exposure * wealth) / price : 0 };
}

/** Walks from the last price in strides of this share of it, then bisects the stride that crosses zero. */
export function firstCrossing(excess, last, stride) {
  const sign = Math.sign(excess(last));
  const uncleared = (price) => sign * excess(price) > 0;
  let near = last;
  while (uncleared(near * (1 + sign * stride))) near *= 1 + sign * stride;
  return bisect(uncleared, near, near * (1 + sign * stride));
}

/** Yields the market after each step. */
export function* plainRun(trial, stride = 0.01) {
  const { parameters, seed, run } = trial;
  const { fundamentalValue, shares, noisePersistence: rho, noiseVolatility, initialWealth } = parameters;
  const random = new RandomStream(seed, 'leverage-cycle', run);
  const fresh = { wealth: initialWealth, shares: 0, performance: 0, cost: 0 };
  const funds = parameters.aggression.map((aggression) => ({ aggression, ...fresh, returnsAt: 0 }));
  const returns = [];
  let price = fundamentalValue;
  let logNoise = Math.log(fundamentalValue * shares);
  let volatility = parameters.benchmarkVolatility;

  for (let step = 1; step <= parameters.steps; step++) {
    logNoise =
      rho * logNoise + noiseVolatility * random.normal() + (1 - rho) * Math.log(fundamentalValue * shares);
    const noise = Math.exp(logNoise);
    for (const fund of funds) if (fund.returnsAt === step) Object.assign(fund, fresh);
    const trading = funds.filter(({ returnsAt }) => returnsAt <= step);
    const limit = plainLimit(trial, volatility);
    const last = price;
    const excess = (at) => {
      let demand = noise / at;
      for (const fund of trading) demand += fundAt(parameters, fund, last, at, limit).shares;
      return demand - shares;
    };
    price = firstCrossing(excess, last, stride);

    returns.push(Math.log(price / last));
    if (returns.length > parameters.volatilityWindow) returns.shift();
    if (returns.length > 1) volatility = standardDeviation(returns);
    const failed = [];
    for (const fund of trading) {
      Object.assign(fund, fundAt(parameters, fund, last, price, limit));
      fund.cost = plainCost(trial, fund, price, volatility);
      if (fund.wealth >= parameters.failureWealth) continue;
      fund.returnsAt = step + parameters.reentrySteps;
      failed.push(fund);
    }
    yield { step, price, volatility, limit, funds, trading, failed };
  }
}
