import { bankNamed } from '../../bank/banks.ts';
import { required } from '../../bank/gap.ts';
import { valuesByFirm } from '../../bank/names.ts';
import { capitalNeeded, ratioOf, type RatioId } from '../../bank/ratios.ts';
import { formatValue } from '../../display/format.ts';
import {
  chosenScenario,
  equityAtStake,
  ratioBehind,
  stressedBank,
  THRESHOLDS,
  underShock,
  type StressOptions,
} from '../../models/stress/index.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Explanation, Row } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import { THRESHOLD_LABELS } from './thresholds.ts';

const riskWeighted = (capital: string): string => `(${capital} − loss) ÷ (RWA × (1 + growth))`;
const FORMULAS: Record<RatioId, string> = {
  market: '(market value − loss) ÷ (debt + market value − loss)',
  book: '(equity − loss) ÷ (assets − loss), the inverse of leverage',
  tier1_leverage: '(Tier 1 capital − loss) ÷ (average assets − loss)',
  exposure_leverage: '(Tier 1 capital − loss) ÷ (exposure − loss)',
  cet1: riskWeighted('CET1 capital'),
  tier1_ratio: riskWeighted('Tier 1 capital'),
  total_capital: riskWeighted('total capital'),
};

const amount = (value: number): string => formatValue(value, 'amount', Math.abs(value) < 1000 ? 1 : 0);
const percent = (value: number | null): string => formatValue(value, 'percent', 2);

export function explainStress(row: Row, options: StressOptions, data: Dataset): Explanation {
  const firm = String(row.firm);
  const bank = required(
    stressedBank(
      bankNamed(data, options, firm),
      valuesByFirm(data, 'k_for', options.k_for).get(firm) ?? options.k,
      options.book_leverage_limit,
    ),
  );
  const { rwaGrowth = 0 } = chosenScenario(options, data, false);
  const [change, assetLoss] = [Number(row.equity_return ?? 0), Number(row.asset_loss)];
  const terms = { bookLimit: options.book_leverage_limit, passThrough: options.pass_through };
  const { losses, after: standing } = underShock(
    bank,
    { equity: { change, source: 'Own return' }, assetLoss },
    rwaGrowth,
    terms,
  );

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
  const explained = new Set<string>();
  for (const threshold of THRESHOLDS) {
    const id = ratioBehind(threshold);
    const [before, after, loss, least] = [
      bank.ratios[id],
      standing.ratios[id],
      losses[id],
      standing.floors[threshold],
    ];
    if (!before || !after || least === undefined) continue;
    const label = THRESHOLD_LABELS[threshold];
    if (loss === undefined) {
      steps.push({
        label,
        formula: FORMULAS[id],
        working: `Not tested: its filing of ${isoDate(before.day)} has no assets to size the loss on.`,
      });
      continue;
    }
    const lossLabel = id === 'market' ? 'Market loss' : `Book loss, on the filing of ${isoDate(before.day)}`;
    if (!explained.has(lossLabel))
      steps.push({
        label: lossLabel,
        formula: `fall in its shares × ${id === 'market' ? 'market value' : 'book equity at stake'} + loss on assets × assets`,
        working: `${percent(0 - change)} × ${amount(equityAtStake(id, before, terms.passThrough))} + ${percent(assetLoss)} × ${amount(before.assetsAtRisk ?? 0)} = ${amount(loss)}`,
      });
    explained.add(lossLabel);
    const needed = capitalNeeded(after, least);
    const floor = percent(least);
    const verdict = needed
      ? `It needs ${floor} × ${amount(Math.max(0, after.base))} − (${amount(after.capital)}) = ${amount(needed)}.`
      : `It meets ${floor}.`;
    steps.push({
      label,
      formula: FORMULAS[id],
      working: `${amount(after.capital)} ÷ ${amount(after.base)} = ${percent(ratioOf(after))}, from ${percent(ratioOf(before))}. ${verdict}`,
    });
  }
  steps.push({
    label: 'Capital needed',
    formula: 'the largest need among the minimums; the buffer is not one',
    working: amount(Number(row.capital_needed)),
  });
  return {
    steps,
    inputs: bank.bank.sources(bank.inputs).map((input) => explainedInput(input, data.currency)),
  };
}
