import { entitiesNamed } from '../../bank/names.ts';
import type { Context } from '../../compute/context.ts';
import { counted, fixed, formatChance, listed } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import { FIRM, PROBABILITY } from '../../exhibits/leverage/columns.ts';
import { theLoss } from '../../exhibits/leverage/wording.ts';
import { atLeastIfIndependent, type Estimate } from '../../math/joint-tails.ts';
import { correlation, sum } from '../../math/statistics.ts';
import {
  hasNoEquity,
  isCurrent,
  simulateJointLosses,
  type LeverageAssessment,
  type Quoted,
  type Terms,
} from '../../models/leverage/index.ts';
import type { Chart } from '../../results/chart.ts';
import type { Finding, Row, Table } from '../../results/result.ts';
import type { Section } from '../../results/sections.ts';
import { valueOn } from '../../series/series.ts';

const USUAL_BANKS = 10;
const USUAL_AT_LEAST = 3;
const MOST_BANKS = 100;
const MOST_DRAWN = 10;
const FEWEST_DAYS = 20;
/** Draws times banks. Below it, starting a thread takes longer than the work. */
const WORTH_A_THREAD = 300_000;

interface Member {
  key: string;
  name: string;
  assets: number;
  probability: number;
  share: Quoted;
}

/** The banks that can take part, by key so that their order changes nothing; and those chosen that cannot. */
function chooseMembers(
  assessments: LeverageAssessment[],
  { data }: Context,
  names: string[],
): { members: Member[]; unfit: string[] } {
  const fit = assessments
    .filter((each) => !hasNoEquity(each))
    .flatMap(({ monitored: { entity, share }, lossProbability, position, risk }) =>
      share?.periodDays === 1 &&
      isCurrent(share, share.days[share.days.length - 1], data.asOf) &&
      risk?.annualVolatility &&
      lossProbability !== null
        ? { key: entity.key, name: entity.name, assets: position.base, probability: lossProbability, share }
        : [],
    );
  const chosen = [...new Set(names.flatMap((name) => entitiesNamed(data, 'banks', name)))];
  if (chosen.length > MOST_BANKS)
    throw usageProblem(`The option banks must name from 2 to ${MOST_BANKS} banks, not ${chosen.length}.`);
  const members = chosen.length
    ? fit.filter(({ key }) => chosen.some((entity) => entity.key === key))
    : fit.sort((a, b) => b.assets - a.assets).slice(0, USUAL_BANKS);
  return {
    members: members.sort((a, b) => (a.key < b.key ? -1 : 1)),
    unfit: chosen.filter(({ key }) => !members.some((member) => member.key === key)).map(({ name }) => name),
  };
}

/** On the latest days that all have, which keeps the matrix positive semi-definite. */
function correlationsOf(members: Member[], window: number): number[][] | undefined {
  const common: number[][] = [];
  const { days } = members[0].share;
  for (let t = days.length - 1; t >= 0 && common.length < window; t--) {
    const returns = members.flatMap(({ share }) => valueOn(share, days[t]) ?? []);
    if (returns.length === members.length) common.push(returns);
  }
  const columns = members.map((_, i) => common.map((returns) => returns[i]));
  const matrix = columns.map((x, i) => columns.map((y, j) => (i === j ? 1 : correlation(x, y))));
  return common.length >= FEWEST_DAYS && matrix.flat().every(Number.isFinite) ? matrix : undefined;
}

/** When a few draws make up an estimate, its standard error is itself unreliable. */
const isRough = ({ probability, standardError }: Estimate): boolean => standardError > 0.2 * probability;

function jointTables(counts: Row[], banks: Row[], note: string): Table[] {
  const probability = { format: 'percent', digits: 3, floor: 0.00001 } as const;
  return [
    {
      name: 'joint_losses',
      title: 'Joint losses',
      note,
      columns: [
        { key: 'at_least', label: 'At least this many banks', format: 'integer' },
        { key: 'probability', label: 'As correlated', ...probability },
        { key: 'standard_error', label: 'Simulation error', ...probability },
        { key: 'precision', label: 'Precision', format: 'text', tones: { Rough: 'warning' } },
        { key: 'probability_if_independent', label: 'If independent', ...probability },
      ],
      rows: counts,
    },
    {
      name: 'joint_banks',
      title: 'Banks included',
      columns: [
        FIRM,
        PROBABILITY,
        { key: 'mean_correlation', label: 'Mean correlation with the others', format: 'number' },
      ],
      rows: banks,
    },
  ];
}

