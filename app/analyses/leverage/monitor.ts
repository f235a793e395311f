import { countedInTotals } from '../../bank/banks.ts';
import type { Gap } from '../../bank/gap.ts';
import type { CapitalRatio } from '../../bank/ratios.ts';
import { counted, fixed, formatAmount, formatChance, listed, plainPercent } from '../../display/format.ts';
import { dataFindings, totalsFindings } from '../../exhibits/bank/data-notes.ts';
import { standsInForBook } from '../../exhibits/leverage/notes.ts';
import { banksThat, howManyAre, theLoss, times } from '../../exhibits/leverage/wording.ts';
import { median, sum } from '../../math/statistics.ts';
import {
  breachesFixedLimit,
  breachesRiskLimit,
  exceeds,
  fixedBasis,
  fixedRemedy,
  hasNoEquity,
  isUnderstated,
  LEVERAGE_STATUS,
  PRESETS,
  remedy,
  THIN_EQUITY,
  type LeverageAssessment,
  type Terms,
} from '../../models/leverage/index.ts';
import type { Chart } from '../../results/chart.ts';
import type { Finding, KeyFigure, Table } from '../../results/result.ts';
import type { Section } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { monitorTable } from './monitor-table.ts';

const MOST_BARS = 15;
/** As a share of the limit: a longer bar would flatten all the others. */
const LONGEST_BAR = 5;

const namesOf = (assessments: LeverageAssessment[]): string =>
  listed(
    assessments.map(({ entity }) => entity.name),
    4,
  );

/** The cures of all the banks that have a risk-based limit. */
function totalRemedy(assessments: LeverageAssessment[], data: Dataset): { capital: number; assets: number } {
  const cures = countedInTotals(data, assessments)
    .filter(({ risk }) => risk)
    .map((each) => ({
      ...remedy(each.position, each.maxLeverage ?? Infinity),
      ...(hasNoEquity(each) && { assetsToShed: null }),
    }));
  return {
    capital: sum(cures.map(({ capitalToRaise }) => capitalToRaise)),
    assets: sum(cures.map(({ assetsToShed }) => assetsToShed ?? 0)),
  };
}

const limitUsed = ({ leverage, maxLeverage }: LeverageAssessment): number =>
  (leverage ?? 0) / (maxLeverage ?? Infinity);

function riskFindings(measured: LeverageAssessment[], data: Dataset, { rule }: Terms): Finding[] {
  const over = measured.filter(breachesRiskLimit);
  const who = howManyAre(over.length, measured.length, ' with risk data');
  const near = measured.filter(({ status }) => status === LEVERAGE_STATUS.nearLimit);
  const nearly = near.length
    ? ` ${banksThat(near.length, 'is', 'are')} near the limit: ${namesOf(near)}.`
    : '';
  if (over.length === 0) {
    const text = `${who} over the leverage limit that today's risk allows, which holds the chance of ${theLoss(rule)} to ${plainPercent(rule.lossProbability)}.${nearly}`;
    return [{ tone: 'good', code: 'over_limit', text }];
  }
  const { capital, assets } = totalRemedy(measured, data);
  const findings: Finding[] = [
    {
      tone: 'alert',
      code: 'over_limit',
      text: `${who} over the leverage limit that today's risk allows: ${namesOf(over)}. Getting back inside would take ${formatAmount(capital, data.currency)} of new capital.`,
    },
  ];
  const worst = over
    .filter(({ leverage, maxLeverage }) => leverage && maxLeverage)
    .sort((a, b) => limitUsed(b) - limitUsed(a))
    .at(0);
  const shedding = assets
    ? ` Without new capital, the solvent banks over the limit would have to shed ${formatAmount(assets, data.currency)} of assets.`
    : '';
  if (worst?.leverage && worst.maxLeverage && worst.lossProbability !== null && limitUsed(worst) > 1)
    findings.push({
      tone: 'alert',
      text: `${worst.bank.entity.name} is furthest over, at ${times(worst.leverage)} against a limit of ${times(worst.maxLeverage)}: its chance of ${theLoss(rule)} is ${formatChance(worst.lossProbability)}, where ${plainPercent(rule.lossProbability)} is tolerated.${shedding}${nearly}`,
    });
  return findings;
}

function fixedFinding(assessments: LeverageAssessment[], data: Dataset, terms: Terms): Finding {
  const { fixedLimit, options } = terms;
  const over = assessments.filter(breachesFixedLimit);
  const capital = sum(countedInTotals(data, over).map((each) => fixedRemedy(each, terms).capitalToRaise));
  const limits = assessments.some(({ bank }) => bank.verdict.deciding)
    ? `a fixed limit (${fixedBasis(options)} leverage of ${times(fixedLimit)}, or a minimum of the rulebook)`
    : `the fixed limit of ${times(fixedLimit)} on ${fixedBasis(options)} leverage`;
  const who = howManyAre(over.length, assessments.length);
  return over.length
    ? {
        tone: 'alert',
        code: 'over_fixed_limit',
        text: `${who} over ${limits}: ${namesOf(over)}. Curing that would take ${formatAmount(capital, data.currency)} of new capital.`,
      }
    : { tone: 'good', code: 'over_fixed_limit', text: `${who} over ${limits}.` };
}

