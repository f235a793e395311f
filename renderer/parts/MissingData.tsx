import { FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { inSentence, listed } from '../../app/display/format.ts';
import { MEASURES, type Measure } from '../../app/series/measures.ts';
import { useCall } from '../service/queries.ts';
import { chooseFilesToImport } from '../shell/commands.ts';
import { TemplateButton } from './TemplateButton.tsx';

const labelOf = (measure: Measure): string =>
  measure === 'price' || measure === 'return' ? `daily ${measure}s` : inSentence(MEASURES[measure].label);

interface Props {
  needs: Measure[][];
  /** Where the workspace has such data, but not what the analysis could use: its own words on why. */
  reason?: string;
  /** Further buttons. */
  children?: ReactNode;
}

/** In place of a result: the files that would meet these needs, each with its blank template. */
export function MissingData({ needs, reason, children }: Props): ReactNode {
  const files = useCall('wantedFiles', { needs }).data;
  if (!files) return <div className="card placeholder" aria-busy />;
  return (
    <section className="card empty-state" role="status">
      <h2>
        {reason
          ? 'No result'
          : files.length > 1
            ? 'These files would fill this screen'
            : 'One file would fill this screen'}
      </h2>
      {reason && <p>{reason}</p>}
      {reason && (
        <p>If data is missing, {files.length > 1 ? 'these files fill' : 'this file fills'} this screen:</p>
      )}
      <ul className="wanted-files">
        {files.map(({ measures, sources, template }) => (
          <li key={measures[0]}>
            <div>
              <h3>A file of {listed(measures.map(labelOf))}</h3>
              <p>{sources} import as they are.</p>
              {template && <p>Or fill in the template. {template.help}</p>}
            </div>
            {template && <TemplateButton name={template.name} />}
          </li>
        ))}
      </ul>
      <div className="row">
        <button className="primary" onClick={chooseFilesToImport}>
          <FileUp size={15} aria-hidden /> Import files…
        </button>
        {children}
      </div>
    </section>
  );
}
