import { FileUp, FolderOpen, Sparkles, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { call } from '../../service/client.ts';
import { pickFiles } from '../../service/host.ts';
import { attempt } from '../../service/notices.ts';
import { useCall } from '../../service/queries.ts';
import { chooseWorkspace, openSample } from '../../shell/commands.ts';
import { goTo } from '../../shell/navigation.ts';
import { startImport } from '../data/start-import.ts';
import './start.css';

/** With no workspace open, an import makes a new one. */
function importIntoNewWorkspace(): void {
  attempt(async () => {
    const files = await pickFiles();
    if (files.length === 0) return;
    await call('closeWorkspace', undefined);
    await startImport(files);
  });
}

const CHOICES = [
  {
    Icon: Sparkles,
    title: 'Open the sample',
    text: 'Invented banks, large and small, through fifteen years, a crisis and some failures.',
    choose: openSample,
  },
  {
    Icon: FileUp,
    title: 'Import files',
    text: 'Start a workspace from prices, returns and filings, in CSV, Excel or ZIP.',
    choose: importIntoNewWorkspace,
  },
  {
    Icon: FolderOpen,
    title: 'Open a workspace',
    text: 'Carry on with a .plimsoll file that you or a colleague saved.',
    choose: chooseWorkspace,
  },
];

export function StartScreen(): ReactNode {
  const known = useCall('knownWorkspaces', undefined).data ?? [];
  return (
    <div className="start">
      <h1>Which banks would be short of capital in a crisis?</h1>
      <p className="lead">
        Plimsoll measures systemic risk, leverage and stress losses from the files that you already have.
        Nothing leaves this computer.
      </p>
      <div className="choices">
        {CHOICES.map(({ Icon, title, text, choose }) => (
          <button key={title} className="card" onClick={choose}>
            <Icon size={26} aria-hidden />
            <strong>{title}</strong>
            <span>{text}</span>
          </button>
        ))}
      </div>
      {known.length > 0 && (
        <section className="card recent">
          <h2>Recent workspaces</h2>
          {known.map(({ id, name, path, canForget }) => (
            <div key={id}>
              <button
                className="quiet"
                onClick={() => attempt(() => call('openKnownWorkspace', { id }).then(() => goTo('overview')))}
              >
                {name} <span className="note">{path}</span>
              </button>
              {canForget && (
                <button
                  className="icon"
                  aria-label={`Remove ${name} from this list`}
                  title="Remove from this list. The file stays."
                  onClick={() => attempt(() => call('forgetWorkspace', { id }))}
                >
                  <X size={15} />
                </button>
              )}
            </div>
          ))}
        </section>
      )}
    </div>
  );
}
