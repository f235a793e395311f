import type { ReactNode } from 'react';
import { formatCell } from '../../app/display/format.ts';
import type { Run } from '../../app/results/run.ts';
import { useCall } from '../service/queries.ts';
import { Dialog } from './Dialog.tsx';

/** One row of a run's main table: the formula with its numbers, and where each input came from. */
export function ExplainDialog({ run, row, onClose }: { run: Run; row: number; onClose(): void }): ReactNode {
  const { data, error } = useCall('explainRow', { fingerprint: run.fingerprint, row });
  const { columns, rows } = run.result.tables[0];
  const subject = columns.find(({ format }) => format === 'entity') ?? columns[0];
  return (
    <Dialog
      wide
      title={`${formatCell(rows[row][subject.key], subject, run.names)}: ${run.title}, explained`}
      onClose={onClose}
    >
      {error && <p role="alert">{error.message}</p>}
      <ol className="steps">
        {data?.steps.map(({ label, formula, working }) => (
          <li key={label}>
            <strong>{label}</strong>
            <span className="formula">{formula}</span>
            <span>{working}</span>
          </li>
        ))}
      </ol>
      {!!data?.inputs.length && (
        <table className="plain">
          <thead>
            <tr>
              <th>Input</th>
              <th className="number">Value</th>
              <th>Date</th>
              <th>Source file</th>
            </tr>
          </thead>
          <tbody>
            {data.inputs.map(({ label, value, date, source }, index) => (
              <tr key={index}>
                <td>{label}</td>
                <td className="number">{value}</td>
                <td>{date}</td>
                <td>{source}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Dialog>
  );
}
