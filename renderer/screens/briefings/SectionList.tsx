import { ArrowUp, MessageSquareText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { sectionFor, type SectionPlan } from '../../../app/report/briefing-plan.ts';
import type { AnalysisInfo } from '../../../app/results/analysis-info.ts';
import { Checkbox } from '../../parts/pickers.tsx';

interface Props {
  analyses: AnalysisInfo[];
  sections: SectionPlan[];
  onChange(sections: SectionPlan[]): void;
}

/** The chosen sections in their order, each with room for commentary, and then the others. */
export function SectionList({ analyses, sections, onChange }: Props): ReactNode {
  const [commented, setCommented] = useState<string>();
  const unchosen = analyses.filter(
    ({ name }) => name !== 'institution' && !sections.some(({ analysis }) => analysis === name),
  );
  const moveUp = (index: number): void =>
    onChange(
      sections.map((section, i) =>
        i === index - 1 ? sections[index] : i === index ? sections[index - 1] : section,
      ),
    );
  return (
    <fieldset className="field sections">
      <legend>Sections</legend>
      {sections.map((section, index) => {
        const title = analyses.find(({ name }) => name === section.analysis)?.title ?? section.analysis;
        return (
          <div key={section.analysis} className="section">
            <Checkbox
              label={title}
              checked
              onChange={() => onChange(sections.filter((other) => other !== section))}
            />
            <button
              className="icon"
              aria-label={`Comment on ${title}`}
              title="Add commentary"
              onClick={() => setCommented(section.analysis)}
            >
              <MessageSquareText size={14} />
            </button>
            <button
              className="icon"
              aria-label={`Move ${title} up`}
              title="Move up"
              disabled={index === 0}
              onClick={() => moveUp(index)}
            >
              <ArrowUp size={14} />
            </button>
            {(section.commentary || commented === section.analysis) && (
              <textarea
                aria-label={`Commentary on ${title}`}
                rows={3}
                autoFocus={commented === section.analysis}
                value={section.commentary}
                onChange={({ target }) =>
                  onChange(
                    sections.map((other) =>
                      other === section ? { ...section, commentary: target.value } : other,
                    ),
                  )
                }
              />
            )}
          </div>
        );
      })}
      {unchosen.map((info) => (
        <div key={info.name} className="section">
          <Checkbox
            label={info.title}
            checked={false}
            onChange={() => onChange([...sections, sectionFor(info.name)])}
          />
        </div>
      ))}
      <p className="help">
        Each section uses the options set on its screen. The capital projection usually leaves out banks with
        no loans or income; if none is left, the instant stress takes its place.
      </p>
    </fieldset>
  );
}
