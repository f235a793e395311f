// Loss rates that the user gives, by class and if wanted by period and bank.
import { listed } from '../../display/format.ts';
import { dataProblem, usageProblem } from '../../errors.ts';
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
    const rowFor = (wanted: string): (typeof rows)[number] | undefined =>
      general.find((own) => classAmong(held, own.loanClass) === wanted);
    let row = named ?? rowFor(loanClass);
    if (!row) {
      // Its other periods keep the rates that it had from another class.
      const before = standIns(loanClass).map(rowFor).find(Boolean)?.rates ?? filled(periodsIn(table), 0);
      rows.push((row = { loanClass, rates: [...before] }));
    }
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

/** A key comes first, since one bank's RSSD number may be another's certificate. */
function keyNamed(name: string, data: Dataset): string | undefined {
  const named = data.entity(name);
  if (named) return named.key;
  const fits = data.firms.filter(({ identifiers }) => Object.values(identifiers).includes(name));
  if (fits.length > 1)
    throw dataProblem(
      `The loss rates name the bank "${name}", which fits ${listed(fits.map((firm) => firm.name))}: give its key or its name.`,
    );
  return fits.at(0)?.key;
}

/** Each period's loss is spread evenly over its quarters. Nothing is lost after the horizon. */
export function givenRates(table: LossTable, horizon: number, data: Dataset): GivenRates {
  const each = table.quartersEach ?? horizon;
  const held = classesHeld(data);
  const calm = filled(horizon + LOOK_AHEAD, 0);
  const names = [...new Set(table.rows.flatMap(({ bank }) => bank ?? []))];
  const keys = new Map(names.map((name) => [name, keyNamed(name, data)]));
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
