import { memo, useMemo, useState, type ReactNode } from 'react';
import { exclusionsTable } from '../../app/display/exclusions.ts';
import type { Chart } from '../../app/results/chart.ts';
import type { Finding, KeyFigure, Row } from '../../app/results/result.ts';
import type { Run } from '../../app/results/run.ts';
import { ChartCard } from './ChartCard.tsx';
import { Exclusions } from './Exclusions.tsx';
import { ExplainDialog } from './ExplainDialog.tsx';
import { Prose } from './Prose.tsx';
import { ResultGrid } from './ResultGrid.tsx';
import { Tabs } from './Tabs.tsx';
import { ToneIcon } from './ToneIcon.tsx';

export function Figures({ figures }: { figures: KeyFigure[] }): ReactNode {
  if (figures.length === 0) return null;
  return (
    <dl className="figures">
      {figures.map(({ label, value, note, tone = 'neutral' }) => (
        <div key={label} className="card">
          <dt>{label}</dt>
          <dd className={`value ${tone}${value.length > 15 ? ' long' : ''}`}>{value}</dd>
          {note && (
            <dd className="note">
              <Prose text={note} />
            </dd>
          )}
        </div>
      ))}
    </dl>
  );
}

export function Findings({ findings }: { findings: Finding[] }): ReactNode {
  if (findings.length === 0) return null;
  return (
    <ul className="card findings" aria-label="Findings">
      {findings.map(({ text, tone }, index) => (
        <li key={index}>
          <ToneIcon tone={tone} /> <Prose text={text} />
        </li>
      ))}
    </ul>
  );
}

export function Charts({ charts, currency }: { charts: Chart[]; currency: string | null }): ReactNode {
  if (charts.length === 0) return null;
  return (
    <div className="charts">
      {charts.map((chart) => (
        <ChartCard key={chart.name} chart={chart} currency={currency} />
      ))}
    </div>
  );
}

export function Tables({
  run,
  explains,
  wraps,
}: {
  run: Run;
  explains?: boolean;
  wraps?: boolean;
}): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const [explained, setExplained] = useState<Row>();
  const tables = useMemo(
    () => [...run.result.tables, ...(run.result.exclusions.length ? [exclusionsTable(run)] : [])],
    [run],
  );
  const actions = useMemo(() => [{ label: 'Explain', perform: setExplained }], []);
  const table = tables.find(({ name }) => name === chosen) ?? tables[0];
  const row = explained ? tables[0].rows.indexOf(explained) : -1;
  return (
    <section className="card">
      {tables.length > 1 && (
        <Tabs
          label="Tables"
          tabs={tables.map(({ name, title }) => ({ value: name, label: title }))}
          current={table.name}
          onChange={setChosen}
        />
      )}
      {table.name === 'exclusions' ? (
        <Exclusions run={run} />
      ) : (
        <ResultGrid
          key={table.name}
          table={table}
          currency={run.currency}
          names={run.names}
          wraps={wraps}
          actions={explains && table === tables[0] ? actions : undefined}
        />
      )}
      {row >= 0 && <ExplainDialog run={run} row={row} onClose={() => setExplained(undefined)} />}
    </section>
  );
}

/** Findings first, then charts and grids. The main table comes after the leading charts. */
export const ResultView = memo(function ResultView({
  run,
  explains,
}: {
  run: Run;
  explains?: boolean;
}): ReactNode {
  const { figures, findings, charts } = run.result;
  const leading = charts[0]?.wide || charts[1]?.wide ? 1 : 2;
  return (
    <>
      <Figures figures={figures} />
      <Findings findings={findings} />
      <Charts charts={charts.slice(0, leading)} currency={run.currency} />
      <Tables run={run} explains={explains} />
      <Charts charts={charts.slice(leading)} currency={run.currency} />
    </>
  );
});
