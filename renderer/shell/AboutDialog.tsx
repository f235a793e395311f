import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { ABOUT_SCRIPT, type About, type NoticeGroup, type TextFile } from '../../app/display/about.ts';
import { listed } from '../../app/display/format.ts';
import { Dialog } from '../parts/Dialog.tsx';
import { saveFile } from '../service/host.ts';
import { attempt } from '../service/notices.ts';
import { createStore } from '../service/store.ts';
import './about.css';

const MOST_NAMES = 2;

export const aboutIsOpen = createStore(false);

async function loadAbout(): Promise<About> {
  return (await import(/* @vite-ignore */ new URL(ABOUT_SCRIPT, location.href).href)).default;
}

function save({ name, text }: TextFile): void {
  attempt(() => saveFile({ name, bytes: new TextEncoder().encode(text) }));
}

/** Its text is long, so it is drawn only when unfolded. */
function Notice({ names, licence, notice }: NoticeGroup): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details className="licence" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {listed(names, MOST_NAMES)} <span className="note">{licence}</span>
      </summary>
      {open && names.length > MOST_NAMES && <p className="note">{names.join(', ')}</p>}
      {open && <pre>{notice}</pre>}
    </details>
  );
}

export function AboutDialog({ version }: { version?: string }): ReactNode {
  const { data: about, error } = useQuery({ queryKey: ['about'], queryFn: loadAbout });
  return (
    <Dialog
      wide
      title="About Plimsoll"
      onClose={() => aboutIsOpen.set(false)}
      actions={
        about && (
          <>
            <button onClick={() => save(about.notices)}>Save licence notices</button>
            <button onClick={() => save(about.billOfMaterials)}>Save software bill of materials</button>
          </>
        )
      }
    >
      <p className="prose">
        Plimsoll {version} is an offline workstation for bank supervisors, under the MIT licence. It includes
        the libraries and fonts below, each under its own licence. The desktop app is built on Electron, and
        is installed with Chromium’s notices, in the file LICENSES.chromium.html.
      </p>
      {error && <p role="alert">The notices could not be read: start Plimsoll again.</p>}
      {about?.groups.map((group) => (
        <Notice key={group.names[0]} {...group} />
      ))}
    </Dialog>
  );
}
