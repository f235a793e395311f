import { Download } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import type { BriefingPlan } from '../../../app/report/briefing-plan.ts';
import type { OutputOf } from '../../../app/service/api.ts';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { DateInput, Field, NumberInput } from '../../parts/inputs.tsx';
import { ManyPicker, Select, useChoices } from '../../parts/pickers.tsx';
import { ProgressBar } from '../../parts/ProgressBar.tsx';
import { Findings } from '../../parts/ResultView.tsx';
import { call } from '../../service/client.ts';
import { saveFile } from '../../service/host.ts';
import { attempt } from '../../service/notices.ts';
import { useAsOf, useWorkspace } from '../../service/queries.ts';
import { chosenOptions, type ListedAnalysis } from '../../service/runs.ts';
import { useStore } from '../../service/store.ts';
import { useWork } from '../../service/work.ts';
import { compareWith, draft, editDraft, sectionsOf, withChosenOptions } from './draft.ts';
import { SectionList } from './SectionList.tsx';
import { Templates } from './Templates.tsx';

const PdfPreview = lazy(() => import('./PdfPreview.tsx'));

/** Laying out pages is slow enough to wait for a real pause in typing. */
const TYPING_PAUSE_MS = 800;
const PAPERS = ['A4', 'Letter'].map((paper) => ({ value: paper, label: paper }));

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

function PlanForm({ analyses, finished }: { analyses: ListedAnalysis[]; finished: BriefingPlan }): ReactNode {
  const [plan, compared, firms] = [useStore(draft), useStore(compareWith), useChoices('firm')];
  return (
    <aside className="side-panel" aria-label="Contents of the briefing">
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
      <Field label="Compare with" help="An earlier date, to set beside the as-of date.">
        {(id) => <DateInput id={id} value={compared} onChange={compareWith.set} />}
      </Field>
      <SectionList
        analyses={analyses}
        sections={sectionsOf(plan, analyses)}
        onChange={(sections) => editDraft({ sections })}
      />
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

type Made = OutputOf<'makeBriefing'>;

/** The runs behind a briefing that was saved are kept, so that its numbers can be shown again later. */
async function savePdf({ file, fingerprints }: Made): Promise<void> {
  if (!(await saveFile(file))) return;
  for (const fingerprint of fingerprints) await call('saveRun', { fingerprint });
}

async function saveXlsx({ file, fingerprints }: Made): Promise<void> {
  await saveFile(await call('exportRuns', { name: file.name.replace(/\.pdf$/, ''), fingerprints }));
}

export function Builder({ analyses }: { analyses: ListedAnalysis[] }): ReactNode {
  const plan = withChosenOptions(useStore(draft), analyses, useStore(chosenOptions));
  const request = { plan, asOf: useAsOf(), compareWith: useStore(compareWith) };
  const work = useWork(
    'briefing',
    [request, useWorkspace()?.revision],
    true,
    (listeners) => call('makeBriefing', request, listeners),
    TYPING_PAUSE_MS,
  );
  const ready = work.stale ? undefined : work.value;
  return (
    <div className="split builder">
      <PlanForm analyses={analyses} finished={plan} />
      <div className="page">
        <div className="run-bar">
          {work.running ? (
            <ProgressBar running={work.running} onCancel={work.cancel} />
          ) : (
            <p>The preview is the PDF itself, and follows your changes.</p>
          )}
          {!ready && !work.running && <button onClick={work.start}>Update the preview</button>}
          <button disabled={!ready} onClick={() => ready && attempt(() => saveXlsx(ready))}>
            Save tables as XLSX
          </button>
          <button
            className="primary"
            disabled={!ready}
            onClick={() => ready && attempt(() => savePdf(ready))}
          >
            <Download size={15} aria-hidden /> Save PDF
          </button>
        </div>
        <div className="scroll" tabIndex={0} role="region" aria-label="Preview">
          {work.error && <EmptyState title="No briefing">{work.error}</EmptyState>}
          {work.value ? (
            <div className={work.stale ? 'result stale' : 'result'} aria-busy={!!work.running}>
              <Findings findings={work.value.warnings.map((text) => ({ text, tone: 'warning' }))} />
              <Suspense>
                <PdfPreview bytes={work.value.file.bytes} />
              </Suspense>
            </div>
          ) : (
            work.running && <div className="card placeholder" />
          )}
        </div>
      </div>
    </div>
  );
}
