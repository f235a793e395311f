import type { Bank } from '../../bank/bank.ts';
import type { OrGap } from '../../bank/gap.ts';
import { failed } from '../../outcome.ts';
import { defineOptions, type Options } from '../../results/options.ts';
import type { Entity } from '../../series/entities.ts';
import { DURATIONS } from './durations.ts';
import { markedCapital, type MarkedCapital } from './marked.ts';
import { depositRun, USUAL_RUN, type DepositRun } from './run.ts';
import { loansSensitivity, securitiesSensitivity } from './shock.ts';

export const RATE_OPTIONS = defineOptions({
  rate_shock: {
    kind: 'number',
    default: 0.02,
    min: -0.05,
    max: 0.06,
    unit: 'fraction',
    label: 'Rise in rates',
    help: 'At once, and the same at every maturity.',
  },
  run_share: {
    kind: 'number',
    default: USUAL_RUN,
    min: 0,
    max: 1,
    unit: 'fraction',
    label: 'Uninsured deposits that leave',
    help: 'They are paid from cash, and then by selling securities at fair value.',
  },
  run_after_shock: {
    kind: 'boolean',
    default: false,
    label: 'The run follows the rise',
    help: 'Otherwise securities are sold at today’s fair value.',
  },
  ...DURATIONS,
});
export type RateOptions = Options<typeof RATE_OPTIONS>;

export interface RateRisk extends MarkedCapital {
  entity: Entity;
  bank: Bank;
  /** Null without repricing bands. */
  securitiesLoss: number | null;
  loansLoss: number | null;
  /** The losses come from a few broad bands. */
  coarse: boolean;
  /** Marked leverage less the shock's loss on securities. */
  shockedLeverage: number | null;
  run: DepositRun | undefined;
}

export function rateRiskOf(bank: Bank, options: RateOptions): OrGap<RateRisk> {
  const marked = bank.departure ?? markedCapital(bank);
  if (failed(marked)) return marked;
  const sensitivities = [securitiesSensitivity, loansSensitivity].map((of) => of(marked.filing, options));
  const [securitiesLoss, loansLoss] = sensitivities.map((each) =>
    each ? each.value * options.rate_shock : null,
  );
  const furtherLoss = options.run_after_shock ? securitiesLoss : 0;
  return {
    ...marked,
    entity: bank.entity,
    bank,
    securitiesLoss,
    loansLoss,
    coarse: sensitivities.some((each) => each?.coarse),
    shockedLeverage:
      securitiesLoss === null ? null : marked.markedLeverage - securitiesLoss / marked.averageAssets,
    run: furtherLoss === null ? undefined : depositRun(marked, options.run_share, furtherLoss),
  };
}
