import { Pencil } from 'lucide-react';
import { useState, type ComponentType, type ReactNode } from 'react';
import { AnalysisTabs, AnalysisView } from '../../parts/AnalysisView.tsx';
import type { ListedAnalysis } from '../../service/runs.ts';
import { BookEditor } from './BookEditor.tsx';
import { EventEditor } from './EventEditor.tsx';
import { ScenarioEditor } from './ScenarioEditor.tsx';
import './stress.css';

interface Editor {
  label: string;
  Editor: ComponentType<{ onClose(): void }>;
}

const EVENTS: Editor = { label: 'Edit events', Editor: EventEditor };
const EDITORS: Record<string, Editor[]> = {
  stress: [{ label: 'Edit scenarios', Editor: ScenarioEditor }],
  'trading-book': [{ label: 'Edit books', Editor: BookEditor }, EVENTS],
  'limit-audit': [EVENTS],
};

/** What the command line types as pairs, the window keeps in its editors. */
const TYPED_IN_EDITORS = ['weights', 'amounts', 'event_returns', 'event_from', 'event_to'];

function StressView({ info }: { info: ListedAnalysis }): ReactNode {
  const [open, setOpen] = useState<Editor>();
  const options = Object.fromEntries(
    Object.entries(info.options).filter(([name]) => !TYPED_IN_EDITORS.includes(name)),
  );
  const tools = (
    <div className="editor-buttons">
      {EDITORS[info.name].map((editor) => (
        <button key={editor.label} onClick={() => setOpen(editor)}>
          <Pencil size={13} aria-hidden /> {editor.label}
        </button>
      ))}
    </div>
  );
  return (
    <>
      <AnalysisView info={{ ...info, options }} tools={tools} />
      {open && <open.Editor onClose={() => setOpen(undefined)} />}
    </>
  );
}

export function StressScreen(): ReactNode {
  return <AnalysisTabs screen="stress">{(info) => <StressView info={info} />}</AnalysisTabs>;
}
