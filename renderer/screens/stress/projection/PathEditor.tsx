import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Run } from '../../../../app/results/run.ts';
import {
  ALL_LOANS,
  PROJECTION_SCENARIO,
  type ProjectionScenario,
} from '../../../../app/series/documents-projection.ts';
import type { InputOf } from '../../../../app/service/api.ts';
import type { Saved } from '../../../parts/DocumentEditor.tsx';
import { Select } from '../../../parts/pickers.tsx';
import { call } from '../../../service/client.ts';
import { attempt, notify } from '../../../service/notices.ts';
import { setOption } from '../../../service/runs.ts';
import { forget } from '../forget.ts';
import { Effects } from './Effects.tsx';
import { PathGrid } from './PathGrid.tsx';
import { PathPlot } from './PathPlot.tsx';
import { changeNumbers, chooseScenario, PROJECTION } from './choices.ts';
import { bodyOf, draftOf, editKey, effectKey, effectsOf, type Numbers, type Path } from './draft.ts';

/** Where a new variable starts, as an index. */
const NEW_LEVEL = 100;

interface Props {
  run: Run;
  edits: Numbers;
  effects: Numbers;
  saved: Saved<ProjectionScenario>[];
  onClose(): void;
}

/** Edits are options of the run, so the results below follow them at once, and nothing is stored until it is saved. */
export function PathEditor({ run, edits, effects: editedEffects, saved, onClose }: Props): ReactNode {
  const table = (name: string): Run['result']['tables'][number] | undefined =>
    run.result.tables.find((own) => own.name === name);
  const draft = draftOf(table('scenario')?.rows ?? [], edits);
  const stored = saved.find(({ name }) => name === draft.name);
  const effects = effectsOf(stored?.body, editedEffects).filter(
    (own) => own.size !== 0 || editedEffects[effectKey(own)] === 0,
  );
  const [chosen, setChosen] = useState<string>();
  const [name, setName] = useState(stored?.own ? draft.name : `${draft.name}, edited`);
  const [confirming, setConfirming] = useState(false);

  const paths = draft.paths.filter(
    (path) => path.used || effects.some(({ variable }) => variable === path.name),
  );
  const current = paths.find((path) => path.name === chosen) ?? paths.at(0);
  const classes = Object.entries(table('classes')?.columns[0].labels ?? {}).map(([value, label]) => ({
    value,
    label,
  }));
  const change = (path: Pick<Path, 'name'>, from: number, values: number[]): void =>
    changeNumbers(
      'edits',
      Object.fromEntries(
        values.map((value, at) => [editKey(path.name, draft.periods[from + at].number), value]),
      ),
    );
  const flat = (value: number): number[] => draft.periods.map(() => value);
  const add = (added: string, values: number[]): void => {
    change({ name: added }, 0, values);
    setChosen(added);
  };
  const isSaved = (key: string): boolean => effectsOf(stored?.body, {}).some((own) => effectKey(own) === key);
  const changeEffects = (changes: Record<string, number | null>): void =>
    changeNumbers(
      'effects',
      Object.fromEntries(
        Object.entries(changes).map(([key, size]) => [key, size ?? (isSaved(key) ? 0 : null)]),
      ),
    );

  const trimmed = name.trim();
  const save = async (): Promise<void> => {
    const body = bodyOf(draft, stored?.body, effects) as InputOf<'saveDocument'>['body'];
    await call('saveDocument', { kind: PROJECTION_SCENARIO.kind, name: trimmed, body });
    chooseScenario(trimmed);
    notify(`Saved "${trimmed}".`);
  };
  const remove = async (): Promise<void> => {
    chooseScenario(null);
    forget(draft.name, [PROJECTION], ['baseline']);
    await call('deleteDocument', { kind: PROJECTION_SCENARIO.kind, name: draft.name });
  };
  const replaces = trimmed !== draft.name && saved.some((own) => own.name === trimmed);
  return (
    <section className="card stack path-editor" aria-label="Edit the scenario">
      <div className="card-head">
        <h2>{current ? `${draft.name}: ${current.label}` : draft.name}</h2>
        <button className="icon" aria-label="Close the editor" onClick={onClose}>
          <X size={16} />
        </button>
      </div>
      {current && draft.periods.length > 1 && (
        <PathPlot
          path={current}
          periods={draft.periods}
          onChange={(at, value) => change(current, at, [value])}
        />
      )}
      {current ? (
        <PathGrid
          paths={paths}
          periods={draft.periods}
          current={current}
          onChoose={(path) => setChosen(path.name)}
          onChange={change}
        />
      ) : (
        <p className="help">
          Each bank has rates of its own, which are changed in their file. Rates added here hold for any other
          bank.
        </p>
      )}
      {draft.isEconomy ? (
        <Effects
          effects={effects}
          paths={draft.paths}
          classes={classes}
          onChange={changeEffects}
          onNewVariable={(added) => add(added, flat(NEW_LEVEL))}
        />
      ) : (
        <div className="row">
          <Select
            label="Add a class of loans"
            blank="Add a class of loans…"
            value={null}
            choices={classes.filter(({ value }) => !paths.some((path) => path.name === value))}
            onChange={(added) =>
              added && add(added, paths.find((path) => path.name === ALL_LOANS)?.values ?? flat(0))
            }
          />
        </div>
      )}
      <div className="row">
        <input
          className="spacer"
          aria-label="Name to save under"
          maxLength={200}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <button className="primary" disabled={!trimmed} onClick={() => attempt(save)}>
          {replaces ? 'Replace the one with this name' : 'Save scenario'}
        </button>
        <button
          disabled={Object.keys({ ...edits, ...editedEffects }).length === 0}
          onClick={() =>
            (['edits', 'effects'] as const).forEach((option) => setOption(PROJECTION, option, {}))
          }
        >
          Discard changes
        </button>
        {stored?.own && (
          <button onClick={() => (confirming ? attempt(remove) : setConfirming(true))}>
            {confirming ? 'Delete for good' : 'Delete'}
          </button>
        )}
      </div>
    </section>
  );
}
