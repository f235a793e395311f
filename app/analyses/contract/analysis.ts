import { fixed, formatPercent, formatValue } from '../../display/format.ts';
import {
  closedForm,
  returnGap,
  solveContract,
  type Contract,
  type Payoffs,
} from '../../models/contract/index.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Column, Finding, KeyFigure, Row } from '../../results/result.ts';
import { defineAnalysis } from '../analysis.ts';
import { cycleCharts, payoffCharts, spaced } from './charts.ts';
import { CONTRACT_OPTIONS } from './options.ts';

const NO_SOLUTION = 'No interior solution';

const parameter = (key: string): Column => ({
  key,
  label: key,
  format: 'number',
  digits: 3,
  detail: key !== 'theta',
});

const COLUMNS: Column[] = [
  ...['xi', 'theta', 'sigma', 'k', 'm'].map(parameter),
  {
    key: 'return_gap',
    label: 'Return gap',
    format: 'percent',
    digits: 2,
    help: 'Good assets over bad, on average.',
  },
  {
    key: 'face_debt',
    label: 'Face value of debt',
    format: 'number',
    digits: 4,
    help: 'For each unit of assets.',
  },
  { key: 'market_debt', label: 'Market value of debt', format: 'number', digits: 4 },
  { key: 'default_probability', label: 'Default probability', format: 'percent', digits: 2 },
  { key: 'leverage', label: 'Leverage', format: 'multiple', digits: 2 },
  { key: 'repo_rate', label: 'Repo rate', format: 'percent', digits: 2 },
  { key: 'haircut', label: 'Haircut', format: 'percent' },
  { key: 'status', label: 'Status', format: 'text', tones: { [NO_SOLUTION]: 'warning' } },
];

function rowOf(payoffs: Payoffs, gap: number, outcome: Outcome<Contract>): Row {
  const solved = failed(outcome) ? undefined : outcome;
  const terms = solved && !failed(solved.terms) ? solved.terms : undefined;
  return {
    ...payoffs,
    return_gap: gap,
    face_debt: solved?.faceDebt ?? null,
    market_debt: solved?.marketDebt ?? null,
    default_probability: solved?.defaultProbability ?? null,
    leverage: terms?.leverage ?? null,
    repo_rate: terms?.repoRate ?? null,
    haircut: terms?.haircut ?? null,
    status: terms ? 'Solved' : NO_SOLUTION,
  };
}

/** Debt moves one for one with θ. So the range stops short of where debt would reach 0 or 1. */
function cycleOf(payoffs: Payoffs, gap: number, { marketDebt }: Contract): Row[] {
  const interior = marketDebt > 0 && marketDebt < 1;
  const [from, to] = interior
    ? [
        Math.max(marketDebt / 2, marketDebt - 2 * payoffs.sigma),
        Math.min((1 + marketDebt) / 2, marketDebt + 2 * payoffs.sigma),
      ]
    : [0.1, 0.9];
  return spaced(from, to, 20).map((debt) => {
    const shifted = { ...payoffs, theta: Number((payoffs.theta + debt - marketDebt).toPrecision(12)) };
    return rowOf(shifted, gap, solveContract(shifted, gap));
  });
}

const multiple = (row: Row): string => formatValue(row.leverage, 'multiple', 2);
const percent = (row: Row, key: string): string => formatValue(row[key], 'percent', 2);

function findingsOn(outcome: Outcome<Contract>, row: Row, cycle: Row[]): Finding[] {
  const terms = failed(outcome) ? outcome : outcome.terms;
  const findings: Finding[] = [
    failed(terms)
      ? { tone: 'warning', text: `There is no interior solution. ${terms.reason}` }
      : {
          tone: 'neutral',
          text: `Creditors allow leverage of ${multiple(row)}, a haircut of ${formatPercent(terms.haircut)}, at a repo rate of ${percent(row, 'repo_rate')}; the bank then defaults with probability ${percent(row, 'default_probability')}.`,
        },
  ];
  if (cycle.length === 0) return findings;
  const [bust, boom] = [cycle[0], cycle[cycle.length - 1]];
  const text = `From a boom (theta ${fixed(Number(boom.theta), 2)}) to a bust (${fixed(Number(bust.theta), 2)}), leverage falls from ${multiple(boom)} to ${multiple(bust)}, so a bank with fixed equity sheds ${formatPercent(1 - Number(bust.leverage) / Number(boom.leverage), 0)} of its assets. Its default probability stays at ${percent(bust, 'default_probability')}.`;
  return [...findings, { tone: 'neutral', text }];
}

