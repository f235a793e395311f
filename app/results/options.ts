import { usageProblem } from '../errors.ts';
import { isoDate, parseIsoDate, type Day } from '../series/dates.ts';
import { snakeCase } from './spelling.ts';

interface Common {
  label: string;
  help: string;
  /** Folded away in the window. */
  advanced?: boolean;
  /** Belongs to the workspace: one value reaches every analysis that takes an option of this name. */
  assumption?: boolean;
  /** Another name that a release gave it. */
  formerly?: string;
  /** Set in an editor of the window, and so not shown in the form. */
  typed?: boolean;
  /** Shown in the window only while another option has one of these values. */
  when?: { option: string; is: (string | boolean)[] };
}

export interface Range {
  min: number;
  max: number;
  /** The ends themselves are not allowed. */
  exclusive?: boolean;
  integer?: boolean;
  /** A `fraction` is typed as a percentage in the window; any other unit is a plain plural. */
  unit?: string;
}

export interface Choice<Value extends string = string> {
  value: Value;
  label: string;
}

/** What the workspace offers to choose from: entities, groups, or documents of one kind. */
export type Source = 'firm' | 'index' | 'quoted' | 'entity' | 'group' | 'rulebook' | `document:${string}`;

/** A null default means "not set": the help says what happens then. Dates are ISO text. */
export type OptionSpec = Common &
  (
    | ({ kind: 'number'; default: number | null } & Range)
    | ({ kind: 'numbers'; default: number[] } & Range)
    | ({ kind: 'overrides'; default: Record<string, number> } & Range)
    | { kind: 'choice'; default: string; choices: readonly Choice[] }
    | { kind: 'choices'; default: string[]; choices: readonly Choice[] }
    | { kind: 'boolean'; default: boolean }
    | { kind: 'date'; default: null }
    | { kind: 'name'; default: null; source: Source; blank?: string }
    | { kind: 'names'; default: string[]; source: Source }
  );

export type OptionSpecs = Record<string, OptionSpec>;
export type OptionValue = string | number | boolean | null | string[] | number[] | Record<string, number>;
export type OptionValues = Record<string, OptionValue>;

type ChoiceOf<Spec> = Spec extends { choices: readonly Choice<infer Value>[] } ? Value : never;

interface ValueByKind<Spec extends OptionSpec> {
  number: null extends Spec['default'] ? number | null : number;
  numbers: number[];
  /** By firm or group, typed as `JPM:0.1,Insurers:0.055`. */
  overrides: Record<string, number>;
  choice: ChoiceOf<Spec>;
  choices: ChoiceOf<Spec>[];
  boolean: boolean;
  date: string | null;
  name: string | null;
  names: string[];
}

/** The checked values of a set of options. */
export type Options<Specs extends OptionSpecs> = {
  -readonly [Name in keyof Specs]: ValueByKind<Specs[Name]>[Specs[Name]['kind']];
};

/** Declares options, keeping the literal types of their choices. */
export function defineOptions<const Specs extends OptionSpecs>(specs: Specs): Specs {
  return specs;
}

export const SEED_OPTION = {
  kind: 'number',
  default: 1,
  min: 0,
  max: 2 ** 31 - 1,
  integer: true,
  label: 'Random seed',
  help: 'The same seed gives the same numbers, on any number of threads.',
  advanced: true,
} as const satisfies OptionSpec;

export function describeRange({ min, max, exclusive, integer }: Range): string {
  const kind = integer ? 'a whole number' : 'a number';
  return exclusive ? `${kind} above ${min} and below ${max}` : `${kind} from ${min} to ${max}`;
}

export function inRange(value: number, { min, max, exclusive, integer }: Range): boolean {
  if (integer && !Number.isInteger(value)) return false;
  return exclusive ? value > min && value < max : value >= min && value <= max;
}

function refuse(name: string, expected: string, given: unknown): never {
  const shown = typeof given === 'string' ? `"${given}"` : JSON.stringify(given);
  throw usageProblem(`The option ${name} must be ${expected}, not ${shown}.`);
}

