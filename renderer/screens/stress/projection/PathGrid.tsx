import type { ClipboardEvent, ReactNode } from 'react';
import { NumberInput } from '../../../parts/inputs.tsx';
import { notify } from '../../../service/notices.ts';
import { readPastedPath } from '../pasted.ts';
import type { Draft, Path } from './draft.ts';

interface Props {
  paths: Path[];
  periods: Draft['periods'];
  /** The path on the chart. */
  current: Path;
  onChoose(path: Path): void;
  /** New values from one period on. */
  onChange(path: Path, from: number, values: number[]): void;
}

/** A row for each path. Several numbers pasted into a cell fill the periods from there on. */
export function PathGrid({ paths, periods, current, onChoose, onChange }: Props): ReactNode {
  const paste = (event: ClipboardEvent, path: Path, from: number): void => {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    const values = readPastedPath(text, path.range);
    if (!values) notify(`Nothing was pasted: every cell must be a valid number for ${path.label}.`);
    else if (from + values.length > periods.length)
      notify(
        `Nothing was pasted: there are ${values.length} numbers, and room for ${periods.length - from}.`,
      );
    else onChange(path, from, values);
  };
  return (
    <div className="path-grid">
      <table className="plain">
        <thead>
          <tr>
            <td />
            {periods.map(({ number, label }) => (
              <th key={number} scope="col" className="number">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {paths.map((path) => (
            <tr key={path.name} onFocus={() => onChoose(path)}>
              <th scope="row">
                <button aria-pressed={path === current} onClick={() => onChoose(path)}>
                  {path.label}
                </button>
              </th>
              {path.values.map((value, at) => (
                <td key={at} onPaste={(event) => paste(event, path, at)}>
                  <NumberInput
                    label={`${path.label}, ${periods[at].label}`}
                    range={path.range}
                    value={Number(value.toPrecision(6))}
                    onChange={(own) => onChange(path, at, [own])}
                  />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
