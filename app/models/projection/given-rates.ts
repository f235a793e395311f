// Loss rates that the user gives, by class and if wanted by period and bank.
import { listed } from '../../display/format.ts';
import { usageProblem } from '../../errors.ts';
import type { Dataset } from '../../series/dataset.ts';
import { ALL_LOANS, ASSETS, classNamed, type LossTable } from '../../series/documents-projection.ts';
import { classAmong, standIns } from './classes.ts';
import { editedCell } from './economy.ts';
import { loanClassesIn } from './position.ts';
import { filled, LOOK_AHEAD, type ClassRates, type RateSource } from './rates.ts';

export function classesHeld(data: Dataset): Set<string> {
  return new Set([
    ...loanClassesIn(data.measures).map((measure) => measure.slice('loans_'.length)),
    ALL_LOANS,
    ASSETS,
  ]);
}

/** For a class that an option names: a slip of the hand must not become a loss of zero. */
export function requireClass(data: Dataset, option: string, name: string): string {
  const held = classesHeld(data);
  const found = classAmong(held, classNamed(name));
  if (found) return found;
  throw usageProblem(
    `The option ${option} names "${name}", which is no class of loans: the workspace has ${listed([...held])}.`,
  );
}

export function typedTable(data: Dataset, rates: Record<string, number>): LossTable {
  const rows = Object.entries(rates).map(([name, rate]) => ({
    loanClass: requireClass(data, 'loss_rates', name),
    rates: [rate],
  }));
  return { type: 'losses', rows };
}

export const periodsIn = ({ rows }: LossTable): number => rows[0]?.rates.length ?? 1;

/** An edit sets the rate for every bank that has none of its own. */
export function withEditedRates(table: LossTable, edits: Record<string, number>, data: Dataset): LossTable {
  const rows = structuredClone(table.rows);
  const held = classesHeld(data);
  for (const [key, rate] of Object.entries(edits)) {
    const [name, period] = editedCell(key, periodsIn(table), 1);
    if (Math.abs(rate) > 1)
      throw usageProblem(`The option edits gives ${key} a loss of more than 100%: 0.08 is 8%.`);
    const general = rows.filter(({ bank }) => !bank);
    const named = general.find((own) => own.loanClass === classNamed(name));
    const loanClass = named?.loanClass ?? requireClass(data, 'edits', name);
    let row = named ?? general.find((own) => classAmong(held, own.loanClass) === loanClass);
    if (!row) rows.push((row = { loanClass, rates: filled(periodsIn(table), 0) }));
    row.rates[period - 1] = rate;
  }
  return { ...table, rows };
}

export interface GivenRates {
  ratesOf: RateSource;
  /** Names in the table that fit nothing in the workspace. */
  unknownBanks: string[];
  unknownClasses: string[];
}

/** Each period's loss is spread evenly over its quarters. Nothing is lost after the horizon. */
export function givenRates(table: LossTable, horizon: number, data: Dataset): GivenRates {
  const each = table.quartersEach ?? horizon;
  const held = classesHeld(data);
  const calm = filled(horizon + LOOK_AHEAD, 0);
  const names = [...new Set(table.rows.flatMap(({ bank }) => bank ?? []))];
  const byIdentifier = new Map(
    names.length
      ? data.firms.flatMap((firm) => Object.values(firm.identifiers).map((id) => [id, firm] as const))
      : [],
  );
  const keys = new Map(names.map((name) => [name, (byIdentifier.get(name) ?? data.entity(name))?.key]));
  const byBank = new Map<string | undefined, Map<string, ClassRates>>();
  const unknownClasses = new Set<string>();
  for (const { bank, loanClass, rates } of table.rows) {
    const [key, known] = [bank && keys.get(bank), classAmong(held, loanClass)];
    if (!known) unknownClasses.add(loanClass);
    if (!known || (bank && !key)) continue;
    const stressed = calm.map((_, at) => (at < horizon ? rates[Math.floor(at / each)] / each : 0));
    byBank.set(
      key,
      (byBank.get(key) ?? new Map<string, ClassRates>()).set(known, { calm, stressed, given: true }),
    );
  }
  const general = byBank.get(undefined);
  return {
    ratesOf({ entity }, loanClass) {
      const own = byBank.get(entity.key);
      for (const name of standIns(loanClass)) {
        const rates = own?.get(name) ?? general?.get(name);
        if (rates) return rates;
      }
      return undefined;
    },
    unknownBanks: names.filter((name) => !keys.get(name)),
    unknownClasses: [...unknownClasses],
  };
}
