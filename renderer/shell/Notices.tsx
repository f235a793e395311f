import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { ToneIcon } from '../parts/ToneIcon.tsx';
import { dismiss, notices } from '../service/notices.ts';
import { useStore } from '../service/store.ts';

export function Notices(): ReactNode {
  return (
    <div className="notices" aria-live="polite">
      {useStore(notices).map(({ id, text, tone }) => (
        <div key={id} className="notice" role={tone === 'alert' ? 'alert' : 'status'}>
          <ToneIcon tone={tone} />
          <p>{text}</p>
          <button className="icon" aria-label="Dismiss" onClick={() => dismiss(id)}>
            <X size={15} />
          </button>
        </div>
      ))}
    </div>
  );
}
