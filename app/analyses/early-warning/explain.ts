import { bankNamed } from '../../bank/banks.ts';
import { bracketed, fixed, formatChance, formatPercent } from '../../display/format.ts';
import { FORM_LABELS } from '../../exhibits/early-warning/columns.ts';
import { modelCaveat, TEST_NAMES } from '../../exhibits/early-warning/reasons.ts';
import {
  chosenModel,
  clipped,
  FORMS,
  inputsOf,
  signalsOf,
  TERMS,
  warningsFor,
  type FailureModel,
  type Test,
  type Warning,
  type WarningOptions,
} from '../../models/early-warning/index.ts';
import { explainedInput } from '../../results/explain.ts';
import type { Explanation, Row } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';

type Steps = Explanation['steps'];

function failureSteps(warning: Warning, model: FailureModel): Steps {
  const { failure, signals } = warning;
  const equation = failure && model.equations[failure.form];
  if (!equation || !signals.terms) return [];
  const terms = clipped(signals.terms, failure.form).map(
    (value, at) => `${bracketed(fixed(equation.slopes[at], 2))} × ${bracketed(formatPercent(value, 2))}`,
  );
  return [
    {
      label: `Log odds of failure (${FORM_LABELS[failure.form]})`,
      formula: ['Intercept', ...FORMS[failure.form].map((term) => `coefficient × ${TERMS[term].label}`)].join(
        ' + ',
      ),
      working: `${[fixed(equation.intercept, 2), ...terms].join(' + ')} = ${fixed(failure.score, 2)}`,
    },
    {
      label: 'Chance of failure',
      formula: '1 / (1 + exp(−log odds))',
      working: [formatChance(failure.probability), modelCaveat(warning)].filter(Boolean).join('. '),
    },
  ];
}

function markedSteps({ signals: { marked } }: Warning): Steps {
  if (!marked) return [];
  const [tier1, loss, assets] = [marked.tier1, marked.unrealisedLoss, marked.averageAssets].map((amount) =>
    fixed(amount, 1),
  );
  const working = `(${tier1} − ${bracketed(loss)}) / ${assets} = ${formatPercent(marked.markedLeverage, 2)}`;
  return [{ label: 'Marked leverage', formula: '(Tier 1 − unrealised loss) / average assets', working }];
}

export function explainWarning(row: Row, options: WarningOptions, data: Dataset): Explanation {
  const bank = bankNamed(data, options, String(row.firm));
  const model = chosenModel(data, options);
  const risk = typeof row.srisk === 'number' ? [{ entity: bank.entity, srisk: row.srisk }] : [];
  const [warning] = warningsFor([signalsOf(bank)], model, options, risk);
  const tests = (Object.entries(warning.severities) as [Test, number][]).sort((a, b) => b[1] - a[1]);
  return {
    steps: [
      ...failureSteps(warning, model),
      ...markedSteps(warning),
      {
        label: 'Vulnerability',
        formula: 'The worst of its tests, each scaled so that 1 is watch and 2 is critical',
        working:
          warning.gap?.reason ??
          (tests.map(([test, severity]) => `${fixed(severity, 2)} for ${TEST_NAMES[test]}`).join('; ') ||
            'It meets its rulebook, and its data allows no other test'),
      },
    ],
    inputs: bank.sources(inputsOf(warning.signals)).map((source) => explainedInput(source, data.currency)),
  };
}
