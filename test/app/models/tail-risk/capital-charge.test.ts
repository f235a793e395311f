import { expect, it } from 'vitest';
import { backtest } from '../../../../app/models/tail-risk/backtest.ts';
import { capitalCharge, multiplierFor } from '../../../../app/models/tail-risk/capital-charge.ts';
import { analyse, engineOn, sampleWorkspace } from '../../../support/engine.ts';

it('has Basel’s multipliers for 250 forecasts, and judges fewer by how unlikely they are', () => {
  expect(Array.from({ length: 12 }, (_, count) => multiplierFor(count, 250))).toEqual([
    3, 3, 3, 3, 3, 3.4, 3.5, 3.65, 3.75, 3.85, 4, 4,
  ]);
  // Three or fewer in 60 has a chance of 99.69%, between those of 7 and 8 in 250.
  expect([1, 3, 6].map((count) => multiplierFor(count, 60))).toEqual([3, 3.65, 4]);
});

it('takes the multiplied average, or the latest VaR once that is greater', () => {
  // With a window of 50, VaR at 99% is the worst loss in it.
  const charged = (last) => {
    const losses = new Float64Array(300).fill(0.01).fill(last, 299);
    return capitalCharge(losses, 'day', backtest(losses, 50, 0.99), 0.05);
  };
  expect(charged(0.016).total).toBeCloseTo(Math.sqrt(10) * 3 * (0.0101 + 0.05), 12);
  expect(charged(0.2).total).toBeCloseTo(Math.sqrt(10) * (0.2 + 3 * 0.05), 12);
});

it('scales a month down to ten days, and stays at 99% whatever confidence is chosen', async () => {
  const engine = engineOn(sampleWorkspace());
  const usual = await analyse(engine, 'trading-book');
  const stressed = usual.rows.find(({ measure }) => measure === 'stressed_var').value;
  expect(usual.table('capital')[1].latest).toBeCloseTo(stressed * Math.sqrt(120 / 250), 12);
  expect((await analyse(engine, 'trading-book', { confidence: 0.9 })).table('capital')).toEqual(
    usual.table('capital'),
  );
});
