import { useId, useState, type ReactNode } from 'react';
import type { Choice, Range } from '../../../../app/results/options.ts';
import { ALL_LOANS, variableNamed, type Effect } from '../../../../app/series/documents-projection.ts';
import { NumberInput } from '../../../parts/inputs.tsx';
import { Select } from '../../../parts/pickers.tsx';
import { effectKey, type Path } from './draft.ts';

const SIZE: Range = { min: -1, max: 1, unit: 'fraction' };

interface Props {
  effects: Effect[];
  paths: Path[];
  classes: Choice[];
  /** Null takes an effect away. */
  onChange(effects: Record<string, number | null>): void;
  onNewVariable(name: string): void;
}

/** What the user's own variables do to losses. */
export function Effects({ effects, paths, classes, onChange, onNewVariable }: Props): ReactNode {
  const [name, setName] = useState('');
  const suggestions = useId();
  const add = (): void => {
    const wanted = variableNamed(name);
    const known = paths.find((path) => path.name.toLowerCase() === wanted.toLowerCase());
    if (!known) onNewVariable(wanted);
    const key = effectKey({ variable: known?.name ?? wanted, loanClass: ALL_LOANS });
    if (!effects.some((own) => effectKey(own) === key)) onChange({ [key]: 0 });
    setName('');
  };
  return (
    <>
      {effects.map((effect) => (
        <div key={effectKey(effect)} className="row effect">
          Each unit that <strong>{effect.variable}</strong> stands above today’s level adds
          <NumberInput
            label={`Effect of ${effect.variable}`}
            range={SIZE}
            value={effect.size}
            onChange={(size) => onChange({ [effectKey(effect)]: size })}
          />
          a year to losses on
          <Select
            label={`Loans that ${effect.variable} reaches`}
            choices={[
              { value: ALL_LOANS, label: 'All loans' },
              ...classes.filter(({ value }) => value !== ALL_LOANS),
            ]}
            value={effect.loanClass}
            onChange={(loanClass) =>
              onChange({ [effectKey(effect)]: null, [effectKey({ ...effect, loanClass })]: effect.size })
            }
          />
        </div>
      ))}
      <div className="row">
        <input
          aria-label="A variable of your own"
          placeholder="A variable of your own"
          list={suggestions}
          maxLength={80}
          value={name}
          onChange={({ target }) => setName(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && name.trim() && add()}
        />
        <datalist id={suggestions}>
          {paths.map((path) => !path.used && <option key={path.name} value={path.name} />)}
        </datalist>
        <button disabled={!name.trim()} onClick={add}>
          Add variable
        </button>
      </div>
    </>
  );
}
