import { formatPercent, formatValue } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import {
  afterLoss,
  capitalNeeded,
  chosenScenario,
  equityAtStake,
  floorsFrom,
  lossFrom,
  ratioOf,
  readBank,
  THRESHOLD_LABELS,
  THRESHOLDS,
  type StressOptions,
} from '../../models/stress/index.ts';
import { failed } from '../../outcome.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Explanation, Row } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';

const RISK_WEIGHTED = '(CET1 capital − book loss) ÷ (RWA × (1 + growth))';
const FORMULAS = {
  market: '(market value − market loss) ÷ (debt + market value − market loss)',
  book: '(equity − book loss) ÷ (assets − book loss), the inverse of leverage',
  tier1: '(tier 1 capital − book loss) ÷ (exposure − book loss)',
  cet1: RISK_WEIGHTED,
  buffer: RISK_WEIGHTED,
};

const amount = (value: number): string => formatValue(value, 'amount', Math.abs(value) < 1000 ? 1 : 0);
const percent = (value: number | null): string => formatValue(value, 'percent', 2);

export function explainStress(row: Row, options: StressOptions, data: Dataset): Explanation {
  const entity = data.entity(String(row.firm));
  const bank = entity && readBank(data, entity);
  if (!bank || failed(bank))
    throw dataProblem(`${row.firm} is no longer in the workspace: run the stress test again.`);
  const floors = floorsFrom(options);
  const { rwaGrowth = 0 } = chosenScenario(options, data, false);
  const [change, assetLoss] = [Number(row.equity_return ?? 0), Number(row.asset_loss)];
  const stake = equityAtStake(bank, options.pass_through);
  const loss = lossFrom(bank, { equity: { change, source: 'Own return' }, assetLoss }, options.pass_through);

  const steps: Explanation['steps'] = [];
  if (row.equity_return !== null)
    steps.push({
      label: 'Return on its shares',
      formula:
        row.beta === null
          ? 'last close ÷ first close − 1, or −100% if it left the market'
          : '(1 + market return) ^ beta − 1',
      working: `${row.return_source}${row.beta === null ? '' : ` of ${formatValue(row.beta, 'number', 3)}`}: ${percent(change)}`,
    });
  const lossStep = (side: 'market' | 'book', label: string, atStake: string): void =>
    void steps.push({
      label,
      formula: `fall in its shares × ${atStake} + loss on assets × assets`,
      working: `${percent(0 - change)} × ${amount(stake[side])} + ${percent(assetLoss)} × ${amount(bank.assets ?? 0)} = ${amount(loss[side])}`,
    });
  if (bank.cushions.market) lossStep('market', 'Market loss', 'market value');
  lossStep('book', 'Book loss', 'book equity at stake');

  for (const threshold of THRESHOLDS) {
    const before = bank.cushions[threshold];
    if (!before) continue;
    const after = afterLoss(threshold, before, loss, rwaGrowth);
    const needed = capitalNeeded(after, floors[threshold]);
    const floor = formatPercent(floors[threshold], 2);
    const verdict = needed
      ? `It needs ${floor} × ${amount(Math.max(0, after.base))} − (${amount(after.capital)}) = ${amount(needed)}.`
      : `It meets ${floor}.`;
    steps.push({
      label: THRESHOLD_LABELS[threshold],
      formula: FORMULAS[threshold],
      working: `${amount(after.capital)} ÷ ${amount(after.base)} = ${percent(ratioOf(after))}, from ${percent(ratioOf(before))}. ${verdict}`,
    });
  }
  steps.push({
    label: 'Capital needed',
    formula: 'the largest need among the minimums; the buffer is not one',
    working: amount(Number(row.capital_needed)),
  });
  return { steps, inputs: bank.inputs.map((input) => explainedInput(input, data.currency)) };
}
