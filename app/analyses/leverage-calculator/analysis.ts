import { formatPercent, formatValue, plainPercent } from '../../display/format.ts';
import { LIMIT_METHOD, MISPRINT_METHOD } from '../../exhibits/leverage/method.ts';
import { theLoss } from '../../exhibits/leverage/wording.ts';
import { ruleFrom, type LossRule } from '../../models/leverage/index.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import { resultOf, type Section } from '../../results/sections.ts';
import { defineAnalysis } from '../analysis.ts';
import {
  distributionName,
  gridCharts,
  gridTables,
  LIMIT_COLUMNS,
  READING,
  readingOf,
  SHARPE_COLUMNS,
} from './grids.ts';
import { CALCULATOR_OPTIONS, type CalculatorOptions, type Quantity } from './options.ts';
import { concentrationSection, phaseLockingSection } from './portfolio-section.ts';
import { sharpeLimit, solveFor } from './solve.ts';
import { TABS } from './tabs.ts';

const multiple = (leverage: number): string => formatValue(leverage, 'multiple', 2);

function solutionText(answer: number | null, options: CalculatorOptions, rule: LossRule): string {
  const volatility = `a volatility of ${plainPercent(options.annual_volatility)}`;
  const leverage = `leverage of ${multiple(options.leverage)}`;
  const tolerated = plainPercent(rule.lossProbability);
  const held = `the chance of ${theLoss(rule)} stays within ${tolerated}`;
  if (answer === null) {
    if (options.solve === 'annual_volatility')
      return `No volatility is low enough: at ${leverage}, the expected loss alone passes the threshold.`;
    const cause =
      options.annual_volatility === 0
        ? 'with zero volatility nothing is lost'
        : 'the expected return outweighs the risk';
    return options.solve === 'max_leverage'
      ? `There is no limit: ${cause}, so ${held} at any leverage.`
      : `There is no loss threshold: ${cause}, so the chance of any loss is within ${tolerated}.`;
  }
  const cash =
    answer < 1
      ? ` A limit under 1 means borrowing nothing, and holding ${formatPercent(1 - answer)} of capital in cash.`
      : '';
  const sentences: Record<Quantity, string> = {
    max_leverage: `At ${volatility}, ${held} up to leverage of ${multiple(answer)}.${cash}`,
    loss_probability: `At ${volatility} and ${leverage}, the chance of ${theLoss(rule)} is ${formatPercent(answer, answer < 0.01 ? 2 : 1)}.`,
    loss_threshold: `At ${volatility} and ${leverage}, there is a ${tolerated} chance of ${theLoss({ ...rule, lossThreshold: answer })}${answer > 1 ? ', which is more than all of it' : ''}.`,
    annual_volatility: `At ${leverage}, ${held} up to an annual volatility of ${formatPercent(answer, 2)}.`,
    annual_mean: `At ${volatility} and ${leverage}, ${held} if the expected return is at least ${formatPercent(answer, 2)} a year.`,
  };
  return sentences[options.solve];
}

function answerFigure(answer: number | null, { solve }: CalculatorOptions): KeyFigure {
  const label = CALCULATOR_OPTIONS.solve.choices.find(({ value }) => value === solve)?.label ?? solve;
  if (solve !== 'max_leverage') return { label, value: answer === null ? 'None' : formatPercent(answer, 2) };
  if (answer === null) return { label, value: 'No limit' };
  const note = answer < 1 ? 'hold cash' : `capital of ${formatPercent(1 / answer)} of assets`;
  return { label, value: multiple(answer), note };
}

function sharpeFinding({ kappa, sharpe_ratio }: CalculatorOptions, limit: number | null): Finding {
  return {
    tone: 'neutral',
    text: `In the Sharpe form, with a Sharpe ratio of ${sharpe_ratio} and a loss of ${kappa} standard deviations, ${limit === null ? 'there is no limit' : `the limit is ${multiple(limit)}`}.`,
  };
}

export const leverageCalculator = defineAnalysis({
  name: 'leverage-calculator',
  title: 'Leverage calculator',
  summary: 'How leverage, volatility, return, the size of a loss and its probability determine one another.',
  screen: 'policy-lab',
  tabs: TABS,
  manual: 'leverage.md#the-calculator',
  method: [
    LIMIT_METHOD,
    'The calculator solves that equation for any one of its five quantities. The Sharpe form, equation 6, states the loss as κ standard deviations over the horizon: the limit is κ / (Q(1 − γ) − SR), with the annual Sharpe ratio scaled to the horizon. The heat maps are the paper’s Tables 5 and 6.',
    'Holdings of equal volatility σ and correlation ρ, with Herfindahl index H, have a volatility of σ·√((1 − ρ)·H + ρ). The paper’s equation 10 leaves out the square root, although its equation 9 gives the variance; that would overstate the limit of any diversified portfolio, so Plimsoll takes the root.',
    'Under phase-locking (equations 11 to 22), one rare shock hits every holding at once. It comes with probability p, as in equation 13; the sentence after that equation swaps p and 1 − p, which would make the shock the usual state. The shock barely moves the unconditional correlation, so a limit set on that is far too loose when it comes.',
    MISPRINT_METHOD,
  ],
  options: CALCULATOR_OPTIONS,
  tables: {
    solution: 'The five quantities, one of them solved for.',
    sharpe: 'The limit in the Sharpe form.',
    grid: "Lo and Brennan's Table 5: the limit by distribution, mean, volatility, threshold and probability.",
    sharpe_grid: 'Their Table 6: the limit by Sharpe ratio.',
    phase_locking: 'Correlation and limit in calm, when locked, and unconditionally.',
    concentration: 'The limit of a portfolio of correlated holdings.',
  },
  needs: [],
  pace: 'live',

  run(options) {
    const rule = ruleFrom(options);
    const { solve, annual_mean, annual_volatility, loss_threshold, loss_probability, kappa, sharpe_ratio } =
      options;
    const answer = solveFor(solve, rule, annual_volatility, options.leverage);
    const limit = solve === 'max_leverage' ? answer : options.leverage;
    const bySharpe = sharpeLimit(rule, kappa, sharpe_ratio);
    const common = { distribution: distributionName(rule), loss_probability };
    const given = { ...common, annual_mean, annual_volatility, loss_threshold, max_leverage: limit };
    const reading = answer === null && limit !== null ? 'No solution' : readingOf(limit);
    const limits: Section = {
      topic: 'limits',
      findings: [
        { tone: 'neutral', text: solutionText(answer, options, rule) },
        sharpeFinding(options, bySharpe),
      ],
      charts: gridCharts(rule),
      tables: [
        {
          name: 'solution',
          title: 'Solution',
          briefing: true,
          columns: [...LIMIT_COLUMNS, READING],
          rows: [{ ...given, [solve]: answer, reading }],
        },
        {
          name: 'sharpe',
          title: 'Sharpe form',
          columns: [...SHARPE_COLUMNS, READING],
          rows: [{ ...common, sharpe_ratio, kappa, max_leverage: bySharpe, reading: readingOf(bySharpe) }],
        },
        ...gridTables(rule),
      ],
    };
    const sharpeFigure = {
      label: 'Limit in the Sharpe form',
      value: bySharpe === null ? 'No limit' : multiple(bySharpe),
    };
    return resultOf(
      [answerFigure(answer, options), sharpeFigure],
      [limits, phaseLockingSection(options, rule), concentrationSection(options, rule)],
    );
  },
});
