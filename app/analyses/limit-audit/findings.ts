import { counted, fixed, formatPercent, listed } from '../../display/format.ts';
import { mean } from '../../math/statistics.ts';
import type { Market } from '../../models/tail-risk/index.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import { gapOf } from './audit.ts';
import type { Point } from './grids.ts';
import { describeRegime } from './regimes.ts';
import type { Contrast, Summary } from './summary.ts';

const SIGNIFICANCE = 0.01;

const percent = (fraction: number): string => formatPercent(fraction, 2);
const inPoints = (fraction: number): string => `${fixed(100 * fraction, 2)} points`;

export function auditFigures({ regime, losses, largest }: Summary, points: readonly Point[]): KeyFigure[] {
  const proven = points.filter((point) => point.proven).length;
  return [
    { label: 'Average efficiency loss', value: percent(mean(losses)), note: regime.label },
    {
      label: 'Largest efficiency loss',
      value: percent(largest.loss),
      note: `At an expected return of ${percent(largest.point.expectedReturn)}`,
    },
    {
      label: 'Worst portfolio’s CVaR',
      value: percent(largest.worst.cvar),
      note: `Its VaR is ${percent(largest.worst.valueAtRisk)}`,
      tone: largest.loss ? 'alert' : 'good',
    },
    {
      label: 'Points proven',
      value: `${fixed(proven, 0)} of ${fixed(points.length, 0)}`,
      note: proven === points.length ? 'No worse portfolio exists' : 'The rest are lower bounds',
      tone: proven === points.length ? 'good' : 'warning',
    },
  ];
}

function headline(
  { regime, largest: { point, worst, loss }, points }: Summary,
  { horizon }: Market,
): Finding {
  if (loss === 0) {
    const proven = points.every((each) => each.proven);
    return {
      tone: proven ? 'good' : 'neutral',
      text: `No portfolio ${proven ? '' : 'was found '}that passes ${describeRegime(regime)} ${proven ? 'has' : 'and has'} more tail risk than its return requires.`,
    };
  }
  return {
    tone: 'alert',
    text: `A bank could pass ${describeRegime(regime)}, and still hold a portfolio that loses ${percent(worst.cvar)} on average in its worst ${horizon}s (CVaR), where ${percent(point.frontier.cvar)} would do for the same expected return.`,
  };
}

function positions({ largest: { worst } }: Summary, { assets }: Market): Finding {
  const held = assets
    .map(({ name }, j) => ({ name, weight: worst.weights[j] }))
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  const side = (sign: number, word: string): string[] => {
    const names = held
      .filter(({ weight }) => sign * weight >= 0.005)
      .map(({ name, weight }) => `${name} (${formatPercent(Math.abs(weight), 0)})`);
    return names.length ? [`${word} ${listed(names, 3)}`] : [];
  };
  return {
    tone: 'neutral',
    text: `That portfolio is ${[...side(1, 'long'), ...side(-1, 'short')].join(', and ')}.`,
  };
}

function averages(summaries: readonly Summary[]): Finding {
  const atLeast = summaries.some(({ points }) => points.some(({ proven }) => !proven)) ? 'at least ' : '';
  const ranked = summaries
    .map(({ regime, losses }) => ({ label: regime.label.replace(/^S/, 's'), loss: mean(losses) }))
    .sort((a, b) => a.loss - b.loss);
  const shown = ranked.length > 3 ? [ranked[0], ranked[ranked.length - 1]] : ranked;
  const parts = shown.map(({ label, loss }) => `${inPoints(loss)} (${label})`);
  return {
    tone: 'neutral',
    text: `On average over the grid, the limits leave room for needless CVaR of ${ranked.length > 3 ? `between ${parts.join(' and ')}` : atLeast + listed(parts)}.`,
  };
}

function contrastFindings(contrasts: readonly Contrast[]): Finding[] {
  const contrast =
    contrasts.find(({ first }) => first.bounds === 'variable') ??
    (contrasts.length === 1 ? contrasts[0] : undefined);
  if (!contrast) return [];
  const clear = Math.max(contrast.kolmogorovSmirnov.pValue, contrast.rankSum.pValue) < SIGNIFICANCE;
  const better =
    contrast.rankSum.statistic < 0
      ? 'A VaR limit holds the tail better than stress limits do'
      : 'Stress limits hold the tail better than a VaR limit does';
  const text = clear
    ? `${better}: the Kolmogorov-Smirnov and rank-sum tests both find the difference at the 1% level.`
    : 'The Kolmogorov-Smirnov and rank-sum tests do not both tell a VaR limit from stress limits at the 1% level.';
  return [{ tone: 'neutral', text }];
}

function proofFindings(points: readonly Point[]): Finding[] {
  const unproven = points.filter(({ proven }) => !proven);
  const infeasible = points.filter(({ proven, worst }) => proven && !worst);
  const findings: Finding[] = [];
  if (unproven.length) {
    const gaps = unproven.flatMap((point) => gapOf(point) ?? []);
    const widest = gaps.length
      ? ` The true worst CVaR may be up to ${inPoints(Math.max(...gaps))} higher than shown.`
      : '';
    findings.push({
      tone: 'warning',
      text: `Time ran out with ${fixed(unproven.length, 0)} of ${counted(points.length, 'point')} unproven.${widest} The portfolios table gives each bound and gap; raise the time limit to narrow them.`,
    });
  }
  if (infeasible.length)
    findings.push({
      tone: 'warning',
      text: `No portfolio passes the limits at ${counted(infeasible.length, 'point')} of the grid, the first at an expected return of ${percent(infeasible[0].expectedReturn)}; the averages leave them out.`,
    });
  return findings;
}

export function auditFindings(
  summaries: readonly Summary[],
  strictest: Summary,
  contrasts: readonly Contrast[],
  points: readonly Point[],
  market: Market,
): Finding[] {
  return [
    headline(strictest, market),
    ...proofFindings(points),
    ...(strictest.largest.loss ? [positions(strictest, market)] : []),
    averages(summaries),
    ...contrastFindings(contrasts),
  ];
}
