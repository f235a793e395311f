import { Pencil } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Choice } from '../../../../app/results/options.ts';
import type { Run } from '../../../../app/results/run.ts';
import {
  ECONOMIC_HISTORY,
  PROJECTION_SCENARIO,
  REPLAY_NAME,
  TYPED_RATES,
} from '../../../../app/series/documents-projection.ts';
import type { TabProps } from '../../../parts/AnalysisTabs.tsx';
import { AnalysisView } from '../../../parts/AnalysisView.tsx';
import { useDocuments } from '../../../parts/DocumentEditor.tsx';
import { ResultView } from '../../../parts/ResultView.tsx';
import { TemplateButton } from '../../../parts/TemplateButton.tsx';
import { Field } from '../../../parts/inputs.tsx';
import { ManyPicker, Select } from '../../../parts/pickers.tsx';
import { useWorkspace } from '../../../service/queries.ts';
import { setOption, useOptions } from '../../../service/runs.ts';
import { PathEditor } from './PathEditor.tsx';
import { chooseScenario, PROJECTION } from './choices.ts';
import type { Numbers } from './draft.ts';
import './projection.css';

const choicesOf = (names: string[]): Choice[] =>
  [...new Set(names)].map((name) => ({ value: name, label: name }));

function Drivers({ chosen }: { chosen: string[] }): ReactNode {
  const variables = useDocuments(ECONOMIC_HISTORY)?.flatMap(({ body }) => Object.keys(body.variables)) ?? [];
  return (
    <Field label="Variables to estimate on" help="By default, unemployment and property prices.">
      {(id) => (
        <ManyPicker
          id={id}
          choices={choicesOf(variables)}
          values={chosen}
          onChange={(names) => setOption(PROJECTION, 'drivers', names)}
        />
      )}
    </Field>
  );
}

export function ProjectionView({ info }: TabProps): ReactNode {
  const [editing, setEditing] = useState(false);
  const saved = useDocuments(PROJECTION_SCENARIO) ?? [];
  const values = useOptions(info);
  const hasLoans = !!useWorkspace()?.measures.includes('loans');
  // The form's own list would lack the scenarios that are not stored.
  const inForm = useMemo(
    () => ({ ...info, options: { ...info.options, scenario: { ...info.options.scenario, typed: true } } }),
    [info],
  );
  const isTyped = Object.keys(values.loss_rates as Numbers).length > 0;
  const choose = (name: string): void => {
    chooseScenario(name || null);
    if (name === TYPED_RATES) setEditing(true);
  };
  const tools = (
    <>
      <Field label="Scenario" help="Import the Fed’s files or a sheet of loss rates to add more.">
        {(id) => (
          <Select
            id={id}
            blank={saved.some(({ own }) => !own) ? 'The most severe imported' : `Default: ${REPLAY_NAME}`}
            choices={choicesOf([...saved.map(({ name }) => name), REPLAY_NAME, TYPED_RATES])}
            value={isTyped ? TYPED_RATES : (values.scenario as string | null)}
            onChange={choose}
          />
        )}
      </Field>
      <div className="editor-buttons">
        <button aria-expanded={editing} onClick={() => setEditing(!editing)}>
          <Pencil size={13} aria-hidden /> Edit the scenario
        </button>
      </div>
      {!hasLoans && (
        <div>
          <p className="note">
            Loans and income come from FR Y-9C and Call Report files, or from this template.
          </p>
          <TemplateButton name="filings" className="quiet" />
        </div>
      )}
      {values.calibration === 'own' && <Drivers chosen={values.drivers as string[]} />}
    </>
  );
  // Until a newly chosen scenario has run, the result holds the paths of the last one.
  const isChosen = ({ options }: Run): boolean =>
    options.scenario === values.scenario &&
    JSON.stringify(options.loss_rates) === JSON.stringify(values.loss_rates);
  return (
    <AnalysisView
      info={inForm}
      tools={tools}
      renderRun={(run) => (
        <>
          {editing && isChosen(run) && (
            <PathEditor
              key={String(values.scenario) + isTyped}
              run={run}
              edits={values.edits as Numbers}
              effects={values.effects as Numbers}
              saved={saved}
              onClose={() => setEditing(false)}
            />
          )}
          <ResultView run={run} explains={info.explains} />
        </>
      )}
    />
  );
}
