import type { ReactNode } from 'react';
import { formatAmount, formatCell, nameOf } from '../../../app/display/format.ts';
import type { Column, Row } from '../../../app/results/result.ts';
import type { Run } from '../../../app/results/run.ts';
import { Prose } from '../../parts/Prose.tsx';
import { ToneIcon } from '../../parts/ToneIcon.tsx';
import { showInstitution } from '../../shell/navigation.ts';

const MOST_SHOWN = 4;

function Badge({ column, row }: { column: Column | undefined; row: Row }): ReactNode {
  const value = column && row[column.key];
  if (!value) return null;
  return (
    <span className={`badge ${column.tones?.[String(value)] ?? ''}`}>{formatCell(value, column, {})}</span>
  );
}

/** The headline, the top of the watchlist with each bank's reasons in full, and what has changed. */
export function Attention({ run: { result, names, currency } }: { run: Run }): ReactNode {
  const [{ text, tone }] = result.findings;
  const moves = result.findings.find(({ code }) => code === 'moves');
  const [{ rows, columns }] = result.tables;
  const [tier, change] = ['tier', 'change'].map((name) => columns.find(({ key }) => key === name));
  return (
    <section className="card attention" aria-label="Who needs attention">
      <h2>
        <ToneIcon tone={tone} /> <Prose text={text} />
      </h2>
      <ol>
        {rows.slice(0, MOST_SHOWN).map((row) => (
          <li key={String(row.firm)}>
            <div className="who">
              <Badge column={tier} row={row} />
              <button className="link" onClick={() => showInstitution(String(row.firm))}>
                {nameOf(String(row.firm), names)}
              </button>
              <Badge column={change} row={row} />
              {typeof row.total_assets === 'number' && (
                <span className="note" title="Total assets">
                  {formatAmount(row.total_assets, currency)}
                </span>
              )}
            </div>
            <p className="note">
              <Prose text={`${row.reasons}.`} />
            </p>
          </li>
        ))}
      </ol>
      {moves && (
        <p className="moves">
          <Prose text={moves.text} />
        </p>
      )}
    </section>
  );
}
