import { bankNamed } from '../../bank/banks.ts';
import { required } from '../../bank/gap.ts';
import { bracketed, fixed, formatPercent, plainPercent } from '../../display/format.ts';
import { rateRiskOf, type RateOptions } from '../../models/rate-risk/index.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Explanation, Row } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';

const term = (amount: number): string => bracketed(fixed(amount, 1));

export function explainRateRisk(
  row: Row,
  options: RateOptions & { lag: number },
  data: Dataset,
): Explanation {
  const bank = bankNamed(data, options, String(row.firm));
  const risk = required(rateRiskOf(bank, options));
  const { tier1, unrealisedLoss, run } = risk;
  const steps = [
    {
      label: 'Unrealised loss',
      formula: `Cost − fair value, of securities held to maturity${risk.excludesAfs ? ' + those available for sale' : ' (the others are already in capital)'}`,
      working: risk.excludesAfs
        ? `${term(risk.htmLoss)} + ${term(risk.afsLoss)} = ${fixed(unrealisedLoss, 1)}`
        : fixed(unrealisedLoss, 1),
    },
    {
      label: 'Marked leverage',
      formula: '(Tier 1 − unrealised loss) / average assets',
      working: `(${term(tier1)} − ${term(unrealisedLoss)}) / ${term(risk.averageAssets)} = ${formatPercent(risk.markedLeverage, 2)}`,
    },
  ];
  for (const [what, loss] of Object.entries({ securities: risk.securitiesLoss, loans: risk.loansLoss }))
    if (loss)
      steps.push({
        label: `Loss on ${what}`,
        formula: 'The sum of each band × its duration, × the rise in rates',
        working: `${term(loss / options.rate_shock)} × ${bracketed(plainPercent(options.rate_shock))} = ${fixed(loss, 1)}`,
      });
  if (run?.payout)
    steps.push({
      label: 'Tier 1 after the run',
      formula: 'Tier 1 − the loss on the securities that must be sold',
      working: `${term(run.payout.withdrawn)} leaves and ${term(run.payout.sold)} is sold: ${term(tier1)} − ${term(tier1 - run.payout.capitalLeft)} = ${fixed(run.payout.capitalLeft, 1)}`,
    });
  return {
    steps,
    inputs: bank.sources(risk.filing.inputs).map((source) => explainedInput(source, data.currency)),
  };
}
