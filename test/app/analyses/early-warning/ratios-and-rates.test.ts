import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { breakingPoint, payOut, RATE_OPTIONS } from '../../../../app/models/rate-risk/index.ts';
import { analyse } from '../../../support/engine.ts';
import { byFirm, filing, usBanks } from './banks.ts';

const near = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 9)]));

describe('ratios', () => {
  const peers = [1, 2, 3, 4].flatMap((n) => filing(`P${n}`, { noncurrent_loans: 6 * n }, '2022-06-30'));
  const own = {
    noncurrent_loans: 12,
    pretax_income: 5,
    total_assets: 1100,
    total_capital: 110,
    loans_construction: 110,
  };
  const engine = usBanks([filing('A', {}, '2021-06-30'), [...filing('A', own, '2022-06-30'), ...peers]]);

  it('match a calculation by hand, with their change and percentile', async () => {
    const { A, P1 } = byFirm((await analyse(engine, 'ratios')).rows);
    expect(A).toMatchObject({
      ...near({
        tier1_leverage: 0.1,
        noncurrent_ratio: 0.02,
        texas_ratio: 14 / 108,
        pretax_roa: 0.01,
        asset_growth: 0.1,
      }),
      ...near({
        noncurrent_ratio_change: 0.01,
        noncurrent_ratio_percentile: 0.4,
        tier1_leverage_percentile: 0.5,
      }),
      over_property_guidance: true,
      compared_with: '2021-06-30',
      cet1_ratio: null,
    });
    expect(P1).toMatchObject({
      noncurrent_ratio_change: null,
      asset_growth: null,
      over_property_guidance: null,
    });
  });

  it('refuse a list of peers that is too short', async () => {
    await expect(analyse(engine, 'ratios', { peers: 'list', peer_list: 'P1,P2' })).rejects.toThrow(
      /2 of the 5 peers/,
    );
  });
});

describe('rate risk', async () => {
  const losses = { htm_fair_value: 120, afs_fair_value: 60 };
  const engine = usBanks([
    [
      filing('BANK', {
        ...losses,
        uninsured_deposits: 280,
        repricing_securities_5y: 100,
        repricing_pass_throughs_long: 160,
        repricing_loans_3m: 400,
        repricing_mortgages_long: 200,
      }),
      filing('IN CAPITAL', { ...losses, unrealised_losses_excluded: 0 }),
      filing('HALF TOLD', { afs_cost: undefined }),
    ].flat(),
  ]);
  const { rows, exclusions } = await analyse(engine, 'rate-risk', { duration_bonds_5y: 4 });
  const banks = byFirm(rows);

  it('matches a calculation by hand', () => {
    expect(banks.BANK).toMatchObject(
      near({
        unrealised_loss: 120,
        marked_tier1_leverage: -0.02,
        shock_loss_securities: 0.02 * (100 * 4 + 160 * 5.6),
        shock_loss_loans: 0.02 * (400 * 0.125 + 200 * 5.6),
        // 140 leaves: 50 from cash, and 90 from half of the securities.
        capital_after_run: 100 - 60,
        breaking_run: (50 + (180 * 100) / 120) / 280,
      }),
    );
  });

  it('counts no loss twice, and guesses no missing figure', () => {
    expect(banks['IN CAPITAL']).toMatchObject({
      unrealised_loss: 80,
      shock_loss_securities: null,
      breaking_run: null,
      breaking_run_of_deposits: 230 / 850,
    });
    expect(exclusions).toEqual([{ entity: 'HALF TOLD', reason: expect.stringContaining('not at both') }]);
  });

  it('finds the smallest run that breaks a bank', async () => {
    const amount = fc.integer({ min: 1, max: 1000 });
    const reserves = fc.record({
      cash: amount,
      fairValue: amount,
      tier1: amount,
      hiddenLoss: fc.integer({ min: -200, max: 1000 }),
    });
    await fc.assert(
      fc.property(reserves, (own) => {
        const breaks = (withdrawn) =>
          payOut(own, withdrawn).capitalLeft <= 0 || payOut(own, withdrawn).unpaid > 0;
        const { amount: least } = breakingPoint(own);
        expect([breaks(least - 0.01), breaks(least + 0.01)]).toEqual([false, true]);
      }),
    );
  });

  it.each([
    ['duration_mortgages_15y', 12, 0.1],
    ['duration_mortgages_long', 27, 0.1],
    ['duration_loans_15y', 9, 0],
    ['duration_loans_long', 20, 0.05],
  ])('has the %s of the loan that its help describes', (name, years, prepaid) => {
    const coupon = 0.04 / 12;
    const price = (rate) => {
      let [balance, value] = [1, 0];
      for (let month = 1; month <= 12 * years; month++) {
        const payment = (balance * coupon) / (1 - (1 + coupon) ** (month - 1 - 12 * years));
        const left = balance * (1 + coupon) - payment;
        balance = left * (1 - prepaid) ** (1 / 12);
        value += (payment + left - balance) / (1 + rate / 12) ** month;
      }
      return value;
    };
    expect(RATE_OPTIONS[name].default).toBeCloseTo((price(0.0399) - price(0.0401)) / 0.0002, 1);
  });
});
