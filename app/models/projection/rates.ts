import type { Day } from '../../series/dates.ts';
import type { Position } from './position.ts';

/** The allowance covers the losses of this many coming quarters, so rates run that far past the horizon. */
export const LOOK_AHEAD = 4;

/** A value for each coming quarter under the scenario, and with no shock at all. */
export interface Shocked {
  calm: number[];
  stressed: number[];
}

/** The share of a class that is lost in each quarter. */
export interface ClassRates extends Shocked {
  /** Stated by the user, and not worked out from the economy. */
  given: boolean;
}

/** Undefined where the scenario gives this class of this bank no rate. */
export type RateSource = (position: Position, loanClass: string) => ClassRates | undefined;

/** A multiple of the shock. At 1 it is the scenario itself, to the last digit. */
export function scaled({ calm, stressed }: Shocked, at: number, multiple: number): number {
  return multiple === 1 ? stressed[at] : calm[at] + multiple * (stressed[at] - calm[at]);
}

export const filled = (length: number, value: number): number[] => new Array<number>(length).fill(value);

/** Thousands of banks share a few classes and dates. */
export function remembered<Value>(valueOf: (loanClass: string, day: Day) => Value): typeof valueOf {
  const known = new Map<Day, Map<string, Value>>();
  return (loanClass, day) => {
    let onDay = known.get(day);
    if (!onDay) known.set(day, (onDay = new Map()));
    let value = onDay.get(loanClass);
    if (value === undefined) onDay.set(loanClass, (value = valueOf(loanClass, day)));
    return value;
  };
}
