import { bankNamed } from '../../bank/banks.ts';
import { required } from '../../bank/gap.ts';
import { valuesByFirm } from '../../bank/names.ts';
import { VAR_QUANTILE } from '../../bank/value-at-risk.ts';
import { bracketed, fixed, formatAmount, formatChance, plainPercent } from '../../display/format.ts';
import { verdictInWords } from '../../exhibits/bank/verdict.ts';
import { times } from '../../exhibits/leverage/wording.ts';
import {
  assessLeverage,
  horizonMean,
  horizonVolatility,
  monitor,
  quotedOne,
  RATIOS,
  remedy,
  termsFrom,
  whyNoRisk,
  type AssetRisk,
  type LeverageAssessment,
  type LeverageOptions,
  type Terms,
} from '../../models/leverage/index.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Explanation, Row } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';

type Step = Explanation['steps'][number];

const amount = (value: number): string => formatAmount(value, null, 'millions');
/** The decimals that show five significant figures, so that a reader's calculator gives the same answer. */
const decimalsOf = (value: number): number =>
  value ? Math.min(10, Math.max(0, 4 - Math.floor(Math.log10(Math.abs(value))))) : 0;
const precise = (value: number): string => fixed(value, decimalsOf(value));
const rate = (value: number): string => `${precise(100 * value)}%`;

function volatilityStep(risk: AssetRisk, correction: number): Step {
  const { annualVolatility, equityVolatility, source } = risk;
  const label = 'Asset volatility, a year';
  const result = rate(annualVolatility);
  if (source === 'user') return { label, formula: 'As assumed', working: result };
  if (equityVolatility === undefined)
    return {
      label,
      formula: 'One-day VaR / assets / normal quantile × √252',
      working: `${rate(horizonVolatility({ horizon: 1 }, annualVolatility) * VAR_QUANTILE)} / ${precise(VAR_QUANTILE)} × √252 = ${result}`,
    };
  const weight = equityVolatility ? precise(annualVolatility / correction / equityVolatility) : 'E / (E + D)';
  const corrected = correction > 1;
  return {
    label,
    formula: `Equity volatility × E / (E + D), with E at ${source === 'equity' ? 'market' : 'book'} value${corrected ? ', × the correction for illiquidity' : ''}`,
    working: `${rate(equityVolatility)} × ${weight}${corrected ? ` × ${precise(correction)}` : ''} = ${result}`,
  };
}

function limitSteps(assessment: LeverageAssessment, risk: AssetRisk, { rule }: Terms): Step[] {
  const { position, leverage, maxLeverage: limit, lossProbability } = assessment;
  const volatility = rate(horizonVolatility(rule, risk.annualVolatility));
  const [mean, threshold] = [bracketed(rate(horizonMean(rule))), plainPercent(rule.lossThreshold)];
  const steps: Step[] = [
    volatilityStep(risk, assessment.correction),
    {
      label: 'Over the horizon',
      formula: 'σ = annual volatility × √(days / 252)',
      working: `${rate(risk.annualVolatility)} × √(${rule.horizon} / 252) = ${volatility}`,
    },
    {
      label: 'Risk-based limit',
      formula: 'δ / (σ × Q(1 − γ) − μ)',
      working: `${threshold} / (${volatility} × ${precise(rule.quantile)} − ${mean})${limit === null ? ': the divisor is not positive, so there is no limit' : ` = ${times(limit)}`}`,
    },
  ];
  if (leverage !== null && lossProbability !== null)
    steps.push({
      label: 'Loss probability',
      formula: '1 − F((δ / leverage + μ) / σ)',
      working: `1 − F((${threshold} / ${precise(leverage)} + ${mean}) / ${volatility}) is ${formatChance(lossProbability)}`,
    });
  const { capitalToRaise, assetsToShed } = remedy(position, limit ?? Infinity);
  if (limit === null || capitalToRaise === 0) return steps;
  const [assets, capital] = [amount(position.base), amount(position.capital)];
  steps.push({
    label: 'Capital to raise',
    formula: 'Assets / limit − capital',
    working: `${assets} / ${precise(limit)} − ${bracketed(capital)} = ${amount(capitalToRaise)}`,
  });
  if (assetsToShed !== null)
    steps.push({
      label: 'Or assets to shed',
      formula: 'Assets − limit × capital',
      working: `${assets} − ${precise(limit)} × ${capital} = ${amount(assetsToShed)}`,
    });
  return steps;
}

function fixedSteps({ bank, fixedPosition, overFixed }: LeverageAssessment, { fixedLimit }: Terms): Step[] {
  return [
    {
      label: 'Fixed limit',
      formula: RATIOS[fixedPosition?.ratio ?? 'book'],
      working: fixedPosition
        ? `${amount(fixedPosition.base)} / ${amount(fixedPosition.capital)} is ${overFixed ? 'over' : 'within'} ${times(fixedLimit)}`
        : 'Not checked: it has no book equity on file',
    },
    {
      label: 'Capital category',
      formula: bank.rules.rulebook,
      working: `${bank.verdict.category}. ${verdictInWords(bank.verdict)}`,
    },
  ];
}

export function explainBank(row: Row, options: LeverageOptions, data: Dataset): Explanation {
  const books = bankNamed(data, options, String(row.firm));
  const monitored = monitor(
    books,
    quotedOne(data, books.key, options),
    valuesByFirm(data, 'volatilities', options.volatilities),
  );
  const terms = termsFrom(options);
  const assessment = required(assessLeverage(monitored, data.asOf, terms));
  const { position, leverage, risk } = assessment;
  const ratio = `${amount(position.base)} / ${amount(position.capital)}`;
  return {
    steps: [
      {
        label: 'Leverage',
        formula: RATIOS[position.ratio],
        working:
          leverage === null
            ? `${ratio}: with no capital, any limit is breached`
            : `${ratio} = ${times(leverage)}`,
      },
      ...(risk
        ? limitSteps(assessment, risk, terms)
        : [
            {
              label: 'Risk-based limit',
              formula: 'Needs an asset volatility',
              working: whyNoRisk(monitored, options),
            },
          ]),
      ...fixedSteps(assessment, terms),
    ],
    inputs: books.sources(assessment.inputs).map((input) => explainedInput(input, data.currency)),
  };
}
