import { lazy, Suspense, type ReactNode } from 'react';
import { Dialog } from '../parts/Dialog.tsx';
import { createStore, useStore } from '../service/store.ts';
import { FaultBoundary } from '../shell/FaultBoundary.tsx';
import type { Subject } from './pages.ts';
import './manual.css';

const Reader = lazy(() => import('./Reader.tsx'));

const request = createStore<{ analysis?: Subject } | null>(null);

/** At the page of an analysis, or else where it was last read. */
export function openManual(analysis?: Subject): void {
  if (!request.get()) request.set({ analysis });
}

/** A dialog, so that the screen or the form beneath it stays as it was. */
export function ManualDialog(): ReactNode {
  const asked = useStore(request);
  return (
    asked && (
      <Dialog title="Manual" onClose={() => request.set(null)}>
        <FaultBoundary>
          <Suspense fallback={<div className="manual" aria-busy />}>
            <Reader analysis={asked.analysis} />
          </Suspense>
        </FaultBoundary>
      </Dialog>
    )
  );
}
