import { Pencil } from 'lucide-react';
import { useState, type ComponentType, type ReactNode } from 'react';
import { AnalysisTabs, PlainTab, type TabProps } from '../../parts/AnalysisTabs.tsx';
import { BookEditor } from './BookEditor.tsx';
import { EventEditor } from './EventEditor.tsx';
import { ScenarioEditor } from './ScenarioEditor.tsx';
import { ProjectionView } from './projection/ProjectionView.tsx';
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

function StressView({ info, tab }: TabProps): ReactNode {
  const [open, setOpen] = useState<Editor>();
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
      <PlainTab info={info} tab={tab} tools={tools} />
      {open && <open.Editor onClose={() => setOpen(undefined)} />}
    </>
  );
}

const VIEWS = {
  projection: ProjectionView,
  ...Object.fromEntries(Object.keys(EDITORS).map((analysis) => [analysis, StressView])),
};

export function StressScreen(): ReactNode {
  return <AnalysisTabs screen="stress" views={VIEWS} />;
}
