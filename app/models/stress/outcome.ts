import { countedInTotals } from '../../bank/banks.ts';
import type { Gap } from '../../bank/gap.ts';
import { RATIO_IDS, type RatioId, type Ratios } from '../../bank/ratios.ts';
import { sum } from '../../math/statistics.ts';
import { failed } from '../../outcome.ts';
import type { Named } from '../../series/catalog.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Scenario } from '../../series/documents.ts';
import type { Entity } from '../../series/entities.ts';
import type { StressedBank } from './banks.ts';
import { afterLoss } from './capital.ts';
import { lossTo, shocksUnder, type Beta, type Replay, type Shock } from './shock.ts';
import { standingOf, type Standing } from './standing.ts';

/** One bank, before and after. */
export interface BankOutcome {
  entity: Entity;
  bank: StressedBank;
  beta: Beta;
  shock: Shock;
  /** What comes off the capital of each ratio; absent where its filing gives no size. */
  losses: Partial<Record<RatioId, number>>;
  /** The loss on the books: that to book equity, else to regulatory capital, else to the market value. */
  loss: number;
  before: Standing;
  after: Standing;
}

/** What stays the same from one scenario to the next. */
export interface Setting {
  data: Dataset;
  betas: Map<StressedBank, Beta>;
  bookLimit: number;
  passThrough: number;
}

export interface StressOutcome {
  scenario: Named<Scenario>;
  replay: Replay | undefined;
  /** By capital needed, then by loss. */
  banks: BankOutcome[];
  /** Those that add up to the sector: never both a bank and its parent. */
  counted: BankOutcome[];
  gaps: Map<string, Gap>;
  breaching: number;
  capitalNeeded: number;
  loss: number;
}

export function underShock(
  bank: StressedBank,
  shock: Shock,
  rwaGrowth: number,
  { bookLimit, passThrough }: Pick<Setting, 'bookLimit' | 'passThrough'>,
): Omit<BankOutcome, 'beta'> {
  const losses: BankOutcome['losses'] = {};
  const stressed: Ratios = {};
  const unsized: RatioId[] = [];
  for (const id of RATIO_IDS) {
    const ratio = bank.ratios[id];
    if (!ratio) continue;
    const loss = lossTo(id, ratio, shock, passThrough);
    if (loss === undefined) unsized.push(id);
    else losses[id] = loss;
    stressed[id] = afterLoss(
      id,
      ratio,
      loss ?? lossTo(id, ratio, { ...shock, assetLoss: 0 }, passThrough) ?? 0,
      rwaGrowth,
    );
  }
  return {
    entity: bank.entity,
    bank,
    shock,
    losses,
    loss: losses.book ?? Object.values(losses)[0],
    before: standingOf(bank, bank.ratios, bookLimit),
    after: standingOf(bank, stressed, bookLimit, unsized),
  };
}

export function runScenario(scenario: Named<Scenario>, setting: Setting): StressOutcome {
  const { data, betas } = setting;
  const { byBank, replay } = shocksUnder(scenario, data, betas);
  const banks: BankOutcome[] = [];
  const gaps = new Map<string, Gap>();
  for (const [bank, shock] of byBank) {
    if (failed(shock)) gaps.set(bank.entity.key, shock);
    else
      banks.push({
        ...underShock(bank, shock, scenario.rwaGrowth ?? 0, setting),
        beta: betas.get(bank) as Beta,
      });
  }
  banks.sort(
    (a, b) =>
      b.after.capitalNeeded - a.after.capitalNeeded ||
      b.loss - a.loss ||
      (a.entity.key < b.entity.key ? -1 : 1),
  );
  const counted = countedInTotals(data, banks);
  return {
    scenario,
    replay,
    banks,
    counted,
    gaps,
    breaching: banks.filter(({ after }) => after.breaches.length).length,
    capitalNeeded: sum(counted.map(({ after }) => after.capitalNeeded)),
    loss: sum(counted.map(({ loss }) => loss)),
  };
}
