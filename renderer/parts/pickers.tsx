import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../app/display/format.ts';
import type { Choice, Source } from '../../app/results/options.ts';
import { useCall } from '../service/queries.ts';

/** A list longer than this gets a search box, and shows only the first matches. */
const LONG_LIST = 200;

const NONE: Choice[] = [];

export function useChoices(source: Source): Choice[] {
  return useCall('listChoices', { source }).data ?? NONE;
}

interface SelectProps {
  id?: string;
  label?: string;
  choices: readonly Choice[];
  value: string | null;
  /** The text for "none"; without it, one must be chosen. */
  blank?: string;
  onChange(value: string): void;
}

export function Select({ id, label, choices, value, blank, onChange }: SelectProps): ReactNode {
  const [search, setSearch] = useState('');
  const wanted = search.toLowerCase();
  const shown = choices
    .filter((choice) => `${choice.label} ${choice.value}`.toLowerCase().includes(wanted))
    .slice(0, LONG_LIST);
  if (value && !shown.some((choice) => choice.value === value))
    shown.unshift(choices.find((choice) => choice.value === value) ?? { value, label: value });
  return (
    <>
      {choices.length > LONG_LIST && (
        <input
          type="search"
          aria-label="Search the list"
          placeholder={`Search ${counted(choices.length, 'name')}`}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      <select
        id={id}
        aria-label={label}
        value={value ?? ''}
        onChange={({ target }) => onChange(target.value)}
      >
        {blank !== undefined && <option value="">{blank}</option>}
        {shown.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
    </>
  );
}

interface ManyProps {
  id?: string;
  choices: readonly Choice[];
  values: string[];
  onChange(values: string[]): void;
  /** A control to show beside each chosen item. */
  beside?(value: string, label: string): ReactNode;
}

/** Builds a list by picking one item at a time. */
export function ManyPicker({ id, choices, values, onChange, beside }: ManyProps): ReactNode {
  return (
    <>
      {values.map((value) => {
        const label = choices.find((choice) => choice.value === value)?.label ?? value;
        return (
          <div key={value} className="picked">
            <span>{label}</span>
            {beside?.(value, label)}
            <button
              className="icon"
              aria-label={`Remove ${label}`}
              onClick={() => onChange(values.filter((other) => other !== value))}
            >
              <X size={14} />
            </button>
          </div>
        );
      })}
      <Select
        id={id}
        blank="Add…"
        value={null}
        choices={choices.filter(({ value }) => !values.includes(value))}
        onChange={(value) => value && onChange([...values, value])}
      />
    </>
  );
}

export function Checkbox({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} /> {label}
    </label>
  );
}
