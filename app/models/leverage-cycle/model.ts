// The terms of the model in Poledna, Thurner, Farmer and Geanakoplos (2014), "Leverage-induced systemic
// risk under Basle II and other credit risk policies", Journal of Banking & Finance 42, 199–212.
// Equation and figure numbers in this folder are those of its preprint of January 2014. Money is in the
// model's own units, in which the asset is worth `fundamental_value` a share; rates are per step.

export type Policy = 'unregulated' | 'basel' | 'hedge';

/** One policy at one cap on leverage. */
export interface Rule {
  policy: Policy;
  maxLeverage: number;
}

/** The paper's symbols follow its section 4.2. */
export interface Parameters {
  steps: number;
  stepsPerYear: number;
  shortSelling: boolean;
  /** β, one for each fund, in rising order: the last is the most aggressive. */
  aggression: number[];
  /** ρ */
  noisePersistence: number;
  /** σ_n */
  noiseVolatility: number;
  /** V */
  fundamentalValue: number;
  /** N */
  shares: number;
  /** r_b */
  benchmarkReturn: number;
  /** a */
  performanceWeight: number;
  /** b */
  flowSensitivity: number;
  /** W_0 */
  initialWealth: number;
  /** W_crit */
  failureWealth: number;
  /** T_re-intro */
  reentrySteps: number;
  /** τ */
  volatilityWindow: number;
  /** θ */
  optionVolatilityFactor: number;
  /** σ_b */
  benchmarkVolatility: number;
  /** S */
  spread: number;
  /** A year, on wealth under management. */
  managementFee: number;
  /** On a year's profit. */
  performanceFee: number;
}

/** All that decides one run. Runs of one seed and number meet the same shocks under every rule. */
export interface Trial {
  rule: Rule;
  parameters: Parameters;
  seed: number;
  /** From 1. */
  run: number;
}

/** A position of `exposure` times wealth, which is negative when short, as leverage: (3) and (4). */
export function leverageOf(exposure: number): number {
  return exposure < 0 ? 1 - exposure : exposure;
}
