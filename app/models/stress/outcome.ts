import { sum } from '../../math/statistics.ts';
import { failed, type Exclusion } from '../../outcome.ts';
import type { Named } from '../../series/catalog.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Scenario } from '../../series/documents.ts';
import type { Bank } from './banks.ts';
import { retainedShare } from './buffer.ts';
import {
  capitalNeeded,
  MINIMUMS,
  ratioOf,
  stressed,
  type Cushions,
  type Floors,
  type Loss,
  type Threshold,
} from './capital.ts';
import { lossFrom, shocksUnder, type Beta, type Replay, type Shock } from './shock.ts';

export type StressStatus = 'Insolvent' | 'Breach' | 'In buffer' | 'Passes';

export interface Standing {
  status: StressStatus;
  breaches: Threshold[];
  /** Enough to regain every minimum: the same new capital counts towards each. */
  capitalNeeded: number;
  /** The share of earnings that must be retained; null without a CET1 ratio. */
  retained: number | null;
}

export function standingOf(cushions: Cushions, floors: Floors): Standing {
  const needs = MINIMUMS.map((threshold) => {
    const cushion = cushions[threshold];
    return cushion ? capitalNeeded(cushion, floors[threshold]) : 0;
  });
  const breaches = MINIMUMS.filter((_, index) => needs[index] > 0);
  const cet1 = ratioOf(cushions.cet1);
  const retained = cet1 === null ? null : retainedShare(cet1, floors.cet1);
  const equity = cushions.book ?? cushions.tier1 ?? cushions.cet1 ?? cushions.market;
  let status: Standing['status'] = retained ? 'In buffer' : 'Passes';
  if (breaches.length) status = equity && equity.capital <= 0 ? 'Insolvent' : 'Breach';
  return { status, breaches, capitalNeeded: Math.max(...needs), retained };
}

/** One bank, before and after. */
export interface BankOutcome {
  bank: Bank;
  beta: Beta;
  shock: Shock;
  loss: Loss;
  cushions: Cushions;
  before: Standing;
  after: Standing;
}

/** The minimums that the data gives, as a supervisor ranks them; but those that most banks lack come last. */
export function leadingRatios(outcomes: readonly BankOutcome[]): Threshold[] {
  const coverage = (threshold: Threshold): number =>
    outcomes.filter(({ cushions }) => cushions[threshold]).length / outcomes.length;
  return (['cet1', 'market', 'tier1', 'book'] as const)
    .filter(coverage)
    .sort((a, b) => Number(coverage(a) < 0.5) - Number(coverage(b) < 0.5));
}

/** What stays the same from one scenario to the next. */
export interface Setting {
  data: Dataset;
  betas: Map<Bank, Beta>;
  floors: Floors;
  passThrough: number;
}

export interface StressOutcome {
  scenario: Named<Scenario>;
  replay: Replay | undefined;
  /** By capital needed, then by loss. */
  banks: BankOutcome[];
  exclusions: Exclusion[];
  breaching: number;
  capitalNeeded: number;
  loss: number;
}

export function runScenario(
  scenario: Named<Scenario>,
  { data, betas, floors, passThrough }: Setting,
): StressOutcome {
  const { byBank, replay } = shocksUnder(scenario, data, betas);
  const banks: BankOutcome[] = [];
  const exclusions: Exclusion[] = [];
  for (const [bank, beta] of betas) {
    const shock = byBank.get(bank) as Shock | { reason: string };
    if (failed(shock)) {
      exclusions.push({ entity: bank.entity.key, reason: shock.reason });
      continue;
    }
    const loss = lossFrom(bank, shock, passThrough);
    const cushions = stressed(bank.cushions, loss, scenario.rwaGrowth ?? 0);
    banks.push({
      bank,
      beta,
      shock,
      loss,
      cushions,
      before: standingOf(bank.cushions, floors),
      after: standingOf(cushions, floors),
    });
  }
  banks.sort(
    (a, b) =>
      b.after.capitalNeeded - a.after.capitalNeeded ||
      b.loss.book - a.loss.book ||
      (a.bank.entity.key < b.bank.entity.key ? -1 : 1),
  );
  return {
    scenario,
    replay,
    banks,
    exclusions,
    breaching: banks.filter(({ after }) => after.breaches.length).length,
    capitalNeeded: sum(banks.map(({ after }) => after.capitalNeeded)),
    loss: sum(banks.map(({ loss }) => loss.book)),
  };
}
