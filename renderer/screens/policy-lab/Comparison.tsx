import { memo, type ReactNode } from 'react';
import type { Table } from '../../../app/results/result.ts';
import type { Run } from '../../../app/results/run.ts';
import { Grid } from '../../parts/Grid.tsx';
import { Charts, Figures, Findings } from '../../parts/ResultView.tsx';
import type { RowAction } from '../../parts/grid-columns.tsx';
import { setOption } from '../../service/runs.ts';
import { goTo } from '../../shell/navigation.ts';

const OPEN_RUN: RowAction[] = [
  {
    label: 'Open run',
    perform({ policy, max_leverage }) {
      setOption('leverage-cycle', 'run_policy', policy);
      setOption('leverage-cycle', 'run_max_leverage', max_leverage);
      goTo('policy-lab', 'single');
    },
  },
];

/** A table of sentences, which a grid would cut short. */
function Sentences({ table: { title, note, columns, rows } }: { table: Table }): ReactNode {
  return (
    <section className="card">
      <div className="card-head">
        <h2>{title}</h2>
      </div>
      <table className="plain">
        <thead>
          <tr>
            {columns.map(({ key, label }) => (
              <th key={key}>{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {columns.map(({ key }) => (
                <td key={key}>{row[key]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="note">{note}</p>
    </section>
  );
}

export const Comparison = memo(function Comparison({ run }: { run: Run }): ReactNode {
  const { figures, findings, charts, tables } = run.result;
  const [comparison, preferences, paper] = tables;
  return (
    <>
      <Figures figures={figures} />
      <Findings findings={findings} />
      <Charts charts={charts.slice(0, 2)} currency={null} />
      <section className="card">
        <Grid table={comparison} actions={OPEN_RUN} visibleRows={24} />
      </section>
      <Charts charts={charts.slice(2)} currency={null} />
      <section className="card">
        <Grid table={preferences} />
      </section>
      <Sentences table={paper} />
    </>
  );
});
