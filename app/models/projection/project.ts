import { banksOn, countedInTotals } from '../../bank/banks.ts';
import type { Bank } from '../../bank/bank.ts';
import { gap, type Gap, type OrGap } from '../../bank/gap.ts';
import { entitiesNamed } from '../../bank/names.ts';
import { failed } from '../../outcome.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Day } from '../../series/dates.ts';
import { quarterAfter } from '../../series/documents-projection.ts';
import type { Entity } from '../../series/entities.ts';
import { projectBank, type BankPath } from './bank-path.ts';
import { growthPath } from './limits.ts';
import type { ProjectionOptions } from './options.ts';
import { loanClassesIn, positionOf, reportsNoLoans, type Position } from './position.ts';
import { LOOK_AHEAD } from './rates.ts';
import { breakingMultiple } from './roll-forward.ts';
import { settingsFor, type Setting } from './setting.ts';
import { systemPath, systemRatio, type SystemPath } from './system.ts';

/** The banks under one scenario. */
export interface Outlook {
  setting: Setting;
  banks: BankPath[];
  /** Those that add up to the system: never both a bank and its parent. */
  counted: BankPath[];
  system: SystemPath;
}

export interface Projection extends Outlook {
  /** The same banks, as far as the baseline has rates for them. */
  baseline: Outlook | undefined;
  /** The multiple of the scenario that breaks each bank. */
  multiples: Map<BankPath, number | null>;
  /** The date of most of the filings. */
  filed: Day;
  /** The last day of each quarter, from quarter 0. */
  dates: Day[];
  gaps: Map<string, Gap>;
}

type Positions = [key: string, position: OrGap<Position>][];

/** Reading the filings is the slow step, and no change to a scenario touches it. The list of entities stands for one state of the workspace. */
const lastRead = new WeakMap<readonly Entity[], { question: string; positions: Positions }>();

/** Nor does an edit touch the baseline. */
const lastBaseline = new WeakMap<Positions, { question: string; outlook: Outlook | undefined }>();

function read(banks: readonly Bank[], data: Dataset): Positions {
  const classes = loanClassesIn(data.measures);
  return banks.map((bank) => [bank.key, positionOf(bank, classes)]);
}

function positionsFor(options: ProjectionOptions, data: Dataset): Positions {
  const { firms, lag, rulebook, min_cet1_for, min_leverage_for } = options;
  const question = JSON.stringify([data.asOf, firms, lag, rulebook, min_cet1_for, min_leverage_for]);
  const known = lastRead.get(data.entities);
  if (known?.question === question) return known.positions;
  const named = [...new Set(firms.flatMap((name) => entitiesNamed(data, 'firms', name)))];
  const positions = read(banksOn(data, options, firms.length ? named : undefined), data);
  lastRead.set(data.entities, { question, positions });
  return positions;
}

/** An economic scenario works through a bank's loans, against its income. With either missing, the result is only a sketch. */
export function isRough(
  position: Position,
  { economy }: Setting,
  { assumed_revenue }: ProjectionOptions,
): boolean {
  return !!economy && (reportsNoLoans(position) || (position.revenue === undefined && assumed_revenue === 0));
}

function tooRough(position: Position): Gap {
  const lacks = reportsNoLoans(position)
    ? position.revenue === undefined
      ? 'loans or income'
      : 'loans'
    : 'income';
  return gap('missing_item', `It reports no ${lacks}, which a projection needs.`, 'import its whole filing');
}

function mostCommon<Value>(values: readonly Value[]): Value {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((most, next) => (next[1] > most[1] ? next : most))[0];
}

function whyNone(gaps: Map<string, Gap>): Gap {
  if (gaps.size === 0)
    return gap('missing_item', 'The workspace holds no bank.', 'import the filings of one');
  const current = [...gaps.values()].filter(({ code }) => code !== 'left');
  const all = current.length ? current : [...gaps.values()];
  const cause = mostCommon(all.map((own) => own.cause));
  const usual = all.find((own) => own.cause === cause) as Gap;
  return gaps.size === 1
    ? usual
    : gap(usual.code, `No bank can be projected. The usual reason: ${cause}`, usual.remedy);
}

/** Every bank that the options choose, or only `banks`. A bank's path never depends on which others are there. */
export function project(
  options: ProjectionOptions,
  data: Dataset,
  banks?: readonly Bank[],
): OrGap<Projection> {
  const { setting, baseline } = settingsFor(options, data);
  const { horizon } = setting;
  const growth = growthPath(options, horizon + LOOK_AHEAD);
  const gaps = new Map<string, Gap>();
  const multiples = new Map<BankPath, number | null>();
  const positions = banks ? read(banks, data) : positionsFor(options, data);
  for (const [key, position] of positions) {
    let path: OrGap<BankPath>;
    if (failed(position)) path = position;
    else if (!options.rough && isRough(position, setting, options)) path = tooRough(position);
    else path = projectBank(position, setting, growth, options);
    if (failed(path)) gaps.set(key, path);
    else multiples.set(path, breakingMultiple(path.plan));
  }
  if (multiples.size === 0) return whyNone(gaps);

  const paths = [...multiples]
    .sort(
      ([a, first], [b, second]) =>
        b.capitalNeeded - a.capitalNeeded ||
        (first ?? Number.MAX_VALUE) - (second ?? Number.MAX_VALUE) ||
        (a.entity.key < b.entity.key ? -1 : 1),
    )
    .map(([path]) => path);
  const counted = countedInTotals(data, paths);
  const ratio = systemRatio(counted);
  const inTotals = new Set(counted.map(({ entity }) => entity));
  const beside = (own: Setting): Outlook | undefined => {
    const others = positions.flatMap(([key, position]) => {
      if (failed(position) || gaps.has(key)) return [];
      const path = projectBank(position, own, growth, options);
      return failed(path) ? [] : [path];
    });
    const added = others.filter(({ entity }) => inTotals.has(entity));
    const system = systemPath(added, ratio, growth, horizon);
    return system.members.length ? { setting: own, banks: others, counted: added, system } : undefined;
  };
  const question = JSON.stringify([{ ...options, edits: null, effects: null }, [...gaps.keys()]]);
  if (lastBaseline.get(positions)?.question !== question)
    lastBaseline.set(positions, { question, outlook: baseline && beside(baseline) });
  const filed = mostCommon(paths.map(({ position }) => position.day).sort((a, b) => b - a));
  const origin = setting.start === undefined ? filed : quarterAfter(setting.start, -1);
  return {
    setting,
    banks: paths,
    counted,
    system: systemPath(counted, ratio, growth, horizon),
    baseline: lastBaseline.get(positions)?.outlook,
    multiples,
    filed,
    dates: Array.from({ length: horizon + 1 }, (_, quarter) => quarterAfter(origin, quarter)),
    gaps,
  };
}