function readNumber(name: string, range: Range, given: unknown): number {
  let value = typeof given === 'number' ? given : NaN;
  if (typeof given === 'string' && /\d/.test(given))
    value =
      range.unit === 'fraction' && given.endsWith('%') ? Number(given.slice(0, -1)) / 100 : Number(given);
  if (inRange(value, range)) return value;
  return refuse(name, describeRange(range) + (range.unit === 'fraction' ? ' (0.08 is 8%)' : ''), given);
}

function readChoice(name: string, choices: readonly Choice[], given: unknown): string {
  const values = choices.map(({ value }) => value);
  return (
    values.find((value) => value === String(given)) ?? refuse(name, `one of ${values.join(', ')}`, given)
  );
}

function itemsOf(given: unknown): unknown[] {
  if (Array.isArray(given)) return given;
  return String(given)
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

function someItemsOf(name: string, given: unknown): unknown[] {
  const items = itemsOf(given);
  return items.length ? [...new Set(items)] : refuse(name, 'a list of at least one value', given);
}

function readOverrides(name: string, range: Range, given: unknown): Record<string, number> {
  const pairs =
    typeof given === 'object' && given
      ? Object.entries(given)
      : itemsOf(given).map(
          (item) =>
            /^(.+)[:=]([^:=]+)$/.exec(String(item))?.slice(1) ??
            refuse(name, 'a list of name:value pairs', item),
        );
  return Object.fromEntries(pairs.map(([key, value]) => [key.trim(), readNumber(name, range, value)]));
}

/** Takes a typed value from the window or a saved run, or text from the command line. */
function readOption(name: string, spec: OptionSpec, given: unknown): OptionValue {
  if (given === undefined || given === null || (given === '' && spec.default === null)) return spec.default;
  switch (spec.kind) {
    case 'number':
      return readNumber(name, spec, given);
    case 'numbers':
      return someItemsOf(name, given).map((item) => readNumber(name, spec, item));
    case 'overrides':
      return readOverrides(name, spec, given);
    case 'choice':
      return readChoice(name, spec.choices, given);
    case 'choices':
      return someItemsOf(name, given).map((item) => readChoice(name, spec.choices, item));
    case 'boolean':
      if (/^(true|yes|1)$/i.test(String(given))) return true;
      return /^(false|no|0)$/i.test(String(given)) ? false : refuse(name, 'true or false', given);
    case 'date':
      return parseIsoDate(String(given)) === undefined
        ? refuse(name, 'a date such as 2008-08-29', given)
        : String(given);
    case 'name':
      return String(given);
    case 'names':
      return itemsOf(given).map(String);
  }
}

/** The values under today's names. Older spellings are accepted, and unknown names are left as they are. */
export function respelled<Value>(specs: OptionSpecs, given: Record<string, Value>): Record<string, Value> {
  const nameOf = (typed: string): string => {
    const name = snakeCase(typed);
    if (Object.hasOwn(specs, name)) return name;
    return Object.keys(specs).find((own) => specs[own].formerly === name) ?? typed;
  };
  return Object.fromEntries(Object.entries(given).map(([typed, value]) => [nameOf(typed), value]));
}

/** Checks what was given, and fills in the defaults. */
export function readOptions<Specs extends OptionSpecs>(
  specs: Specs,
  typed: Record<string, unknown>,
): Options<Specs> {
  const given = respelled(specs, typed);
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(specs, name));
  if (unknown)
    throw usageProblem(`There is no option "${unknown}": the options are ${Object.keys(specs).join(', ')}.`);
  const values = Object.entries(specs).map(([name, spec]) => [name, readOption(name, spec, given[name])]);
  return Object.fromEntries(values) as Options<Specs>;
}

/** Whether the option has any effect, given the others. */
export function applies(spec: OptionSpec, values: OptionValues): boolean {
  return !spec.when || spec.when.is.some((value) => value === values[spec.when?.option ?? '']);
}

/** The `start` option as a day; minus infinity if it is not set. */
export function startDay(start: string | null, asOf: Day): Day {
  const day = parseIsoDate(start ?? '') ?? -Infinity;
  if (day <= asOf) return day;
  throw usageProblem(`The option start must be a date on or before ${isoDate(asOf)}, not "${start}".`);
}
