import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mean, standardDeviation, sum } from '../../../../app/math/statistics.ts';
import { Market } from '../../../../app/models/leverage-cycle/market.ts';
import { simulate } from '../../../../app/models/leverage-cycle/tally.ts';
import { fundAt, plainCost, plainLimit, plainRun, trialOf } from './plain.ts';

const POLICIES = ['unregulated', 'basel', 'hedge'];

/**
 * Steps a market, keeping each fund's cash in books of its own, and returns the worst breach of each
 * rule. Clearing is as a share of supply, and money as a share of the fund's balance sheet.
 */
function audit(trial) {
  const { parameters } = trial;
  const market = new Market(trial);
  const fresh = () => ({
    wealth: parameters.initialWealth,
    cash: parameters.initialWealth,
    shares: 0,
    performance: 0,
    cost: 0,
  });
  const books = parameters.aggression.map((aggression) => ({ aggression, ...fresh(), returnsAt: 0 }));
  const worst = { clearing: 0, overLimit: 0, limit: 0, accounts: 0, flows: 0, idle: 0, shortSales: 0 };
  const note = (rule, size) => (worst[rule] = Math.max(worst[rule], size));
  const seen = { failures: 0, atLimit: 0, short: 0 };
  const returns = [];
  let volatility = parameters.benchmarkVolatility;

  for (let step = 1; step <= parameters.steps; step++) {
    const last = market.price;
    if (!market.advance()) throw new Error(`no clearing price at step ${step}`);
    const { price, limit } = market;
    note('clearing', Math.abs((market.noise / price + sum(market.shares)) / parameters.shares - 1));
    note('limit', Math.abs(limit / plainLimit(trial, volatility) - 1));
    returns.push(Math.log(price / last));
    if (step > 1) volatility = standardDeviation(returns.slice(-parameters.volatilityWindow));

    books.forEach((book, fund) => {
      const [shares, wealth] = [market.shares[fund], market.wealth[fund]];
      if (book.returnsAt > step) return note('idle', Math.abs(shares) + Math.abs(wealth));
      if (book.returnsAt === step) Object.assign(book, fresh());
      const size = book.wealth + Math.abs(book.shares * price) + Math.abs(shares * price);
      const { flow, performance } = fundAt(parameters, book, last, price, limit);
      const cash = book.cash - (shares - book.shares) * price + market.flow[fund] - book.cost;
      note('flows', Math.abs(market.flow[fund] - flow) / size);
      note('accounts', Math.abs(cash + shares * price - wealth) / size);

      const leverage = wealth > 0 ? (shares < 0 ? cash : shares * price) / wealth : shares && Infinity;
      note('overLimit', leverage / limit - 1);
      if (!parameters.shortSelling) note('shortSales', -shares);
      if (leverage > 0.999999 * limit) seen.atLimit++;
      if (shares < 0) seen.short++;
      const cost = plainCost(trial, { shares, wealth }, price, volatility);
      Object.assign(book, { wealth, cash: wealth - shares * price, shares, performance, cost });
      if (wealth >= parameters.failureWealth) return;
      book.returnsAt = step + parameters.reentrySteps;
      seen.failures++;
    });
  }
  return { breaches: Object.entries(worst).filter(([, size]) => !(size < 1e-9)), seen };
}

describe('at every step the market clears, no fund exceeds its limit, and each fund’s accounts balance', () => {
  it.each(POLICIES)('under %s, through the crashes of a whole run', (policy) => {
    const { breaches, seen } = audit(trialOf(policy, 15));
    expect(breaches).toEqual([]);
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(20);
  });

  it('under any rule and a wide range of parameters', async () => {
    const between = (min, max) =>
      fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000);
    const options = fc.record({
      seed: fc.nat(),
      shortSelling: fc.boolean(),
      aggression: fc.array(between(1, 200), { minLength: 1, maxLength: 6 }),
      initialWealth: between(1e6, 2e8),
      noiseVolatility: between(0.005, 0.12),
      fundamentalValue: between(0.5, 3),
      flowSensitivity: between(0, 2),
      performanceWeight: between(0, 1),
      reentrySteps: fc.integer({ min: 1, max: 60 }),
      volatilityWindow: fc.integer({ min: 2, max: 30 }),
      spread: between(0, 0.01),
      optionVolatilityFactor: between(3, 10),
    });
    const cap = fc.oneof(fc.constant(1), between(2, 40));
    await fc.assert(
      fc.property(fc.constantFrom(...POLICIES), cap, options, (policy, maxLeverage, chosen) => {
        expect(audit(trialOf(policy, maxLeverage, { ...chosen, steps: 200 })).breaches).toEqual([]);
      }),
      { numRuns: 150, seed: 7 },
    );
  });
});