function closedFormFinding(payoffs: Payoffs, gap: number): Finding {
  const { defaultProbability, holds } = closedForm(payoffs, gap);
  const given = `The paper's closed form gives a default probability of ${formatPercent(defaultProbability, 2)}`;
  return holds
    ? { tone: 'neutral', text: `${given}, and holds here.` }
    : {
        tone: 'warning',
        text: `${given}, but does not hold here: it would put the face value above the most that the bad assets can pay.`,
      };
}

function figuresOf(row: Row): KeyFigure[] {
  if (row.leverage === null) return [];
  return [
    { label: 'Leverage', value: multiple(row) },
    { label: 'Haircut', value: formatValue(row.haircut, 'percent') },
    { label: 'Repo rate', value: percent(row, 'repo_rate') },
    {
      label: 'Default probability',
      value: percent(row, 'default_probability'),
      note: 'at every stage of the cycle',
    },
  ];
}

export const contract = defineAnalysis({
  name: 'contract',
  title: 'Debt contract',
  summary: 'Why creditors let leverage rise in a boom and force it down in a bust.',
  screen: 'policy-lab',
  method: [
    'In the model of Adrian and Shin (2013), a bank with fixed equity borrows against its assets, and may switch from good assets to bad ones that pay less on average but vary more. Limited liability makes the switch tempting, the more so the more it owes. Creditors lend up to the face value at which that temptation equals the gap in expected returns. The market value of the debt is its face value less the creditors’ expected loss; the haircut is what is left of each unit of assets, and leverage is one over the haircut.',
    'Payoffs follow the generalised extreme value distribution: good assets with shape ξ, location θ and scale σ, and bad ones with location θ − k and scale m·σ. A change in θ moves the face value one for one, so leverage follows the cycle while the default probability does not: the value-at-risk rule. As in the paper’s appendix, payoffs are not cut off at zero.',
    'Plimsoll corrects the paper in three places. Equations 23 and A2 drop a factor m: a put on the bad assets scales with their own scale, so the temptation payoff is m·σ·Γ(−ξ, yL) − σ·Γ(−ξ, yH). Equation 24 drops σ: the mean of a payoff is θ + σ·H(ξ), so the return gap is k − (m − 1)·σ·H(ξ). The closed form in equations 29 to 31 treats that gap as a free parameter, although at m = 1 it is k; and it holds only while α·exp(k/σ) ≤ 1, beyond which the distribution function of the bad assets would pass 1.',
    'There is no interior solution when the bad assets pay as much as the good, when the temptation never reaches the gap, or when the market value of debt is not between 0 and 1. The result then says which.',
  ],
  options: CONTRACT_OPTIONS,
  tables: {
    contract: 'The contract at the chosen parameters, for each unit of assets.',
    cycle: 'The same over a range of theta.',
  },
  needs: [],
  pace: 'live',

  run({ return_gap: ownGap, ...payoffs }) {
    const gap = ownGap ?? returnGap(payoffs);
    const outcome = solveContract(payoffs, gap);
    const solved = failed(outcome) ? undefined : outcome;
    const row = rowOf(payoffs, gap, outcome);
    const cycle = solved ? cycleOf(payoffs, gap, solved) : [];
    const hasClosedForm = ownGap !== null && payoffs.xi === -1 && payoffs.m === 1;
    return {
      figures: figuresOf(row),
      findings: [
        ...findingsOn(outcome, row, cycle),
        ...(hasClosedForm ? [closedFormFinding(payoffs, gap)] : []),
      ],
      charts: [
        ...(solved ? cycleCharts(cycle, payoffs) : []),
        ...payoffCharts(payoffs, gap, solved?.faceDebt),
      ],
      tables: [
        { name: 'contract', title: 'Contract', briefing: true, columns: COLUMNS, rows: [row] },
        { name: 'cycle', title: 'Over the cycle', columns: COLUMNS, rows: cycle },
      ],
      exclusions: [],
    };
  },
});
