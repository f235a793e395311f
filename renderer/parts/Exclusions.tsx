import { useMemo, useState, type ReactNode } from 'react';
import { exclusionsByReason, exclusionsTable } from '../../app/display/exclusions.ts';
import { counted, listed, nameOf } from '../../app/display/format.ts';
import type { Run } from '../../app/results/run.ts';
import { Grid } from './Grid.tsx';

/** A reason that more firms share is told once. */
const MOST_REPEATS = 10;
const MOST_NAMES = 3;

/** Who was left out. Each common reason is one line, so that thousands of rows do not hide the rare ones. */
export function Exclusions({ run }: { run: Run }): ReactNode {
  const [opened, setOpened] = useState<string>();
  const common = useMemo(
    () =>
      [...exclusionsByReason(run)]
        .filter(([, keys]) => keys.length > MOST_REPEATS)
        .sort((a, b) => b[1].length - a[1].length),
    [run],
  );
  const shown = common.find(([reason]) => reason === opened)?.[0];
  const table = useMemo(() => {
    const all = exclusionsTable(run);
    if (common.length === 0) return all;
    const folded = new Set<unknown>(common.map(([reason]) => reason));
    return {
      ...all,
      title: shown ? 'Left out for this reason' : 'Left out for other reasons',
      rows: all.rows.filter(({ reason }) => (shown ? reason === shown : !folded.has(reason))),
    };
  }, [run, common, shown]);
  return (
    <>
      {common.length > 0 && (
        <ul className="common-reasons" aria-label="Common reasons" tabIndex={0}>
          {common.map(([reason, keys]) => (
            <li key={reason}>
              <strong>{counted(keys.length, 'institution')}</strong>
              <div>
                {reason}
                <p className="help">
                  {listed(
                    keys.map((key) => nameOf(key, run.names)),
                    MOST_NAMES,
                  )}
                </p>
              </div>
              <button
                className="quiet"
                aria-expanded={reason === shown}
                onClick={() => setOpened(reason === shown ? undefined : reason)}
              >
                {reason === shown ? 'Hide the list' : 'List them'}
              </button>
            </li>
          ))}
        </ul>
      )}
      {table.rows.length > 0 && <Grid key={shown} table={table} names={run.names} visibleRows={12} />}
    </>
  );
}
