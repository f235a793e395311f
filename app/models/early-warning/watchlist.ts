import type { Bank } from '../../bank/bank.ts';
import { gap, type Gap, type OrGap } from '../../bank/gap.ts';
import { valuesByFirm } from '../../bank/names.ts';
import type { Context } from '../../compute/context.ts';
import { rewound } from '../../compute/stages.ts';
import { logistic } from '../../math/logit.ts';
import { failed } from '../../outcome.ts';
import type { Dataset } from '../../series/dataset.ts';
import { parseIsoDate, type Day } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { remembered } from '../../series/remembered.ts';
import { assess, type Assessment, type FirmRisk } from '../srisk/index.ts';
import {
  CRITICAL,
  severitiesOf,
  trustIn,
  WATCH,
  type Severities,
  type Test,
  type Trust,
} from './concerns.ts';
import { estimateModel } from './estimate.ts';
import { forecast, HORIZON_QUARTERS, type FailureModel, type Forecast } from './failure-model.ts';
import { checkThresholds, type WarningOptions } from './options.ts';
import { quartersAfter } from './outcomes.ts';
import { SHIPPED_MODEL } from './shipped.ts';
import { populationOf, signalsOf, type Signals } from './signals.ts';

export type Tier = 'critical' | 'watch';

/** What is used of a firm's SRISK. */
type Risk = Pick<FirmRisk, 'entity' | 'srisk'> & Partial<FirmRisk>;

export interface Warning {
  entity: Entity;
  bank: Bank;
  signals: Signals;
  failure?: Forecast & { probability: number; trust: Trust };
  risk?: Risk;
  /** SRISK over assets; negative for a surplus. */
  shortfallRatio?: number;
  severities: Severities;
  /** The worst of them; minus infinity if there is none. */
  severity: number;
  tier: Tier | null;
  /** Set if it has too little data to be cleared. */
  gap?: Gap;
  /** Among all banks that were assessed. */
  rank: number | null;
}

export interface Watchlist {
  day: Day;
  /** The most vulnerable first, and those not assessed last. */
  warnings: Warning[];
  departed: Bank[];
  srisk: OrGap<Assessment>;
}

export function chosenModel(data: Dataset, { failure_model, fit_until, lag }: WarningOptions): FailureModel {
  if (failure_model === 'shipped') return SHIPPED_MODEL;
  const until = parseIsoDate(fit_until ?? '');
  return remembered(data, 'model', [until, lag], () =>
    until === undefined
      ? estimateModel(data, quartersAfter(data.asOf, -HORIZON_QUARTERS), lag)
      : estimateModel(data.withHindsight(), Math.min(until + lag, data.asOf), lag),
  );
}

/** The tests that it fails, the worst first. */
export function concernsOf({ severities }: Warning): Test[] {
  return (Object.entries(severities) as [Test, number][])
    .filter(([, severity]) => severity >= WATCH)
    .sort((a, b) => b[1] - a[1])
    .map(([test]) => test);
}

function whyNotAssessed({ bank, terms }: Signals): Gap {
  const doubt = bank.marketDoubt();
  if (doubt) return doubt;
  if (!terms) return bank.whyNoRatios();
  return gap(
    'missing_item',
    'Its capital alone says too little, and it has no usable share prices or regulatory ratios.',
  );
}

function failureOf(signals: Signals, model: FailureModel): Warning['failure'] {
  const made = signals.terms && forecast(model, signals.terms);
  if (!made) return undefined;
  const { form, score, pushes } = made;
  return {
    form,
    score,
    pushes,
    probability: logistic(score),
    trust: trustIn(made, signals, model === SHIPPED_MODEL),
  };
}

const failures = new WeakMap<readonly Signals[], { model: FailureModel; each: Warning['failure'][] }>();

/** They depend on no threshold, and so are kept with the signals. */
function failuresOf(present: readonly Signals[], model: FailureModel): Warning['failure'][] {
  const kept = failures.get(present);
  const each = kept?.model === model ? kept.each : present.map((signals) => failureOf(signals, model));
  failures.set(present, { model, each });
  return each;
}

function warningOf(
  signals: Signals,
  failure: Warning['failure'],
  risk: Risk | undefined,
  k: number,
  options: WarningOptions,
): Warning {
  const { bank, assets, distance, cds } = signals;
  const shortfallRatio = risk && !failed(bank.market) ? risk.srisk / (assets ?? bank.market.base) : undefined;
  const severities = severitiesOf(signals, failure, { k, shortfallRatio }, options);
  const severity = Math.max(...Object.values(severities));
  const tier = severity >= CRITICAL ? 'critical' : severity >= WATCH ? 'watch' : null;
  const isTested = tier || 'failure' in severities || distance || cds || bank.verdict.deciding;
  const lack = isTested ? undefined : whyNotAssessed(signals);
  return {
    entity: bank.entity,
    bank,
    signals,
    failure,
    risk,
    shortfallRatio,
    severities,
    severity,
    tier,
    gap: lack,
    rank: null,
  };
}

function worstFirst(a: Warning, b: Warning): number {
  return (
    Number(!!a.gap) - Number(!!b.gap) ||
    b.severity - a.severity ||
    (b.failure?.score ?? -Infinity) - (a.failure?.score ?? -Infinity) ||
    (a.entity.key < b.entity.key ? -1 : 1)
  );
}

/** Without `risks` there is no test of the shortfall, which changes no critical tier. */
export function warningsFor(
  present: readonly Signals[],
  model: FailureModel,
  options: WarningOptions,
  risks: readonly Risk[] = [],
): Warning[] {
  checkThresholds(options);
  if (present.length === 0) return [];
  const ownK = valuesByFirm(present[0].bank.data, 'k_for', options.k_for);
  const byKey = new Map(risks.map((risk) => [risk.entity.key, risk]));
  const forecasts = failuresOf(present, model);
  const warnings = present
    .map((signals, at) => {
      const { key } = signals.bank;
      return warningOf(signals, forecasts[at], byKey.get(key), ownK.get(key) ?? options.k, options);
    })
    .sort(worstFirst);
  warnings.forEach((warning, at) => (warning.rank = warning.gap ? null : at + 1));
  return warnings;
}

/** Every bank's warning on a day, from what was known then. */
export async function watchlistOn(
  day: Day,
  model: FailureModel,
  options: WarningOptions,
  context: Context,
): Promise<Watchlist> {
  const then = rewound(context, day);
  const { present, departed } = populationOf(then.data, options);
  const srisk = await assess(options, then);
  context.progress(1, 'Reading the banks');
  return {
    day,
    departed,
    srisk,
    warnings: warningsFor(present, model, options, failed(srisk) ? [] : srisk.firms),
  };
}

/** One bank's warning, without reading the others. It has no rank. */
export async function warningOn(
  bank: Bank,
  model: FailureModel,
  options: WarningOptions,
  context: Context,
): Promise<Warning> {
  const srisk = await assess(options, rewound(context, bank.day), { only: bank.entity });
  const [warning] = warningsFor([signalsOf(bank)], model, options, failed(srisk) ? [] : srisk.firms);
  return { ...warning, rank: null };
}