function jointChart(correlated: Estimate[], independent: number[]): Chart {
  const shown = correlated.slice(0, MOST_DRAWN);
  return {
    kind: 'bars',
    name: 'joint_losses',
    title:
      shown.length > 1
        ? `The chance that two or more banks lose together is ${formatChance(shown[1].probability)}`
        : 'The chance that several banks lose together',
    categories: shown.map((_, index) => `At least ${index + 1}`),
    value: { title: 'Probability', format: 'percent' },
    series: [
      { name: 'As correlated', values: shown.map(({ probability }) => probability), colour: 1 },
      { name: 'If independent', values: independent.slice(0, shown.length), colour: 0 },
    ],
  };
}

/** Columns are numbered, since a row of names would not fit. */
function correlationChart(members: Member[], correlations: number[][]): Chart[] {
  if (members.length > MOST_DRAWN) return [];
  return [
    {
      kind: 'heatmap',
      name: 'correlations',
      title: 'Correlation of daily share returns',
      columns: { title: 'Bank', labels: members.map((_, index) => String(index + 1)) },
      rows: { title: '', labels: members.map(({ key }, index) => `${key.slice(0, 10)} ${index + 1}`) },
      value: { title: 'Correlation', format: 'number' },
      cells: correlations,
    },
  ];
}

/** Lo and Brennan (2012), V.C: limits that are safe bank by bank need not be safe for the system. */
export async function jointSection(
  assessments: LeverageAssessment[],
  context: Context,
  terms: Terms,
): Promise<Section> {
  const { options, rule } = terms;
  const { members, unfit } = chooseMembers(assessments, context, options.banks);
  const findings: Finding[] = [];
  if (unfit.length)
    findings.push({
      tone: 'warning',
      text: `Joint losses leave out ${listed(unfit, 8)}, for want of daily share prices, positive equity or a loss probability.`,
    });
  const correlations = members.length > 1 && correlationsOf(members, options.window);
  if (!correlations) {
    const note = `Joint losses need two or more solvent banks whose share prices move on ${FEWEST_DAYS} common days.`;
    return { topic: 'joint', findings, charts: [], tables: jointTables([], [], note) };
  }
  const atLeast = options.at_least ?? Math.min(USUAL_AT_LEAST, members.length);
  if (atLeast > members.length)
    throw usageProblem(
      `The option at_least must be a whole number from 1 to ${members.length}, the number of banks included, not ${atLeast}.`,
    );

  const probabilities = members.map(({ probability }) => probability);
  const input = { probabilities, correlations, draws: options.draws, seed: options.seed };
  const [correlated] =
    options.draws * members.length > WORTH_A_THREAD
      ? await context.map(simulateJointLosses, [input])
      : [await simulateJointLosses.run(input)];
  const together = correlated[atLeast - 1];
  const independent = atLeastIfIndependent(probabilities);
  const meanCorrelations = correlations.map((row) => (sum(row) - 1) / (members.length - 1));
  const who = `the ${counted(members.length, options.banks.length ? 'chosen bank' : 'largest solvent listed bank')}`;
  findings.unshift({
    tone: 'neutral',
    text: `The chance of at least ${atLeast} of ${who} each ${theLoss(rule)} is ${isRough(together) ? 'roughly estimated at ' : ''}${formatChance(together.probability)} at their mean correlation of ${fixed(sum(meanCorrelations) / members.length, 2)}; were they independent, it would be ${formatChance(independent[atLeast - 1])}.`,
  });
  return {
    topic: 'joint',
    findings,
    charts: [jointChart(correlated, independent), ...correlationChart(members, correlations)],
    tables: jointTables(
      correlated.map(({ probability, standardError }, index) => ({
        at_least: index + 1,
        probability,
        standard_error: standardError,
        precision: isRough({ probability, standardError }) ? 'Rough' : 'Good',
        probability_if_independent: independent[index],
      })),
      members.map(({ key, probability }, index) => ({
        firm: key,
        loss_probability: probability,
        mean_correlation: meanCorrelations[index],
      })),
      `The chance of several banks each ${theLoss(rule)}, at their actual leverage. A rough estimate rests on a few draws and may be far too low: add draws.`,
    ),
  };
}