/** What a reader must know before trusting a row. */
function caveats(assessments: LeverageAssessment[], terms: Terms): Finding[] {
  const about = (
    tone: Finding['tone'],
    applies: (each: LeverageAssessment) => boolean,
    say: (count: number, names: string) => string,
  ): Finding[] => {
    const found = assessments.filter(applies);
    return found.length ? [{ tone, text: say(found.length, namesOf(found)) }] : [];
  };
  return [
    ...about(
      'warning',
      ({ marketDissent }) => !!marketDissent?.over,
      (n, names) =>
        `The market basis disagrees: on it, ${banksThat(n, 'is', 'are')} over the limit that ${terms.options.basis} leverage clears: ${names}. Volatility from share prices falls as the shares collapse, so it must be set against market leverage.`,
    ),
    ...about(
      'warning',
      ({ marketDissent }) => marketDissent?.over === false,
      (n, names) =>
        `The market basis disagrees: on it, ${banksThat(n, 'is', 'are')} within the limit that ${terms.options.basis} leverage breaches: ${names}.`,
    ),
    ...about(
      'alert',
      hasNoEquity,
      (n, names) =>
        `${banksThat(n, 'has', 'have')} negative or zero equity, which breaches any limit: ${names}.`,
    ),
    ...about(
      'warning',
      ({ risk }) => risk?.annualVolatility === 0,
      (n, names) =>
        `${banksThat(n, 'shows', 'show')} zero volatility, which is more likely stale data than safety: ${names}.`,
    ),
    ...about(
      'neutral',
      ({ risk, maxLeverage }) => !!risk?.annualVolatility && maxLeverage === null,
      (n, names) =>
        `${banksThat(n, 'has', 'have')} no limit, since the expected return outweighs the risk: ${names}.`,
    ),
    ...about(
      'warning',
      ({ risk }) => !!risk && isUnderstated(risk),
      (_, names) =>
        `The market values the equity of ${names} at under ${plainPercent(THIN_EQUITY)} of assets. Creditors then bear much of the risk, so the risk-based limit is too generous.`,
    ),
    ...about(
      'warning',
      ({ risk }) => risk?.source === 'var',
      (n) =>
        `The risk of ${counted(n, 'bank')} comes from disclosed VaR, which usually covers the trading book alone, so the limit may be far too generous.`,
    ),
    ...about(
      'neutral',
      ({ risk }) => !risk,
      (n) =>
        `${banksThat(n, 'has', 'have')} no risk data, and can be checked against fixed limits only; a risk-based limit needs share prices, VaR or an assumed asset volatility.`,
    ),
    ...about(
      'neutral',
      (each) => standsInForBook(each, terms),
      (n) => `${banksThat(n, 'reports', 'report')} no book equity, so regulatory leverage stands in.`,
    ),
    ...about(
      'neutral',
      ({ bank: { verdict } }) => !!verdict.deciding && verdict.untested.length > 0,
      (n) =>
        `${banksThat(n, 'lacks', 'lack')} the figures for a test of the rulebook, which could not be made.`,
    ),
    ...about(
      'warning',
      ({ bank, position }) => bank.isStale(position.day),
      (n, names) => `${banksThat(n, 'has', 'have')} a balance sheet more than six months old: ${names}.`,
    ),
  ];
}

function limitChart(assessments: LeverageAssessment[], { fixedLimit, options }: Terms): Chart[] {
  const solvent = assessments.filter(({ leverage }) => leverage !== null);
  const used = ({ leverage, maxLeverage }: LeverageAssessment): number =>
    (leverage ?? 0) / (maxLeverage ?? fixedLimit);
  const limited = solvent.filter(({ maxLeverage }) => maxLeverage !== null);
  const all = limited.length ? limited : solvent;
  const shown = [...all].sort((a, b) => used(b) - used(a)).slice(0, MOST_BARS);
  if (shown.length === 0) return [];
  const side = (over: boolean): (number | null)[] =>
    shown.map((each) =>
      exceeds(each.position, each.maxLeverage ?? fixedLimit) === over ? used(each) : null,
    );
  const limit = limited.length
    ? 'its risk-based leverage limit'
    : `the fixed leverage limit of ${times(fixedLimit)}`;
  const cut = shown.filter((each) => used(each) > LONGEST_BAR);
  const notes = [
    cut.length > 0 &&
      `Bars stop at ${plainPercent(LONGEST_BAR)}: ${listed(
        cut.map((each) => `${each.entity.name} is at ${fixed(100 * used(each), 0)}%`),
        3,
      )}.`,
    all.length > shown.length && `The highest ${shown.length} of ${counted(all.length, 'bank')}.`,
    solvent.length < assessments.length && 'Banks with no equity have no ratio to draw.',
  ];
  return [
    {
      kind: 'bars',
      name: 'limit_used',
      title:
        side(true)[0] === null
          ? `${shown[0].entity.name} is closest to ${limit}`
          : `${shown[0].entity.name} is furthest over ${limit}`,
      note: notes.filter(Boolean).join(' ') || undefined,
      briefing: true,
      categories: shown.map(({ entity }) => entity.name),
      value: {
        title: `Share of the limit used${options.basis === 'auto' ? '' : `, on ${options.basis} leverage`}`,
        format: 'percent',
        max: cut.length ? LONGEST_BAR : undefined,
      },
      stacked: true,
      series: [
        { name: 'Over', values: side(true), colour: 1 },
        { name: 'Within', values: side(false), colour: 0 },
      ].filter(({ values }) => values.some((value) => value !== null)),
      guides: [{ value: 1, label: 'Limit' }],
    },
  ];
}

