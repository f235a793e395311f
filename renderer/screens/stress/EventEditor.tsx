import { useState, type ReactNode } from 'react';
import { listed } from '../../../app/display/format.ts';
import { BOOK, STRESS_EVENT } from '../../../app/series/documents.ts';
import { DocumentEditor, useDocuments } from '../../parts/DocumentEditor.tsx';
import { DateInput, Field } from '../../parts/inputs.tsx';
import { useChoices } from '../../parts/pickers.tsx';
import { call } from '../../service/client.ts';
import { messageOf } from '../../service/notices.ts';
import { AssetValues, blankRows, filledIn } from './AssetValues.tsx';
import { forget } from './forget.ts';
import type { ValuesByAsset } from './pasted.ts';

const RETURN = { min: -1, max: 100, unit: 'fraction' };

/** The assets' own returns in a period, as the trading book's option of an extra event cuts them. */
async function returnsBetween(assets: string[], eventFrom: string, eventTo: string): Promise<ValuesByAsset> {
  const options = {
    assets,
    weights: { [assets[0]]: 1 },
    min_weight: 0,
    event_from: eventFrom,
    event_to: eventTo,
  };
  const { result } = await call('runAnalysis', { analysis: 'trading-book', options });
  const rows = result.tables.find(({ name }) => name === 'events')?.rows ?? [];
  const cut = rows.filter(({ event }) => event === rows[rows.length - 1].event);
  return Object.fromEntries(
    cut.map((row) => [row.asset, row.return === null ? null : Number(Number(row.return).toFixed(8))]),
  );
}

function PeriodCutter({
  assets,
  onCut,
}: {
  assets: string[];
  onCut(returns: ValuesByAsset): void;
}): ReactNode {
  const [from, setFrom] = useState<string | null>(null);
  const [to, setTo] = useState<string | null>(null);
  const [fault, setFault] = useState<string>();
  const cut = async (): Promise<void> => {
    if (!from || !to || to <= from) return setFault('Give a start, and a later end.');
    if (assets.length === 0) return setFault('Add the assets first.');
    const returns = await returnsBetween(assets, from, to);
    if (Object.values(returns).every((each) => each === null))
      return setFault('No return of these assets ends within that period.');
    setFault(undefined);
    onCut(returns);
  };
  return (
    <div>
      <div className="period-cutter">
        <Field label="From the close on">
          {(id) => <DateInput id={id} value={from} onChange={setFrom} />}
        </Field>
        <Field label="To the close on">{(id) => <DateInput id={id} value={to} onChange={setTo} />}</Field>
        <button onClick={() => void cut().catch((error: unknown) => setFault(messageOf(error)))}>
          Fill in from this period
        </button>
      </div>
      {fault && (
        <p className="invalid" role="alert">
          {fault}
        </p>
      )}
    </div>
  );
}

export function EventEditor({ onClose }: { onClose(): void }): ReactNode {
  const [saved, books, assets] = [useDocuments(STRESS_EVENT), useDocuments(BOOK), useChoices('quoted')];
  if (!saved || !books) return null;
  const known = [
    ...saved.map(({ body }) => body.returns),
    ...books.map(({ body }) => body.positions),
  ].flatMap(Object.keys);
  const bodyOf = (returns: ValuesByAsset): { returns: Record<string, number> } | string => {
    const empty = Object.keys(returns).filter((key) => returns[key] === null);
    const names = empty.map((key) => assets.find(({ value }) => value === key)?.label ?? key);
    if (empty.length) return `Give a return for ${listed(names, 2)}; an empty cell is not zero.`;
    return Object.keys(returns).length ? { returns: filledIn(returns) } : 'Add at least one asset.';
  };
  return (
    <DocumentEditor
      title="Stress events"
      noun="event"
      kind={STRESS_EVENT}
      saved={saved}
      first={saved.at(0)?.name}
      blank={blankRows(known, assets)}
      draftOf={({ returns }): ValuesByAsset => ({ ...blankRows(known, []), ...returns })}
      bodyOf={bodyOf}
      onDeleted={(name) => forget(name, ['trading-book', 'limit-audit'], ['events'])}
      onClose={onClose}
    >
      {(returns, setReturns) => (
        <>
          <PeriodCutter assets={Object.keys(returns)} onCut={setReturns} />
          <AssetValues
            heading="Return in the event"
            range={RETURN}
            assets={assets}
            values={returns}
            onChange={setReturns}
          />
        </>
      )}
    </DocumentEditor>
  );
}
