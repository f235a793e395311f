import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import type { Day } from '../../series/dates.ts';
import { annualisedFlow, yearFlow } from '../../series/flows.ts';
import type { Measure } from '../../series/measures.ts';

/**
 * One filing of one bank, for formulas that take many items. A missing item is NaN, which spreads
 * through the arithmetic: pass each result through `known`.
 */
export class Filing {
  readonly bank: Bank;
  readonly day: Day;
  readonly #read: Measure[] = [];

  constructor(bank: Bank, day: Day) {
    this.bank = bank;
    this.day = day;
  }

  item(measure: Measure, otherwise = NaN): number {
    return this.#noted(measure, this.bank.filings.valueOn(measure, this.day)) ?? otherwise;
  }

  /** The year to date, at a yearly rate. */
  annualised(measure: Measure, otherwise = NaN): number {
    return this.#flow(annualisedFlow, measure) ?? otherwise;
  }

  /** The last four quarters where earlier filings give them, and else as `annualised`. */
  lastYear(measure: Measure, otherwise = NaN): number {
    return this.#flow(yearFlow, measure) ?? otherwise;
  }

  /** The base of the leverage ratio: average assets, or else total assets. */
  get averageAssets(): number {
    return this.item('average_assets') || this.item('total_assets');
  }

  /** The items that have been read so far. */
  get inputs(): Input[] {
    return this.#read.map((measure) => ({ measure, day: this.day }));
  }

  #flow(over: typeof yearFlow, measure: Measure): number | undefined {
    const flow = over(this.bank.data, this.bank.key, measure, this.day);
    return this.#noted(measure, flow?.day === this.day ? flow.value : undefined);
  }

  #noted(measure: Measure, value: number | undefined): number | undefined {
    if (value !== undefined && !this.#read.includes(measure)) this.#read.push(measure);
    return value;
  }
}

export const known = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** A base that is not positive gives no ratio. */
export const over = (amount: number, base: number): number => (base > 0 ? amount / base : NaN);

/** The last usable filing that has all of these items. */
export function lastFiling(bank: Bank, ...measures: Measure[]): Filing | undefined {
  const day = bank.lastFilingWith(...measures);
  return day === undefined ? undefined : new Filing(bank, day);
}
