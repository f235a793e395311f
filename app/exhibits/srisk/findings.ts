import {
  counted,
  fixed,
  formatAmount,
  formatChance,
  formatPercent,
  listed,
  longDate,
  plainPercent,
  signedAmount,
} from '../../display/format.ts';
import { sum } from '../../math/statistics.ts';
import {
  aggregateShortfall,
  capitalShortfall,
  METHODS,
  type Assessment,
  type FirmRisk,
  type SriskOptions,
} from '../../models/srisk/index.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import { findingsFrom } from '../../results/sections.ts';

const namesOf = (firms: FirmRisk[], most: number): string =>
  listed(
    firms.map(({ entity }) => entity.name),
    most,
  );
const allOf = (firms: number): string =>
  ['the one firm', 'both firms'][firms - 1] ?? `all ${counted(firms, 'firm')}`;
const shortFirms = ({ firms }: Assessment): FirmRisk[] => firms.filter(({ srisk }) => srisk > 0);

export function aggregateFigure(
  now: Assessment,
  earlier: Outcome<Assessment>,
  currency: string | undefined,
): KeyFigure {
  return {
    label: 'Aggregate SRISK',
    value: formatAmount(now.aggregate, currency),
    note: failed(earlier)
      ? 'Capital lacking in a crisis'
      : `${now.aggregate === earlier.aggregate ? 'Unchanged' : signedAmount(now.aggregate - earlier.aggregate, undefined)} since ${longDate(earlier.asOf)}`,
    tone: now.aggregate > 0 ? 'alert' : 'good',
  };
}

export function keyFigures(
  now: Assessment,
  earlier: Outcome<Assessment>,
  options: SriskOptions,
  currency: string | undefined,
): KeyFigure[] {
  const { firms, crisis, gaps } = now;
  const [first] = firms;
  return [
    aggregateFigure(now, earlier, currency),
    {
      label: 'Firms short of capital',
      value: `${fixed(shortFirms(now).length, 0)} of ${fixed(firms.length, 0)}`,
      note: gaps.size ? `${fixed(gaps.size, 0)} more left out` : 'None left out',
    },
    {
      label: first.srisk > 0 ? 'Largest shortfall' : 'Smallest surplus',
      value: formatAmount(Math.abs(first.srisk), currency),
      note: first.entity.name,
    },
    ...(failed(crisis)
      ? []
      : [
          {
            label: 'Chance of the crisis',
            value: formatChance(crisis.probability),
            note: `A ${plainPercent(options.d)} fall over ${counted(options.horizon, 'day')}`,
          },
        ]),
  ];
}

/** The aggregate, and who holds it. */
export function headlines(now: Assessment, options: SriskOptions, currency: string | undefined): Finding[] {
  const short = shortFirms(now);
  const premise = `If the market fell ${plainPercent(options.d)}`;
  const ratio = now.firms.every(({ k }) => k === options.k)
    ? `a capital ratio of ${plainPercent(options.k)}`
    : now.firms.length === 1
      ? 'its capital ratio'
      : 'their capital ratios';
  if (short.length === 0)
    return [
      {
        tone: 'good',
        code: 'shortfall',
        text: `${premise}, ${allOf(now.firms.length)} would still meet ${ratio}.`,
      },
    ];
  const top = short.slice(0, 3);
  const share = formatPercent(sum(top.map(({ srisk }) => srisk)) / now.aggregate, 0);
  const leader = `${top[0].entity.name} ranks first, short by ${formatAmount(top[0].srisk, currency)}`;
  return [
    {
      tone: 'alert',
      code: 'shortfall',
      text: `${premise}, ${short.length === now.firms.length ? allOf(short.length) : `${fixed(short.length, 0)} of ${counted(now.firms.length, 'firm')}`} would need ${formatAmount(now.aggregate, currency)} of new equity to keep ${ratio}.`,
    },
    {
      tone: 'neutral',
      code: 'shortfall_leaders',
      text:
        short.length > 3
          ? `${leader}; with ${namesOf(top.slice(1), 2)} it accounts for ${share} of the total.`
          : `${leader}.`,
    },
  ];
}

/** How far the other methods agree, or why they are silent. */
export function methodFindings(
  { firms }: Assessment,
  options: SriskOptions,
  currency: string | undefined,
): Finding[] {
  const totals: string[] = [];
  const gaps: Finding[] = [];
  for (const { value, label } of METHODS.filter((method) => method.value !== options.method)) {
    const outcomes = firms.map(({ byMethod }) => byMethod[value]);
    const lacking = outcomes.filter(failed);
    if (lacking.length === firms.length) gaps.push({ tone: 'neutral', text: lacking[0].reason });
    else if (lacking.length)
      gaps.push({
        tone: 'neutral',
        text: `The ${value === 'mes' ? label : value} method gives no value for ${counted(lacking.length, 'firm')}; the table of methods says why.`,
      });
    else {
      const shortfalls = firms.map(({ debt, marketCap, k }, i) =>
        capitalShortfall(debt, marketCap, (outcomes[i] as { lrmes: number }).lrmes, k),
      );
      totals.push(
        `${formatAmount(aggregateShortfall(shortfalls), currency)} by ${value === 'simulation' ? value : `the ${value === 'mes' ? label : value} method`}`,
      );
    }
  }
  return [
    ...(totals.length
      ? [
          {
            tone: 'neutral',
            code: 'cross_check',
            text: `As a cross-check, the aggregate shortfall is ${listed(totals)}.`,
          } as const,
        ]
      : []),
    ...gaps,
  ];
}

/** For every analysis that rests on these firms' figures. */
export function inputWarnings(firms: Assessment['firms'], targetError = Infinity): Finding[] {
  const stale = firms.filter(({ flags }) => flags.length);
  const imprecise = firms.filter(({ simulated }) => simulated && simulated.standardError > targetError);
  const texts = [
    stale.length > 0 &&
      `The figures for ${namesOf(stale, 5)} rest on stale inputs, which the SRISK ranking names.`,
    imprecise.length > 0 && `The simulation missed its target standard error for ${namesOf(imprecise, 5)}.`,
  ];
  return findingsFrom(texts, { tone: 'warning' });
}

export function cautions(
  { firms, gaps }: Assessment,
  options: SriskOptions,
  nameOf: (key: string) => string,
): Finding[] {
  const left = [...gaps].flatMap(([key, { code }]) => (code === 'left' ? nameOf(key) : []));
  const others = gaps.size - left.length;
  const texts = [
    left.length > 0 &&
      `${listed(left, 5)} ${left.length === 1 ? 'has left, and so is' : 'have left, and so are'} not ranked.`,
    others > 0 && `${counted(others, 'institution')} could not be ranked; each is listed with its reason.`,
  ];
  return [
    ...inputWarnings(firms, options.target_error),
    ...findingsFrom(texts, { tone: 'neutral', code: 'coverage' }),
  ];
}
