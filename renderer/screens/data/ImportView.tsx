import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { counted } from '../../../app/display/format.ts';
import type { FilePreview } from '../../../app/service/import-preview.ts';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { Page } from '../../parts/Page.tsx';
import { ProgressBar } from '../../parts/ProgressBar.tsx';
import { call } from '../../service/client.ts';
import { attempt, notify } from '../../service/notices.ts';
import { useWorkspace } from '../../service/queries.ts';
import { useWork } from '../../service/work.ts';
import { chooseFilesToImport } from '../../shell/commands.ts';
import { goTo } from '../../shell/navigation.ts';
import { FileReview } from './FileReview.tsx';
import { keepOnly, pendingImport, type PendingImport } from './start-import.ts';

const TYPING_PAUSE_MS = 300;

function badgeOf({ status, refusal, report }: FilePreview): ReactNode {
  const blocked = refusal ? 'Cannot be read' : report.questions.length ? 'Needs an answer' : 'Has problems';
  const [tone, text] = {
    ready: ['good', 'Ready'],
    repeat: ['', 'Already imported'],
    'left-out': ['', 'Left out'],
    blocked: ['alert', blocked],
  }[status];
  return <span className={`badge ${tone}`}>{text}</span>;
}

/** The waiting files, shown as they were understood. Nothing is written until the user says so. */
export function ImportView({ pending }: { pending: PendingImport }): ReactNode {
  const workspace = useWorkspace();
  const { names, choices } = pending;
  const [chosen, setChosen] = useState<{ name: string; version: number }>();
  const [writing, setWriting] = useState(false);
  const work = useWork(
    'import',
    [pending, workspace?.path, workspace?.revision],
    !writing,
    async (options) => ({ ...(await call('previewImport', { choices }, options)), version: pending.version }),
    TYPING_PAUSE_MS,
  );
  const preview = work.value?.version === pending.version ? work.value : undefined;
  const files = preview?.files ?? [];
  const blocked = files.filter(({ status }) => status === 'blocked');
  const ready = files.filter(({ status }) => status === 'ready');
  const file =
    files.find(({ name }) => name === chosen?.name && chosen.version === pending.version) ??
    blocked.at(0) ??
    files.at(0);
  // Stay on a file once its last question is answered.
  if (file && (chosen?.name !== file.name || chosen.version !== pending.version))
    setChosen({ name: file.name, version: pending.version });

  const commit = (): void =>
    attempt(async () => {
      setWriting(true);
      try {
        notify(`Imported ${counted(await call('commitImport', { choices }), 'file')}.`);
        pendingImport.set(null);
        goTo('data', 'coverage');
      } finally {
        setWriting(false);
      }
    });
  const destination = !preview?.isNew
    ? `Nothing is saved to ${workspace?.name} until you import.`
    : workspace
      ? 'These files will go to a new workspace, apart from the synthetic sample.'
      : 'These files will go to a new workspace.';

  return (
    <Page
      title="Import"
      bar={
        <div className="run-bar import-bar">
          {work.running ? (
            <ProgressBar running={work.running} onCancel={work.cancel} />
          ) : (
            <p>
              {preview &&
                (blocked.length
                  ? `${counted(blocked.length, 'file needs', 'files need')} your attention first.`
                  : destination)}
            </p>
          )}
          <button onClick={chooseFilesToImport}>Add files…</button>
          <button onClick={() => attempt(() => keepOnly([]))}>Discard</button>
          <button
            className="primary"
            disabled={writing || work.stale || blocked.length > 0 || ready.length === 0}
            onClick={commit}
          >
            {ready.length ? `Import ${counted(ready.length + blocked.length, 'file')}` : 'Import'}
          </button>
        </div>
      }
    >
      {file ? (
        <div className="import" aria-busy={work.stale}>
          <ul className="import-files" aria-label="Files">
            {files.map((own) => (
              <li key={own.name}>
                <button
                  aria-current={own === file}
                  onClick={() => setChosen({ name: own.name, version: pending.version })}
                >
                  <span>{own.name}</span>
                  {badgeOf(own)}
                </button>
                <button
                  className="icon"
                  aria-label={`Remove ${own.sources.length === 1 ? own.sources[0] : own.name}`}
                  onClick={() => attempt(() => keepOnly(names.filter((name) => !own.sources.includes(name))))}
                >
                  <X size={14} />
                </button>
              </li>
            ))}
          </ul>
          <div className="scroll">
            <FileReview key={file.name} file={file} choices={choices[file.name] ?? {}} />
          </div>
        </div>
      ) : (
        <div className="scroll">
          {work.running ? (
            <div className="card placeholder" aria-busy />
          ) : (
            <EmptyState
              title="The files have not been read"
              actions={<button onClick={work.start}>Read them</button>}
            >
              {work.error ?? 'Nothing has been saved.'}
            </EmptyState>
          )}
        </div>
      )}
    </Page>
  );
}