function presetsTable(assessments: LeverageAssessment[], data: Dataset): Table {
  const tested = ({ position, fixedPosition }: LeverageAssessment): CapitalRatio => fixedPosition ?? position;
  const inTotal = countedInTotals(data, assessments);
  const atRisk = assessments.some(({ risk }) => risk) ? assessments.filter(breachesRiskLimit) : undefined;
  return {
    name: 'fixed_limits',
    title: 'Fixed limits',
    note: 'Each preset is applied to book leverage, unless another basis was chosen.',
    columns: [
      { key: 'preset', label: 'Rule', format: 'text' },
      { key: 'fixed_limit', label: 'Limit', format: 'multiple' },
      { key: 'banks_over', label: 'Banks over it', format: 'integer' },
      { key: 'capital_to_raise', label: 'Capital to raise', format: 'amount' },
      { key: 'banks_missed', label: 'Inside it, but over the risk-based limit', format: 'integer' },
    ],
    rows: PRESETS.map(({ name, limit }) => ({
      preset: name,
      fixed_limit: limit,
      banks_over: assessments.filter((each) => exceeds(tested(each), limit)).length,
      capital_to_raise: sum(inTotal.map((each) => remedy(tested(each), limit).capitalToRaise)),
      banks_missed: atRisk?.filter((each) => !exceeds(tested(each), limit)).length ?? null,
    })),
  };
}

export function monitorFigures(assessments: LeverageAssessment[], data: Dataset): KeyFigure[] {
  if (assessments.length === 0) return [];
  const count = (
    label: string,
    among: LeverageAssessment[],
    over: typeof breachesRiskLimit,
    note: string,
  ): KeyFigure => {
    const found = among.filter(over).length;
    const value = `${fixed(found, 0)} of ${fixed(among.length, 0)}`;
    return { label, value, note, tone: found ? 'alert' : 'good' };
  };
  const measured = assessments.filter(({ risk }) => risk);
  const leverages = assessments.flatMap(({ leverage }) => leverage ?? []);
  const limits = assessments.flatMap(({ maxLeverage }) => maxLeverage ?? []);
  const figures = [count('Over a fixed limit', assessments, breachesFixedLimit, 'banks')];
  if (measured.length)
    figures.unshift(count('Over the risk-based limit', measured, breachesRiskLimit, 'banks with risk data'), {
      label: 'Capital to raise',
      value: formatAmount(totalRemedy(measured, data).capital, data.currency),
      note: 'to get back inside it',
    });
  const bases = new Set(
    assessments.map(({ position: { ratio } }) =>
      ratio === 'book' || ratio === 'market' ? ratio : 'regulatory',
    ),
  );
  if (leverages.length)
    figures.push({
      label: bases.size === 1 ? `Median ${[...bases][0]} leverage` : 'Median leverage',
      value: times(median(leverages)),
      // The median limit of a few banks is no yardstick for the leverage of all.
      note:
        limits.length && measured.length === assessments.length
          ? `median limit ${times(median(limits))}`
          : `of ${counted(leverages.length, 'bank')}`,
    });
  return figures;
}

/** `assessments` are sorted, worst first. */
export function monitorSection(
  assessments: LeverageAssessment[],
  gaps: Map<string, Gap>,
  data: Dataset,
  terms: Terms,
): Section {
  const measured = assessments.filter(({ risk }) => risk);
  return {
    topic: 'limits',
    findings: [
      ...(measured.length ? riskFindings(measured, data, terms) : []),
      ...(assessments.length ? [fixedFinding(assessments, data, terms)] : []),
      ...caveats(assessments, terms),
      ...totalsFindings(assessments, data),
      ...dataFindings(assessments, gaps, data),
    ],
    charts: limitChart(assessments, terms),
    tables: [monitorTable(assessments, terms), presetsTable(assessments, data)],
  };
}
