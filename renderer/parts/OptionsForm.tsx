import type { ReactNode } from 'react';
import {
  applies,
  type OptionSpec,
  type OptionSpecs,
  type OptionValue,
  type OptionValues,
  type Range,
  type Source,
} from '../../app/results/options.ts';
import { DateInput, Field, NumberInput, NumberListInput, OptionalNumberInput } from './inputs.tsx';
import { Checkbox, ManyPicker, Select, useChoices } from './pickers.tsx';

interface ControlProps<Value> {
  id: string;
  value: Value;
  onChange(value: OptionValue): void;
}

function NameControl({
  source,
  value,
  onChange,
  id,
  blank = 'Default',
}: ControlProps<string | null> & { source: Source; blank?: string }): ReactNode {
  return (
    <Select
      id={id}
      choices={useChoices(source)}
      value={value}
      blank={blank}
      onChange={(name) => onChange(name || null)}
    />
  );
}

function NamesControl({
  source,
  value,
  onChange,
  id,
}: ControlProps<string[]> & { source: Source }): ReactNode {
  return <ManyPicker id={id} choices={useChoices(source)} values={value} onChange={onChange} />;
}

function OverridesControl({
  range,
  value,
  onChange,
  id,
}: ControlProps<Record<string, number>> & { range: Range }): ReactNode {
  const first = Math.min(range.max, Math.max(range.min, 0.05));
  return (
    <ManyPicker
      id={id}
      choices={[...useChoices('group'), ...useChoices('firm')]}
      values={Object.keys(value)}
      onChange={(names) => onChange(Object.fromEntries(names.map((name) => [name, value[name] ?? first])))}
      beside={(name, label) => (
        <NumberInput
          label={label}
          range={range}
          value={value[name]}
          onChange={(own) => onChange({ ...value, [name]: own })}
        />
      )}
    />
  );
}

/** The casts hold because values come from the option's default, or from this same control. */
function Control({
  spec,
  value,
  ...props
}: ControlProps<OptionValue> & { spec: Exclude<OptionSpec, { kind: 'boolean' | 'choices' }> }): ReactNode {
  switch (spec.kind) {
    case 'number':
      return spec.default === null ? (
        <OptionalNumberInput {...props} range={spec} value={value as number | null} />
      ) : (
        <NumberInput {...props} range={spec} value={value as number} />
      );
    case 'numbers':
      return <NumberListInput {...props} range={spec} value={value as number[]} />;
    case 'overrides':
      return <OverridesControl {...props} range={spec} value={value as Record<string, number>} />;
    case 'choice':
      return <Select {...props} choices={spec.choices} value={value as string} />;
    case 'date':
      return <DateInput {...props} value={value as string | null} />;
    case 'name':
      return (
        <NameControl {...props} source={spec.source} blank={spec.blank} value={value as string | null} />
      );
    case 'names':
      return <NamesControl {...props} source={spec.source} value={value as string[]} />;
  }
}

function OptionField({
  spec,
  value,
  onChange,
}: Omit<ControlProps<OptionValue>, 'id'> & { spec: OptionSpec }): ReactNode {
  if (spec.kind === 'boolean')
    return (
      <div className="field">
        <Checkbox label={spec.label} checked={value === true} onChange={onChange} />
        <p className="help">{spec.help}</p>
      </div>
    );
  if (spec.kind !== 'choices')
    return (
      <Field
        label={spec.label}
        help={spec.assumption ? `${spec.help} It holds for the whole workspace.` : spec.help}
      >
        {(id) => <Control id={id} spec={spec} value={value} onChange={onChange} />}
      </Field>
    );
  const chosen = value as string[];
  const toggle = (toggled: string, on: boolean): void =>
    onChange(
      spec.choices
        .map((choice) => choice.value)
        .filter((each) => (each === toggled ? on : chosen.includes(each))),
    );
  return (
    <fieldset className="field">
      <legend>{spec.label}</legend>
      {spec.choices.map((choice) => (
        <Checkbox
          key={choice.value}
          label={choice.label}
          checked={chosen.includes(choice.value)}
          onChange={(on) => toggle(choice.value, on)}
        />
      ))}
      <p className="help">{spec.help}</p>
    </fieldset>
  );
}

interface Props {
  specs: OptionSpecs;
  values: OptionValues;
  onChange(name: string, value: OptionValue): void;
}

/** A form drawn from an analysis's declaration, with the advanced options folded away. */
export function OptionsForm({ specs, values, onChange }: Props): ReactNode {
  const fields = (advanced: boolean): ReactNode[] =>
    Object.entries(specs)
      .filter(([, spec]) => !!spec.advanced === advanced && !spec.typed && applies(spec, values))
      .map(([name, spec]) => (
        <OptionField
          key={name}
          spec={spec}
          value={values[name]}
          onChange={(value) => onChange(name, value)}
        />
      ));
  return (
    <>
      {fields(false)}
      {fields(true).length > 0 && (
        <details>
          <summary>Advanced</summary>
          {fields(true)}
        </details>
      )}
    </>
  );
}
