import { bracketed, fixed, formatAmount, formatChance, plainPercent } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { times } from '../../exhibits/leverage/wording.ts';
import {
  assess,
  horizonMean,
  horizonVolatility,
  ownVolatilities,
  positionOn,
  quotedOne,
  RATIOS,
  readBank,
  remedy,
  termsFrom,
  VAR_QUANTILE,
  whyNoRisk,
  type Assessment,
  type AssetRisk,
  type LeverageOptions,
  type Terms,
} from '../../models/leverage/index.ts';
import { failed } from '../../outcome.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Explanation, Row } from '../../results/result.ts';
import { balanceSheetItem } from '../../series/balance-sheet.ts';
import type { Dataset, Observation } from '../../series/dataset.ts';
import type { Day } from '../../series/dates.ts';
import type { Measure } from '../../series/measures.ts';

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

function limitSteps(assessment: Assessment, risk: AssetRisk, { rule }: Terms): Step[] {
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
  const [assets, capital] = [amount(position.assets), amount(position.capital)];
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

function fixedSteps(
  { weighted, overFixed, overWeighted }: Assessment,
  { fixedLimit, options }: Terms,
): Step[] {
  const verdict = (over: boolean, limit: number): string => `${over ? 'over' : 'within'} ${times(limit)}`;
  return [
    {
      label: 'Fixed limit',
      formula: 'Leverage against the fixed limit',
      working: `It is ${verdict(overFixed, fixedLimit)}`,
    },
    {
      label: 'Fixed limit on RWA',
      formula: 'Risk-weighted assets / Tier 1 capital',
      working: weighted
        ? `${amount(weighted.assets)} / ${amount(weighted.capital)} is ${verdict(overWeighted, options.rwa_limit)}`
        : 'Not checked: one of the two is missing',
    },
  ];
}

function inputsOf({ bank, position, risk, weighted }: Assessment, data: Dataset): Observation[] {
  const { key } = bank.entity;
  const reported = (day: Day | undefined, ...measures: Measure[]): Observation[] =>
    measures.flatMap((measure) => data.latest(key, measure, day) ?? []);
  const item = (name: Parameters<typeof balanceSheetItem>[2], day?: Day): Observation[] =>
    balanceSheetItem(data, key, name, day)?.inputs ?? [];
  const book = (day?: Day): Observation[] => [...item('total_assets', day), ...item('book_equity', day)];
  const market = (): Observation[] => [...reported(undefined, 'market_cap'), ...item('total_liabilities')];
  const price = (): Observation[] => reported(risk?.day, data.quotes(key)?.measure ?? 'price');
  const all = [
    ...{
      book: () => book(position.day),
      market,
      exposure: () => reported(position.day, 'leverage_exposure', 'tier1_capital'),
      tier1: () => [...item('total_assets', position.day), ...reported(position.day, 'tier1_capital')],
    }[position.ratio](),
    ...{
      equity: () => [...price(), ...market()],
      bookEquity: () => [...price(), ...book()],
      var: () => [...reported(risk?.day, 'var_99'), ...item('total_assets', risk?.day)],
      user: () => [],
    }[risk?.source ?? 'user'](),
    ...(weighted ? reported(weighted.day, 'rwa', 'tier1_capital') : []),
  ];
  return [...new Map(all.map((each) => [`${each.measure} ${each.day}`, each])).values()];
}

export function explainBank(row: Row, options: LeverageOptions, data: Dataset): Explanation {
  const key = String(row.firm);
  const entity = data.entity(key);
  const bank =
    entity && readBank(data, entity, quotedOne(data, key, options), ownVolatilities(data, options).get(key));
  const position = bank && positionOn(bank, options.basis, data.asOf);
  if (!position || failed(position)) throw dataProblem(`${key} has no leverage to explain on this date.`);
  const terms = termsFrom(options);
  const assessment = assess(bank, position, data.asOf, terms);
  const { leverage, risk } = assessment;
  const ratio = `${amount(position.assets)} / ${amount(position.capital)}`;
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
              working: whyNoRisk(bank, data.asOf, options),
            },
          ]),
      ...fixedSteps(assessment, terms),
    ],
    inputs: inputsOf(assessment, data).map((input) => explainedInput(input, data.currency)),
  };
}
