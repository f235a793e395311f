import { useId, useState, type ReactNode } from 'react';
import { asPercentage } from '../../app/display/format.ts';
import { describeRange, inRange, type Range } from '../../app/results/options.ts';
import { parseIsoDate } from '../../app/series/dates.ts';

interface FieldProps {
  label: string;
  help?: string;
  children(id: string): ReactNode;
}

/** A labelled control. `children` gets the id that the label points to. */
export function Field({ label, help, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children(id)}
      {help && <p className="help">{help}</p>}
    </div>
  );
}

interface InputProps<Value> {
  id?: string;
  /** For a control that has no `Field` around it. */
  label?: string;
  value: Value;
  onChange(value: Value): void;
}

interface ParsedProps<Value> extends InputProps<Value> {
  show(value: Value): string;
  /** Undefined for text that is not a valid value. */
  parse(text: string): Value | undefined;
  expected: string;
  unit?: string;
  placeholder?: string;
}

/** Passes on valid text only, and says what is expected while the text is not. */
function ParsedInput<Value>({
  id,
  label,
  value,
  onChange,
  show,
  parse,
  expected,
  unit,
  placeholder,
}: ParsedProps<Value>): ReactNode {
  const [draft, setDraft] = useState<string>();
  const [before, setBefore] = useState(value);
  const invalid = draft !== undefined && parse(draft) === undefined;
  const type = (text: string): void => {
    if (draft === undefined) setBefore(value);
    setDraft(text);
    const parsed = parse(text);
    if (parsed !== undefined) onChange(parsed);
  };
  // On the way to an invalid 150, a valid 15 was passed on. Nobody chose it.
  const leave = (): void => {
    if (invalid && before !== value) onChange(before);
    setDraft(undefined);
  };
  return (
    <div className="parsed-input">
      <div className="with-unit">
        <input
          id={id}
          aria-label={label}
          aria-invalid={invalid}
          placeholder={placeholder}
          autoComplete="off"
          value={draft ?? show(value)}
          onChange={({ target }) => type(target.value)}
          onBlur={leave}
        />
        {unit && <span>{unit}</span>}
      </div>
      {invalid && (
        <p className="invalid" role="alert">
          Enter {expected}.
        </p>
      )}
    </div>
  );
}

/** How numbers in a range are shown and read: a fraction is typed as a percentage. */
function notation(range: Range): Pick<ParsedProps<number>, 'show' | 'parse' | 'expected' | 'unit'> {
  const percent = range.unit === 'fraction';
  const shown = (value: number): number => (percent ? asPercentage(value) : value);
  return {
    unit: percent ? '%' : range.unit,
    expected: describeRange({ ...range, min: shown(range.min), max: shown(range.max) }),
    // A default such as 100 / 3 has endless decimals.
    show: (value) => String(shown(value)).replace(/^(-?[1-9]\d*\.\d{4})\d{8,}$/, '$1'),
    parse(text) {
      const typed = /\d/.test(text) ? Number(text.replace('−', '-')) : NaN;
      const value = percent ? Number((typed / 100).toPrecision(14)) : typed;
      return inRange(value, range) ? value : undefined;
    },
  };
}

export function NumberInput({ range, ...props }: InputProps<number> & { range: Range }): ReactNode {
  return <ParsedInput {...props} {...notation(range)} />;
}

export function OptionalNumberInput({
  range,
  ...props
}: InputProps<number | null> & { range: Range }): ReactNode {
  const one = notation(range);
  return (
    <ParsedInput
      {...props}
      {...one}
      placeholder="Not set"
      show={(value) => (value === null ? '' : one.show(value))}
      parse={(text) => (text.trim() ? one.parse(text) : null)}
    />
  );
}

export function NumberListInput({ range, ...props }: InputProps<number[]> & { range: Range }): ReactNode {
  const one = notation(range);
  const parse = (text: string): number[] | undefined => {
    const values = text
      .split(/[,;\s]+/)
      .filter(Boolean)
      .map(one.parse);
    return values.length && values.every((value) => value !== undefined) ? values : undefined;
  };
  return (
    <ParsedInput
      {...props}
      unit={one.unit}
      expected={`a list with commas, each ${one.expected}`}
      show={(values) => values.map(one.show).join(', ')}
      parse={parse}
    />
  );
}

/** Typed year first, which no locale misreads. Empty is null. */
export function DateInput(props: InputProps<string | null>): ReactNode {
  const parse = (text: string): string | null | undefined => {
    if (!text.trim()) return null;
    return parseIsoDate(text.trim()) === undefined ? undefined : text.trim();
  };
  return (
    <ParsedInput
      {...props}
      placeholder="YYYY-MM-DD"
      expected="a date such as 2008-08-29"
      show={(value) => value ?? ''}
      parse={parse}
    />
  );
}
