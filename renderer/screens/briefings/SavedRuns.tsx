import { ArrowLeft } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { listed } from '../../../app/display/format.ts';
import { describeOption } from '../../../app/display/options.ts';
import { respelled, type Choice, type OptionSpec, type OptionValue } from '../../../app/results/options.ts';
import type { Row, Table } from '../../../app/results/result.ts';
import type { OutputOf } from '../../../app/service/api.ts';
import { Dialog } from '../../parts/Dialog.tsx';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { Grid } from '../../parts/Grid.tsx';
import { useChoices } from '../../parts/pickers.tsx';
import { ProgressBar } from '../../parts/ProgressBar.tsx';
import { Findings, ResultView } from '../../parts/ResultView.tsx';
import { ExportButtons } from '../../parts/RunBar.tsx';
import { call } from '../../service/client.ts';
import { attempt } from '../../service/notices.ts';
import { useCall } from '../../service/queries.ts';
import type { ListedAnalysis } from '../../service/runs.ts';
import { useWork } from '../../service/work.ts';

function runsTable(runs: OutputOf<'listRuns'>, analyses: ListedAnalysis[], firms: Choice[]): Table {
  const inWords = (spec: OptionSpec, value: OptionValue): string =>
    (spec.kind === 'name' && spec.source === 'firm' && firms.find((firm) => firm.value === value)?.label) ||
    describeOption(spec, value);
  return {
    name: 'saved-runs',
    title: 'Saved runs',
    note: 'A saved run keeps its result, its options and the imports that it used, even those since undone or revised.',
    columns: [
      { key: 'run', label: 'Run', format: 'integer' },
      { key: 'analysis', label: 'Analysis', format: 'text' },
      { key: 'as_of', label: 'As of', format: 'date' },
      { key: 'options', label: 'Options changed', format: 'text' },
      { key: 'saved_at', label: 'Saved (UTC)', format: 'text' },
      { key: 'version', label: 'Version', format: 'text' },
    ],
    rows: runs.map(({ id, analysis, asOf, options: saved, savedAt, version }) => {
      const info = analyses.find(({ name }) => name === analysis);
      const options = respelled(info?.options ?? {}, saved);
      const changed = Object.entries(info?.options ?? {}).filter(
        ([name, spec]) => name in options && JSON.stringify(options[name]) !== JSON.stringify(spec.default),
      );
      return {
        run: id,
        analysis: info?.title ?? analysis,
        as_of: asOf,
        options:
          changed.map(([name, spec]) => `${spec.label}: ${inWords(spec, options[name])}`).join('; ') ||
          'None',
        saved_at: savedAt.slice(0, 16).replace('T', ' '),
        version,
      };
    }),
  };
}

function SavedRun({
  id,
  analyses,
  onBack,
}: {
  id: number;
  analyses: ListedAnalysis[];
  onBack(): void;
}): ReactNode {
  const { data: run, error } = useCall('openRun', { id });
  const repeat = useWork(`repeat ${id}`, id, false, (listeners) => call('repeatRun', { id }, listeners));
  const [deleting, setDeleting] = useState(false);
  if (!run) return error && <EmptyState title="This run cannot be opened">{error.message}</EmptyState>;
  const remove = (): void => {
    onBack();
    attempt(() => call('deleteRun', { id }));
  };
  const verdicts = repeat.error ? [{ tone: 'alert' as const, text: repeat.error }] : repeat.value?.findings;
  const origin = `${run.title}${
    run.asOf
      ? ` as of ${run.asOf}, from ${listed(
          run.sources.map(({ fileName }) => fileName),
          3,
        )}`
      : ''
  }.`;
  return (
    <>
      <div className="run-bar">
        <button className="small" onClick={onBack}>
          <ArrowLeft size={14} aria-hidden /> Saved runs
        </button>
        {repeat.running ? <ProgressBar running={repeat.running} onCancel={repeat.cancel} /> : <p>{origin}</p>}
        <ExportButtons run={run} />
        <button className="small" onClick={() => setDeleting(true)}>
          Delete
        </button>
        <button className="small primary" disabled={!!repeat.running} onClick={repeat.start}>
          Run again and compare
        </button>
      </div>
      {!repeat.running && verdicts && <Findings findings={verdicts} />}
      {deleting && (
        <Dialog
          title={`Delete run ${id}?`}
          onClose={() => setDeleting(false)}
          actions={
            <button className="primary" onClick={remove}>
              Delete the run
            </button>
          }
        >
          <p>Its record of options and imports cannot be brought back. The imported data stays.</p>
        </Dialog>
      )}
      <ResultView run={run} explains={analyses.find(({ name }) => name === run.analysis)?.explains} />
    </>
  );
}

export function SavedRuns({ analyses }: { analyses: ListedAnalysis[] }): ReactNode {
  const runs = useCall('listRuns', undefined).data;
  const [opened, setOpened] = useState<number>();
  const firms = useChoices('firm');
  const table = useMemo(() => runs && runsTable(runs, analyses, firms), [runs, analyses, firms]);
  const actions = useMemo(() => [{ label: 'Open', perform: (row: Row) => setOpened(Number(row.run)) }], []);
  const list = table?.rows.length ? (
    <section className="card">
      <Grid table={table} actions={actions} />
    </section>
  ) : (
    table && (
      <EmptyState title="No saved runs yet">
        Press “Save run” above any result. Saving a briefing also saves the runs behind it.
      </EmptyState>
    )
  );
  return (
    <div className="scroll">
      {opened === undefined ? (
        list
      ) : (
        <SavedRun id={opened} analyses={analyses} onBack={() => setOpened(undefined)} />
      )}
    </div>
  );
}
