import { counted, fixed, formatPercent, formatValue } from '../../../display/format.ts';
import type { Path } from '../../../models/leverage-cycle/index.ts';
import type { Finding, KeyFigure } from '../../../results/result.ts';
import { HEDGED_BY_CONSTRUCTION, money, NO_PRICE_CURE, rulePhrase } from '../wording.ts';

/** The steps after a crash in which a tighter limit and further failures are put down to it. */
const AFTERMATH = 5;

const times = (leverage: number): string => formatValue(leverage, 'multiple');
const fallAt = ({ logReturn }: Path, step: number): string => formatPercent(-Math.expm1(logReturn[step]));
const yearsOf = ({ steps, trial }: Path): string =>
  counted(Math.round(steps / trial.parameters.stepsPerYear), 'model year');

export function stoppedSentence({ steps, trial }: Path): string {
  return `No price cleared the market at step ${fixed(steps + 1, 0)} of run ${trial.run} under ${rulePhrase(trial.rule)}, and the run ends there. ${NO_PRICE_CURE}`;
}

function headline(path: Path): Finding {
  const { trial, failures, indicators } = path;
  const top = failures.filter(({ fund }) => fund === path.wealth.length - 1).length;
  const outcome = failures.length
    ? `there ${failures.length === 1 ? 'was' : 'were'} ${counted(failures.length, 'fund failure')}, ${top ? fixed(top, 0) : 'none'} of the most aggressive fund`
    : 'no fund failed';
  return {
    tone: 'neutral',
    text: `In ${yearsOf(path)} of this stylised market under ${rulePhrase(trial.rule)}, ${outcome}; volatility was ${formatPercent(indicators.volatility, 2)} a step.`,
  };
}

function crashFinding(path: Path, crash: number): Finding {
  if (path.logReturn[crash] >= 0)
    return { tone: 'neutral', text: 'The price did not fall in the steps charted.' };
  const end = Math.min(path.steps, crash + AFTERMATH);
  const before = Math.max(...path.leverage.map((series) => series[crash - 1]));
  const tightest = Math.min(...path.limit.subarray(crash, end + 1));
  const failed = path.failures.filter(({ step }) => step >= crash && step <= end).length;
  const limit =
    times(tightest) === times(path.limit[crash])
      ? ''
      : `the limit tightened from ${times(path.limit[crash])} to ${times(tightest)} and `;
  return {
    tone: failed ? 'alert' : 'neutral',
    text: `The worst crash came at step ${fixed(crash, 0)}, when the price fell by ${fallAt(path, crash)}. Just before, volatility was ${formatPercent(path.volatility[crash - 1], 2)} and the highest leverage ${times(before)}; within ${AFTERMATH} steps ${limit}${failed ? counted(failed, 'fund') : 'no fund'} failed.`,
  };
}

/** With short selling, the largest losses often come when the price leaps. */
function squeezeFindings(path: Path): Finding[] {
  const squeezes = path.failures.filter(({ step, unpaid }) => unpaid > 0 && path.logReturn[step] > 0);
  if (squeezes.length === 0) return [];
  const { step } = squeezes.reduce((worst, failure) => (failure.unpaid > worst.unpaid ? failure : worst));
  const rise = formatPercent(Math.expm1(path.logReturn[step]));
  return [
    {
      tone: 'neutral',
      text: `A rising price left ${counted(squeezes.length, 'short seller')} unable to pay, the worst at step ${fixed(step, 0)}, when it rose by ${rise}.`,
    },
  ];
}

export function runFindings(
  path: Path,
  crash: number,
  kurtosis: number,
  signed: number,
  absolute: number,
): Finding[] {
  const { rule, parameters } = path.trial;
  const findings: Finding[] = [
    headline(path),
    crashFinding(path, crash),
    ...squeezeFindings(path),
    {
      tone: 'neutral',
      text: `Returns have a kurtosis of ${fixed(kurtosis, 1)}, where a normal distribution has 3 and fat tails give more. From one step to the next, their size has a correlation of ${fixed(absolute, 2)}, and the returns themselves ${fixed(signed, 2)}.`,
    },
  ];
  if (rule.policy === 'hedge') findings.push({ tone: 'neutral', text: `${HEDGED_BY_CONSTRUCTION}.` });
  if (path.steps < parameters.steps) findings.push({ tone: 'warning', text: stoppedSentence(path) });
  return findings;
}

export function runFigures(path: Path, crash: number): KeyFigure[] {
  const { indicators, failures, trial } = path;
  return [
    { label: 'Fund failures', value: fixed(failures.length, 0), note: `In ${yearsOf(path)}` },
    {
      label: 'Largest fall',
      value: path.logReturn[crash] < 0 ? fallAt(path, crash) : 'None',
      note: `In price, at step ${fixed(crash, 0)}`,
    },
    { label: 'Volatility', value: formatPercent(indicators.volatility, 2), note: 'A step' },
    {
      label: 'Banks’ shortfall',
      value: money(indicators.bankShortfall),
      note: trial.rule.policy === 'hedge' ? 'Zero by construction' : 'A year, in the model’s money',
    },
  ];
}
