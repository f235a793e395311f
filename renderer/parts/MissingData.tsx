import { Download, FileUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { inSentence, listed } from '../../app/display/format.ts';
import { MEASURES, type Measure } from '../../app/series/measures.ts';
import { call } from '../service/client.ts';
import { saveFile } from '../service/host.ts';
import { attempt } from '../service/notices.ts';
import { useCall } from '../service/queries.ts';
import { chooseFilesToImport } from '../shell/commands.ts';

const labelOf = (measure: Measure): string =>
  measure === 'price' || measure === 'return' ? `daily ${measure}s` : inSentence(MEASURES[measure].label);

/** In place of a result: the files that would meet these needs, each with its blank template. */
export function MissingData({ needs }: { needs: Measure[][] }): ReactNode {
  const files = useCall('wantedFiles', { needs }).data;
  if (!files) return <div className="card placeholder" aria-busy />;
  return (
    <section className="card empty-state" role="status">
      <h2>{files.length > 1 ? 'These files would fill this screen' : 'One file would fill this screen'}</h2>
      <ul className="wanted-files">
        {files.map(({ measures, sources, template }) => (
          <li key={measures[0]}>
            <div>
              <h3>A file of {listed(measures.map(labelOf))}</h3>
              <p>{sources} import as they are.</p>
              {template && <p>Or fill in the template. {template.help}</p>}
            </div>
            {template && (
              <button
                onClick={() => attempt(async () => saveFile(await call('template', { name: template.name })))}
              >
                <Download size={15} aria-hidden /> Save {template.name}.csv
              </button>
            )}
          </li>
        ))}
      </ul>
      <button className="primary" onClick={chooseFilesToImport}>
        <FileUp size={15} aria-hidden /> Import files…
      </button>
    </section>
  );
}
