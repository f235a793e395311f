import type { OptionSpec, OptionValue, Range } from '../results/options.ts';
import { plainPercent } from './format.ts';

function withUnit(value: number, { unit }: Range): string {
  if (unit === 'fraction') return plainPercent(value);
  const shown = Number.isInteger(value) ? value : Number(value.toPrecision(6));
  // A limit such as 100/3 is shown as in the tables.
  if (unit === 'times') return `${shown === value ? shown : Number(value.toPrecision(3))}×`;
  return unit ? `${shown} ${value === 1 ? unit.replace(/s$/, '') : unit}` : String(shown);
}

/** An option's value in words, for a reader who has not seen the form. */
export function describeOption(spec: OptionSpec, value: OptionValue): string {
  if (value === null) return 'not set';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  const describe = (item: string | number): string => {
    if (typeof item === 'number') return 'min' in spec ? withUnit(item, spec) : String(item);
    return ('choices' in spec && spec.choices.find((choice) => choice.value === item)?.label) || item;
  };
  if (typeof value !== 'object') return describe(value);
  const items = Array.isArray(value)
    ? value.map(describe)
    : Object.entries(value).map(([name, item]) => `${name} ${describe(item)}`);
  return items.join(', ') || 'none';
}
