import { plainPercent } from '../../display/format.ts';
import type { Portfolio } from '../../models/tail-risk/index.ts';
import type { Limits } from '../../models/worst-case/index.ts';
import type { AuditOptions } from './options.ts';

export type LimitKind = AuditOptions['limits'][number];

/** One set of limits to audit: a column of Table 2, 4 or 5 in Alexander, Baptista and Yan (2012). */
export interface Regime {
  kind: LimitKind;
  bounds: 'variable' | 'fixed';
  /** Null unless the regime has such a fixed limit. */
  varLimit: number | null;
  stressLimit: number | null;
  /** In tables: the kind, with the fixed limits added if the kind alone would not tell it from another. */
  key: string;
  /** In charts. */
  label: string;
}

const KINDS = ['var', 'stress', 'var+stress'] as const;
const VARIABLE_LABELS = { var: 'VaR limit', stress: 'Stress limits', 'var+stress': 'VaR and stress limits' };

export const limitsVar = (kind: LimitKind): boolean => kind !== 'stress';
export const limitsStress = (kind: LimitKind): boolean => kind !== 'var';

function fixedRegimes(kind: LimitKind, options: AuditOptions): Regime[] {
  const varLimits = limitsVar(kind) ? [...new Set(options.var_limit)] : [null];
  const stressLimits = limitsStress(kind) ? [...new Set(options.stress_limit)] : [null];
  const alone = options.bounds === 'fixed' && varLimits.length * stressLimits.length === 1;
  return varLimits.flatMap((varLimit) =>
    stressLimits.map((stressLimit) => {
      const parts = Object.entries({ VaR: varLimit, stress: stressLimit }).flatMap(([name, limit]) =>
        limit === null ? [] : `${name} ${plainPercent(limit)}`,
      );
      const key = alone ? kind : parts.join('+').toLowerCase();
      return {
        kind,
        bounds: 'fixed',
        varLimit,
        stressLimit,
        key,
        label: parts.join(', ').replace(/^s/, 'S'),
      };
    }),
  );
}

export function regimesOf(options: AuditOptions, hasEvents: boolean): Regime[] {
  return KINDS.filter((kind) => options.limits.includes(kind) && (hasEvents || !limitsStress(kind))).flatMap(
    (kind) => {
      const label = options.bounds === 'both' ? `${VARIABLE_LABELS[kind]}, variable` : VARIABLE_LABELS[kind];
      const variable: Regime = {
        kind,
        bounds: 'variable',
        varLimit: null,
        stressLimit: null,
        key: kind,
        label,
      };
      return [
        ...(options.bounds === 'variable' ? [] : fixedRegimes(kind, options)),
        ...(options.bounds === 'fixed' ? [] : [variable]),
      ];
    },
  );
}

export function fixedLimits({ varLimit, stressLimit }: Regime, events: number): Limits {
  return {
    valueAtRisk: varLimit,
    eventLosses: stressLimit === null ? null : Array<number>(events).fill(stressLimit),
  };
}

/** Variable bounds are the frontier portfolio's own VaR (10) and event losses (11). */
export function limitsAt(regime: Regime, frontier: Portfolio): Limits {
  if (regime.bounds === 'fixed') return fixedLimits(regime, frontier.eventLosses.length);
  return {
    valueAtRisk: limitsVar(regime.kind) ? frontier.valueAtRisk : null,
    eventLosses: limitsStress(regime.kind) ? frontier.eventLosses : null,
  };
}

/** To follow "passes": "a VaR limit of 4% and stress limits of 8%". */
export function describeRegime({ kind, bounds, varLimit, stressLimit }: Regime): string {
  const of = (limit: number | null): string => (limit === null ? '' : ` of ${plainPercent(limit)}`);
  const parts = [
    limitsVar(kind) && `a VaR limit${of(varLimit)}`,
    limitsStress(kind) && `stress limits${of(stressLimit)}`,
  ];
  return (
    parts.filter(Boolean).join(' and ') + (bounds === 'variable' ? ' as tight as the frontier allows' : '')
  );
}
