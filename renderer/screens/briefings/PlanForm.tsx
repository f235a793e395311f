import type { ReactNode } from 'react';
import {
  asReady,
  EVERY_PROFILE,
  MOST_PROFILES,
  READY_BRIEFINGS,
  readyNameOf,
  USUAL_PROFILES,
  type BriefingPlan,
  type ReadyName,
} from '../../../app/report/briefing-plan.ts';
import { DateInput, Field, NumberInput, OptionalNumberInput } from '../../parts/inputs.tsx';
import { Checkbox, ManyPicker, Select, useChoices } from '../../parts/pickers.tsx';
import type { ListedAnalysis } from '../../service/runs.ts';
import { useStore } from '../../service/store.ts';
import { compareWith, draft, editDraft } from './draft.ts';
import { SectionList } from './SectionList.tsx';
import { Templates } from './Templates.tsx';

const PAPERS = ['A4', 'Letter'].map((paper) => ({ value: paper, label: paper }));
const READY = Object.entries(READY_BRIEFINGS).map(([value, { label }]) => ({ value, label }));
const LENGTHS = [
  { value: 'short', label: 'Short: a page for each question' },
  { value: 'full', label: 'Full: every section in turn' },
];

function usualProfiles(plan: BriefingPlan): BriefingPlan['profiles'] {
  const name = readyNameOf(plan);
  return name ? READY_BRIEFINGS[name].profiles : 'usual';
}

function ReadyField(): ReactNode {
  const plan = useStore(draft);
  const name = readyNameOf(plan);
  return (
    <Field label="Ready briefing" help={name && READY_BRIEFINGS[name].purpose}>
      {(id) => (
        <Select
          id={id}
          blank={name ? undefined : 'Your own choice of sections'}
          choices={READY}
          value={name ?? null}
          onChange={(chosen) => chosen && draft.set(asReady(plan, chosen as ReadyName))}
        />
      )}
    </Field>
  );
}

function TextField({ label, field }: { label: string; field: 'title' | 'author' | 'marking' }): ReactNode {
  const plan = useStore(draft);
  return (
    <Field label={label}>
      {(id) => (
        <input
          id={id}
          value={plan[field]}
          maxLength={120}
          onChange={({ target }) => editDraft({ [field]: target.value })}
        />
      )}
    </Field>
  );
}

export function PlanForm({
  analyses,
  finished,
}: {
  analyses: ListedAnalysis[];
  finished: BriefingPlan;
}): ReactNode {
  const [plan, compared, firms] = [useStore(draft), useStore(compareWith), useChoices('firm')];
  return (
    <aside className="side-panel" aria-label="Contents of the briefing">
      <ReadyField />
      <Field label="Pages for institutions">
        {(id) => (
          <ManyPicker
            id={id}
            choices={firms}
            values={plan.institutions}
            onChange={(institutions) => editDraft({ institutions })}
          />
        )}
      </Field>
      <TextField label="Title" field="title" />
      <TextField label="Author" field="author" />
      <Field label="Commentary" help="Your own words, printed under the summary.">
        {(id) => (
          <textarea
            id={id}
            rows={3}
            value={plan.commentary}
            onChange={({ target }) => editDraft({ commentary: target.value })}
          />
        )}
      </Field>
      <Checkbox
        label={EVERY_PROFILE}
        checked={plan.profiles === MOST_PROFILES}
        onChange={(every) => editDraft({ profiles: every ? MOST_PROFILES : usualProfiles(plan) })}
      />
      <Checkbox
        label="Print my notes on banks"
        checked={plan.notes}
        onChange={(notes) => editDraft({ notes })}
      />
      <Field label="Compare with" help="An earlier date, to set beside the as-of date.">
        {(id) => <DateInput id={id} value={compared} onChange={compareWith.set} />}
      </Field>
      <SectionList
        analyses={analyses}
        sections={plan.sections}
        onChange={(sections) => editDraft({ sections })}
      />
      <Field label="Length">
        {(id) => (
          <Select
            id={id}
            choices={LENGTHS}
            value={plan.length}
            onChange={(length) => editDraft({ length: length as BriefingPlan['length'] })}
          />
        )}
      </Field>
      <Field
        label="Profiles of critical banks"
        help={`At most this many, the largest first. If not set: all of up to ${USUAL_PROFILES.all}, or else the ${USUAL_PROFILES.largest} largest.`}
      >
        {(id) => (
          <OptionalNumberInput
            id={id}
            range={{ min: 0, max: MOST_PROFILES, integer: true }}
            value={plan.profiles === 'usual' ? null : plan.profiles}
            onChange={(profiles) => editDraft({ profiles: profiles ?? 'usual' })}
          />
        )}
      </Field>
      <TextField label="Marking" field="marking" />
      <Field label="Paper">
        {(id) => (
          <Select
            id={id}
            choices={PAPERS}
            value={plan.paper}
            onChange={(paper) => editDraft({ paper: paper as BriefingPlan['paper'] })}
          />
        )}
      </Field>
      <Field label="Rows in each table" help="The XLSX has every row.">
        {(id) => (
          <NumberInput
            id={id}
            range={{ min: 1, max: 500, integer: true }}
            value={plan.topRows}
            onChange={(topRows) => editDraft({ topRows })}
          />
        )}
      </Field>
      <Templates plan={finished} />
    </aside>
  );
}
