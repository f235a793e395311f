import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import type { Gap, OrGap } from '../../bank/gap.ts';
import type { Context } from '../../compute/context.ts';
import { failed } from '../../outcome.ts';
import { defineOptions, readOptions, type Options, type OptionSpecs } from '../../results/options.ts';
import { CONNECTEDNESS_OPTIONS, networkOn } from '../connectedness/index.ts';
import { DEFAULT_RISK_OPTIONS, defaultRiskOn } from '../default-risk/index.ts';
import { assess, deltaCovar, SRISK_OPTIONS } from '../srisk/index.ts';

const { k, d, method, k_for, lag, market, seed } = SRISK_OPTIONS;
const { correction, scale_by_garch } = CONNECTEDNESS_OPTIONS;

export const RANK_OPTIONS = defineOptions({
  k,
  d,
  method: { ...method, label: 'SRISK method' },
  correction,
  scale_by_garch,
  k_for,
  lag,
  market,
  seed,
});
export type RankOptions = Options<typeof RANK_OPTIONS>;

export type MeasureKey =
  | 'srisk'
  | 'lrmes'
  | 'delta_covar'
  | 'distance_to_default'
  | 'distance_to_capital'
  | 'cds_default_probability'
  | 'premium_share'
  | 'spillover_to'
  | 'spillover_from'
  | 'granger_out'
  | 'granger_in';

/** What one model says of the firms. */
export interface Readings {
  firms: { bank: Bank; inputs: Input[]; values: Partial<Record<MeasureKey, number>> }[];
  gaps: Map<string, Gap>;
  /** Why a measure has no value for any firm, where that is known. */
  lacking?: Partial<Record<MeasureKey, Gap>>;
}

export type Source = (options: RankOptions, context: Context) => Promise<OrGap<Readings>>;

/** A model's own defaults, with those of its options that are set here. */
function optionsFor<Specs extends OptionSpecs>(specs: Specs, options: RankOptions): Options<Specs> {
  return readOptions(specs, Object.fromEntries(Object.entries(options).filter(([name]) => name in specs)));
}

const shortfalls: Source = async (options, context) => {
  const found = await assess(optionsFor(SRISK_OPTIONS, options), context);
  if (failed(found)) return found;
  const firms = found.firms.map(({ bank, inputs, srisk, lrmes, fit }) => ({
    bank,
    inputs,
    values: { srisk, lrmes, delta_covar: deltaCovar(fit) },
  }));
  return { firms, gaps: found.gaps };
};

const defaults: Source = async (options, context) => {
  const found = await defaultRiskOn(optionsFor(DEFAULT_RISK_OPTIONS, options), context);
  if (failed(found)) return found;
  const { insurance } = found;
  const firms = found.firms.map(({ bank, inputs, merton, cds }) => ({
    bank,
    inputs,
    values: {
      ...(!failed(merton) && {
        distance_to_default: merton.distanceToDefault,
        distance_to_capital: merton.distanceToCapital,
      }),
      cds_default_probability: cds?.probability,
      premium_share: failed(insurance) ? undefined : insurance.parts.get(bank.key)?.share,
    },
  }));
  return { firms, gaps: found.gaps, lacking: failed(insurance) ? { premium_share: insurance } : undefined };
};

const links: Source = async (options, context) => {
  const found = await networkOn(optionsFor(CONNECTEDNESS_OPTIONS, options), context);
  if (failed(found)) return found;
  const firms = found.firms.map(({ bank, inputs, spilloverTo, spilloverFrom, grangerOut, grangerIn }) => ({
    bank,
    inputs,
    values: {
      spillover_to: spilloverTo,
      spillover_from: spilloverFrom,
      granger_out: grangerOut,
      granger_in: grangerIn,
    },
  }));
  return { firms, gaps: found.gaps };
};

export interface SystemicMeasure {
  key: MeasureKey;
  label: string;
  worse: 'higher' | 'lower';
  source: Source;
}

export const SYSTEMIC_MEASURES: readonly SystemicMeasure[] = [
  { key: 'srisk', label: 'SRISK', worse: 'higher', source: shortfalls },
  { key: 'lrmes', label: 'LRMES', worse: 'higher', source: shortfalls },
  { key: 'delta_covar', label: 'ΔCoVaR', worse: 'higher', source: shortfalls },
  { key: 'distance_to_default', label: 'Distance to default', worse: 'lower', source: defaults },
  { key: 'distance_to_capital', label: 'Distance to capital', worse: 'lower', source: defaults },
  { key: 'cds_default_probability', label: 'CDS spread', worse: 'higher', source: defaults },
  { key: 'premium_share', label: 'Share of the insurance premium', worse: 'higher', source: defaults },
  { key: 'spillover_to', label: 'Spillover to others', worse: 'higher', source: links },
  { key: 'spillover_from', label: 'Spillover from others', worse: 'higher', source: links },
  { key: 'granger_out', label: 'Granger links out', worse: 'higher', source: links },
  { key: 'granger_in', label: 'Granger links in', worse: 'higher', source: links },
];

/** Each firm's value, by key. */
export function valuesOf(readings: OrGap<Readings>, key: MeasureKey): Map<string, number> {
  const found = new Map<string, number>();
  for (const { bank, values } of failed(readings) ? [] : readings.firms) {
    const value = values[key];
    if (value !== undefined) found.set(bank.key, value);
  }
  return found;
}
