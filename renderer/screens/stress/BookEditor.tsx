import type { ReactNode } from 'react';
import { fixed, formatPercent } from '../../../app/display/format.ts';
import { addsUp, BOOK, STRESS_EVENT } from '../../../app/series/documents.ts';
import { DocumentEditor, useDocuments } from '../../parts/DocumentEditor.tsx';
import { Field } from '../../parts/inputs.tsx';
import { Select, useChoices } from '../../parts/pickers.tsx';
import { chosenOptions, setOption } from '../../service/runs.ts';
import { useStore } from '../../service/store.ts';
import { AssetValues, blankRows, filledIn } from './AssetValues.tsx';
import { forget } from './forget.ts';
import type { ValuesByAsset } from './pasted.ts';

const TRADING_BOOK = 'trading-book';

type Basis = 'weights' | 'amounts';
interface Book {
  basis: Basis;
  positions: Record<string, number>;
}
interface Draft {
  basis: Basis;
  positions: ValuesByAsset;
}

const BASES = {
  weights: {
    label: 'Weights that add up to 100%',
    heading: 'Weight',
    range: { min: -100, max: 100, unit: 'fraction' },
  },
  amounts: { label: 'Amounts, in millions', heading: 'Amount (millions)', range: { min: -1e9, max: 1e9 } },
};

function totalOf({ positions }: Draft): number {
  return Object.values(filledIn(positions)).reduce((total, position) => total + position, 0);
}

function bodyOf(draft: Draft): Book | string {
  const total = totalOf(draft);
  if (addsUp(draft.basis, total)) return { basis: draft.basis, positions: filledIn(draft.positions) };
  return draft.basis === 'weights'
    ? `The weights add up to ${formatPercent(total, 2)}, not 100%.`
    : 'The amounts must add up to more than zero: add the cash that backs the book.';
}

/** Amounts become shares of their total; weights become the amounts of a book worth 100. */
function rebased(draft: Draft, basis: Basis): Draft {
  const total = totalOf(draft);
  const divisor = basis === 'amounts' ? 0.01 : total > 0 ? total : 100;
  const positions = Object.entries(draft.positions).map(([key, position]) => [
    key,
    position && Number((position / divisor).toPrecision(8)),
  ]);
  return { basis, positions: Object.fromEntries(positions) };
}

export function BookEditor({ onClose }: { onClose(): void }): ReactNode {
  const [saved, events, assets] = [useDocuments(BOOK), useDocuments(STRESS_EVENT), useChoices('quoted')];
  const shown = useStore(chosenOptions)[TRADING_BOOK]?.book;
  if (!saved || !events) return null;
  const known = [
    ...events.map(({ body }) => body.returns),
    ...saved.map(({ body }) => body.positions),
  ].flatMap(Object.keys);
  return (
    <DocumentEditor<Book, Draft>
      title="Books"
      noun="book"
      kind={BOOK}
      saved={saved}
      first={typeof shown === 'string' ? shown : saved.at(0)?.name}
      blank={{ basis: 'weights', positions: blankRows(known, assets) }}
      draftOf={(body) => body}
      bodyOf={bodyOf}
      onSaved={(name) => setOption(TRADING_BOOK, 'book', name)}
      onDeleted={(name) => forget(name, [TRADING_BOOK], ['book'])}
      onClose={onClose}
    >
      {(draft, setDraft) => {
        const total = totalOf(draft);
        const foot = (
          <tr>
            <th>Total</th>
            <td className={`number value ${addsUp(draft.basis, total) ? 'good' : 'alert'}`}>
              {draft.basis === 'weights' ? formatPercent(total, 2) : fixed(total, 1)}
            </td>
            <td />
          </tr>
        );
        return (
          <>
            <Field label="Positions are" help="Short positions are negative.">
              {(id) => (
                <Select
                  id={id}
                  choices={Object.entries(BASES).map(([value, { label }]) => ({ value, label }))}
                  value={draft.basis}
                  onChange={(basis) => setDraft(rebased(draft, basis as Basis))}
                />
              )}
            </Field>
            <AssetValues
              {...BASES[draft.basis]}
              assets={assets}
              values={draft.positions}
              onChange={(positions) => setDraft({ ...draft, positions })}
              foot={foot}
            />
          </>
        );
      }}
    </DocumentEditor>
  );
}
