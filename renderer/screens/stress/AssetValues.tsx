import { X } from 'lucide-react';
import { useState, type ClipboardEvent, type ReactNode } from 'react';
import { listed } from '../../../app/display/format.ts';
import type { Choice, Range } from '../../../app/results/options.ts';
import { OptionalNumberInput } from '../../parts/inputs.tsx';
import { Select } from '../../parts/pickers.tsx';
import { readPasted, type ValuesByAsset } from './pasted.ts';

/** With no more than this to choose from, a new document lists them all. */
const SHORT_LIST = 15;

/** The rows of a new book or event: the assets that other documents name, or else a short list of all. */
export function blankRows(known: string[], assets: Choice[]): ValuesByAsset {
  const keys = known.length || assets.length > SHORT_LIST ? known : assets.map(({ value }) => value);
  return Object.fromEntries(keys.map((key) => [key, null]));
}

/** Leaves out the rows that have no value. */
export function filledIn(values: ValuesByAsset): Record<string, number> {
  return Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) => (value === null ? [] : [[key, value]])),
  );
}

interface Props {
  heading: string;
  range: Range;
  assets: Choice[];
  values: ValuesByAsset;
  onChange(values: ValuesByAsset): void;
  /** A last row, such as a total. */
  foot?: ReactNode;
}

/** A number for each of some assets, typed or pasted from a spreadsheet. */
export function AssetValues({ heading, range, assets, values, onChange, foot }: Props): ReactNode {
  const [unread, setUnread] = useState<string[]>([]);
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData('text/plain');
    if (!text.includes('\t')) return;
    event.preventDefault();
    const pasted = readPasted(text, assets, range);
    setUnread(pasted.unread);
    onChange({ ...values, ...pasted.values });
  };
  return (
    <div className="stack asset-values" onPaste={paste}>
      <table className="plain">
        <thead>
          <tr>
            <th>Asset</th>
            <th className="number">{heading}</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {Object.keys(values).map((key) => {
            const label = assets.find(({ value }) => value === key)?.label ?? key;
            return (
              <tr key={key}>
                <td>{label}</td>
                <td>
                  <OptionalNumberInput
                    label={label}
                    range={range}
                    value={values[key]}
                    onChange={(value) => onChange({ ...values, [key]: value })}
                  />
                </td>
                <td>
                  <button
                    className="icon"
                    aria-label={`Remove ${label}`}
                    onClick={() =>
                      onChange(Object.fromEntries(Object.entries(values).filter(([other]) => other !== key)))
                    }
                  >
                    <X size={14} />
                  </button>
                </td>
              </tr>
            );
          })}
        </tbody>
        {foot && <tfoot>{foot}</tfoot>}
      </table>
      <div className="row">
        <Select
          label="Add an asset"
          blank="Add an asset…"
          value={null}
          choices={assets.filter(({ value }) => !Object.hasOwn(values, value))}
          onChange={(key) => key && onChange({ ...values, [key]: null })}
        />
        <p className="help">Or paste two columns from a spreadsheet: names and numbers.</p>
      </div>
      {unread.length > 0 && (
        <p className="invalid" role="alert">
          Not pasted, since the asset is unknown or the number cannot be used: {listed(unread, 6)}.
        </p>
      )}
    </div>
  );
}
