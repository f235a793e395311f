import { Download } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import type { OutputOf } from '../../../app/service/api.ts';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { ProgressBar } from '../../parts/ProgressBar.tsx';
import { Findings } from '../../parts/ResultView.tsx';
import { call } from '../../service/client.ts';
import { saveFile } from '../../service/host.ts';
import { attempt } from '../../service/notices.ts';
import { useAsOf, useCall, useWorkspace } from '../../service/queries.ts';
import { chosenOptions, type ListedAnalysis } from '../../service/runs.ts';
import { useStore } from '../../service/store.ts';
import { useWork } from '../../service/work.ts';
import { compareWith, draft, withChosenOptions } from './draft.ts';
import { PlanForm } from './PlanForm.tsx';

const PdfPreview = lazy(() => import('./PdfPreview.tsx'));

/** Laying out pages is slow enough to wait for a real pause in typing. */
const TYPING_PAUSE_MS = 800;

type Made = OutputOf<'makeBriefing'>;

/** The runs behind a briefing that was saved are kept, so that its numbers can be shown again later. */
async function saveBriefing({ file, fingerprints }: Made): Promise<void> {
  if (!(await saveFile(file))) return;
  for (const fingerprint of fingerprints) await call('saveRun', { fingerprint });
}

async function saveXlsx({ file, fingerprints }: Made): Promise<void> {
  await saveFile(await call('exportRuns', { name: file.name.replace(/\.pdf$/, ''), fingerprints }));
}

export function Builder({ analyses }: { analyses: ListedAnalysis[] }): ReactNode {
  const plan = withChosenOptions(useStore(draft), useStore(chosenOptions));
  const request = { plan, asOf: useAsOf(), compareWith: useStore(compareWith) };
  const reviews = useCall('reviews', undefined).data;
  const work = useWork(
    'briefing',
    [request, useWorkspace()?.revision, plan.notes && reviews],
    true,
    (listeners) => call('makeBriefing', request, listeners),
    TYPING_PAUSE_MS,
  );
  const ready = work.stale ? undefined : work.value;
  const [writingWord, setWritingWord] = useState(false);
  const saveWord = (): void => {
    setWritingWord(true);
    const made = call('makeBriefing', { ...request, format: 'docx' });
    attempt(() => made.finally(() => setWritingWord(false)).then(saveBriefing));
  };
  return (
    <div className="split builder">
      <PlanForm analyses={analyses} finished={plan} />
      <div className="page">
        <div className="run-bar">
          {work.running ? (
            <ProgressBar running={work.running} onCancel={work.cancel} />
          ) : (
            <p>The preview is the PDF itself.</p>
          )}
          {!ready && !work.running && <button onClick={work.start}>Update the preview</button>}
          <button disabled={!ready} onClick={() => ready && attempt(() => saveXlsx(ready))}>
            Save tables as XLSX
          </button>
          <button disabled={!ready || writingWord} onClick={saveWord}>
            {writingWord ? 'Writing…' : 'Save for Word'}
          </button>
          <button
            className="primary"
            disabled={!ready}
            onClick={() => ready && attempt(() => saveBriefing(ready))}
          >
            <Download size={15} aria-hidden /> Save PDF
          </button>
        </div>
        <div className="scroll" tabIndex={0} role="region" aria-label="Preview">
          {work.error && <EmptyState title="No briefing">{work.error}</EmptyState>}
          {work.value ? (
            <div className={work.stale ? 'result stale' : 'result'} aria-busy={!!work.running}>
              <Findings findings={work.value.warnings.map((text) => ({ text, tone: 'warning' }))} />
              <Suspense fallback={<div className="card placeholder" aria-busy />}>
                <PdfPreview bytes={work.value.file.bytes} />
              </Suspense>
              <Findings findings={work.value.omissions.map((text) => ({ text, tone: 'neutral' }))} />
            </div>
          ) : (
            work.running && <div className="card placeholder" />
          )}
        </div>
      </div>
    </div>
  );
}
