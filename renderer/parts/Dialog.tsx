import { X } from 'lucide-react';
import { useEffect, useId, useRef, type ReactNode } from 'react';

interface Props {
  title: string;
  onClose(): void;
  children: ReactNode;
  /** Buttons for the foot. */
  actions?: ReactNode;
  wide?: boolean;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, onClose, children, actions, wide }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} className={wide ? 'wide' : undefined} aria-labelledby={titleId} onClose={onClose}>
      <div className="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <button className="icon" aria-label="Close" onClick={() => dialog.current?.close()}>
          <X size={17} />
        </button>
      </div>
      <div className="dialog-body" tabIndex={0}>
        {children}
      </div>
      {actions && <div className="dialog-foot">{actions}</div>}
    </dialog>
  );
}