describe('the simulation', () => {
  it.each(POLICIES)('gives the prices and indicators of the plain version under %s', (policy) => {
    const trial = trialOf(policy, 12, { steps: 8000, seed: 3 });
    const market = new Market(trial);
    const total = { traded: 0, leverage: 0, loans: 0, costs: 0, unpaid: 0, topFailures: 0, fees: 0 };
    const [prices, yearly] = [[1], []];
    let [held, year, drift] = [Array(10).fill(0), [], 0];
    let opening = 2e6;
    for (const { step, price, funds, trading, failed } of plainRun(trial, 0.002)) {
      market.advance();
      drift = Math.max(drift, Math.abs(market.price / price - 1));
      prices.push(price);
      const holdings = funds.map((fund) => (trading.includes(fund) ? fund.shares : 0));
      total.traded += sum(holdings.map((shares, fund) => Math.abs(shares - held[fund])));
      held = holdings;
      for (const { shares, wealth, cost } of trading.filter((fund) => fund.wealth > 0)) {
        total.leverage += (shares < 0 ? wealth - shares * price : shares * price) / wealth;
        total.loans += shares < 0 ? -shares * price : Math.max(0, shares * price - wealth);
        total.costs += cost;
      }
      for (const { wealth } of failed) total.unpaid += Math.max(0, -wealth);

      const top = funds[9];
      if (failed.includes(top)) total.topFailures++;
      if (trading.includes(top)) year.push({ ...top, late: step % 50 !== 1 });
      if (step % 50 > 0 || year.length === 0) continue;
      const closing = top.returnsAt > step ? 0 : top.wealth;
      const profit = closing - sum(year.map(({ flow }) => flow)) - opening;
      if (!year[0].late) yearly.push(profit / opening);
      if (closing)
        total.fees += (0.02 * sum(year.map(({ wealth }) => wealth))) / 50 + 0.2 * Math.max(0, profit);
      [opening, year] = [closing || 2e6, []];
    }
    expect(drift).toBeLessThan(1e-7);
    expect(total.topFailures).toBeGreaterThan(3);
    const expected = {
      volatility: standardDeviation(prices.slice(1).map((price, step) => Math.log(price / prices[step]))),
      distortion: mean(prices.slice(1).map((price) => Math.abs(Math.log(price)))),
      volume: total.traded / 80_000,
      leverage: total.leverage / 80_000,
      interestRate: (50 * total.costs) / total.loans,
      topFundFailures: total.topFailures / 160,
      investorReturn: mean(yearly),
      managerFees: total.fees / 160,
      bankShortfall: policy === 'hedge' ? 0 : total.unpaid / 160,
      optionWriterLoss: policy === 'hedge' ? total.unpaid / 160 : 0,
    };
    const ours = simulate(trial);
    for (const [name, value] of Object.entries(expected))
      expect(Math.abs(ours[name] - value), name).toBeLessThanOrEqual(1e-6 * Math.abs(value));
  });

  it('has the noise trader’s volatility while the funds are too small to matter', () => {
    const trial = trialOf('unregulated', 1, {
      initialWealth: 2,
      failureWealth: 1,
      flowSensitivity: 0,
      shares: 1e15,
      steps: 5000,
      aggression: [0.1],
    });
    // The steps of an AR(1) process have a variance of 2σ² / (1 + ρ).
    expect(simulate(trial).volatility / (0.035 * Math.sqrt(2 / 1.99))).toBeCloseTo(1, 1);
  });

  it('gives every policy the same run at a cap of 1, where nothing is borrowed', () => {
    const [first, ...others] = POLICIES.map((policy) => simulate(trialOf(policy, 1, { steps: 2000 })));
    expect(first.interestRate).toBeNull();
    expect(others).toEqual([first, first]);
  });
});
