import { dataProblem } from '../errors.ts';
import { findNamed } from '../results/named.ts';
import type { Named } from '../series/catalog.ts';
import type { Dataset } from '../series/dataset.ts';
import type { Entity } from '../series/entities.ts';
import { forTotals } from '../series/ownership.ts';
import { acceptance, ACCEPTED_FINDING } from '../series/quality.ts';
import { remembered } from '../series/remembered.ts';
import type { BankOptions } from './assumptions.ts';
import { Bank } from './bank.ts';
import { Departures, type Departure } from './departures.ts';
import { Doubts } from './doubts.ts';
import { Filings } from './filings.ts';
import { valuesByFirm } from './names.ts';
import { RULEBOOK, type Rulebook } from './rulebook.ts';
import { ruleFinder, type RuleFinder } from './rules.ts';
import { allRulebooks, BASEL_III, US_PROMPT_CORRECTIVE_ACTION } from './shipped-rulebooks.ts';

/** All that is known of a bank up to the dataset's day. Its `Bank`s on every day share it. */
export interface BankRecord {
  data: Dataset;
  entity: Entity;
  lag: number;
  filings: Filings;
  doubts: Doubts;
  rulesFor: RuleFinder;
  ownCet1: number | undefined;
  ownLeverage: number | undefined;
  departure(): Departure | undefined;
}

/** An analysis that judges no capital needs only the lag. The last two are minimums for every bank. */
export type BankSettings = Pick<BankOptions, 'lag'> &
  Partial<BankOptions> & { min_cet1?: number | null; min_tier1_leverage?: number | null };

export function filesInTheUs({ filer, identifiers }: Entity): boolean {
  return filer !== undefined || 'rssd' in identifiers || 'fdic' in identifiers;
}

/**
 * The banks on the dataset's day: by default every firm, those that have left included.
 * Analyses that ask for every firm share them, so each bank is read and judged once.
 */
export function banksOn(data: Dataset, settings: BankSettings, entities?: readonly Entity[]): Bank[] {
  if (entities) return readBanks(data, settings, entities);
  const { lag, rulebook, min_cet1, min_tier1_leverage, min_cet1_for = {}, min_leverage_for = {} } = settings;
  const key = [lag, rulebook, min_cet1, min_tier1_leverage, min_cet1_for, min_leverage_for];
  return [...remembered(data, 'banks', key, () => readBanks(data, settings, data.firms))];
}

function readBanks(data: Dataset, settings: BankSettings, entities: readonly Entity[]): Bank[] {
  const { lag } = settings;
  const rulebooks = allRulebooks(data.documents(RULEBOOK));
  const named = (name: string): Named<Rulebook> => findNamed(rulebooks, name, 'rulebook');
  const [us, other] = [US_PROMPT_CORRECTIVE_ACTION, BASEL_III].map(({ name }) =>
    ruleFinder(named(settings.rulebook ?? name)),
  );
  const ownCet1 = valuesByFirm(data, 'min_cet1_for', settings.min_cet1_for ?? {});
  const ownLeverage = valuesByFirm(data, 'min_leverage_for', settings.min_leverage_for ?? {});
  const isAccepted = acceptance(data.documents(ACCEPTED_FINDING));
  const departures = new Departures(data, lag);
  return entities.map((entity) => {
    const { key } = entity;
    let left: { departure: Departure | undefined } | undefined;
    const record: BankRecord = {
      data,
      entity,
      lag,
      filings: new Filings(data, key),
      doubts: new Doubts(data, key, isAccepted),
      rulesFor: filesInTheUs(entity) ? us : other,
      ownCet1: ownCet1.get(key) ?? settings.min_cet1 ?? undefined,
      ownLeverage: ownLeverage.get(key) ?? settings.min_tier1_leverage ?? undefined,
      departure: () => (left ??= { departure: departures.of(entity) }).departure,
    };
    return new Bank(record, data.asOf);
  });
}

export function bankNamed(data: Dataset, settings: BankSettings, name: string): Bank {
  const entity = data.entity(name);
  if (!entity)
    throw dataProblem(`The workspace has no institution "${name}": "run institutions" lists them.`);
  return banksOn(data, settings, [entity])[0];
}

/** Those of these rows that go into a total: never both a bank and its parent. */
export function countedInTotals<Item extends { entity: Entity }>(
  data: Dataset,
  items: readonly Item[],
): Item[] {
  const counted = new Set(
    forTotals(
      data,
      items.map(({ entity }) => entity),
    ).counted,
  );
  return items.filter(({ entity }) => counted.has(entity));
}
