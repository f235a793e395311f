import { useState, type ReactNode } from 'react';
import { counted, fixed } from '../../../app/display/format.ts';
import type { Choices } from '../../../app/import/choices.ts';
import type { Finding } from '../../../app/results/result.ts';
import type { FilePreview } from '../../../app/service/import-preview.ts';
import { Grid } from '../../parts/Grid.tsx';
import { Findings } from '../../parts/ResultView.tsx';
import { Tabs } from '../../parts/Tabs.tsx';
import { Checkbox } from '../../parts/pickers.tsx';
import { Columns, Settings } from './Mapping.tsx';
import { choose } from './start-import.ts';

function findingsOf(
  { status, refusal, format, summary, changes, report }: FilePreview,
  skipping: boolean,
): Finding[] {
  const { questions, badCount, badCells, notes } = report;
  const sentences: [Finding['tone'], string | false | undefined][] = [
    [status === 'left-out' ? 'neutral' : 'alert', refusal],
    ...questions.map(({ text }): [Finding['tone'], string] => ['alert', `This file ${text}.`]),
    [
      skipping ? 'warning' : 'alert',
      badCount > 0 &&
        !!summary &&
        `It has ${counted(badCount, 'problem')}${badCount > 1 ? ', the first' : ''} at ${badCells[0]?.place}${skipping ? '. What cannot be read will be skipped, and the import records it.' : ': correct the file and drop it here again, or import the rest below.'}`,
    ],
    ['neutral', status === 'repeat' && 'This file is in the workspace already, so it changes nothing.'],
    [status === 'ready' ? 'good' : 'neutral', summary && `${format}: ${summary}.`],
    [
      changes?.revised ? 'warning' : 'neutral',
      changes &&
        changes.revised + changes.unchanged > 0 &&
        `Of its values, ${fixed(changes.added, 0)} are new, ${fixed(changes.revised, 0)} revise earlier ones and ${fixed(changes.unchanged, 0)} are unchanged.`,
    ],
    [
      'neutral',
      changes &&
        changes.added > 0 &&
        changes.revised + changes.unchanged === 0 &&
        `All its values are new, and it adds ${counted(changes.newEntities, 'entity', 'entities')}.`,
    ],
    ...notes.map((note): [Finding['tone'], string] => ['neutral', note]),
  ];
  return sentences.flatMap(([tone, text]) => (text ? [{ tone, text }] : []));
}

/** One file before it is imported: what was recognised, how to correct that, and what would be stored. */
export function FileReview({ file, choices }: { file: FilePreview; choices: Choices }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const { tables, report } = file;
  const table = tables.find(({ name }) => name === chosen) ?? tables.at(0);
  return (
    <>
      <Findings findings={findingsOf(file, !!choices.skipBadRows)} />
      {report.decisions.length +
        report.questions.length +
        report.columns.length +
        report.badCount +
        Object.keys(choices).length >
        0 && (
        <section className="card stack" aria-label="How the file is read">
          <Settings file={file} choices={choices} />
          {report.badCount > 0 && file.summary && (
            <Checkbox
              label="Skip the cells and rows that cannot be read, and import the rest"
              checked={!!choices.skipBadRows}
              onChange={(skipBadRows) => choose(file.name, { skipBadRows })}
            />
          )}
          {(choices.overwrite || report.questions.some(({ setting }) => setting === 'overwrite')) && (
            <Checkbox
              label="Let this file replace the values of the other; or, if it holds another firm, name that above"
              checked={!!choices.overwrite}
              onChange={(overwrite) => choose(file.name, { overwrite })}
            />
          )}
          <Columns file={file} choices={choices} />
        </section>
      )}
      {table && (
        <section className="card">
          {tables.length > 1 && (
            <Tabs
              label="Preview"
              tabs={tables.map(({ name, title }) => ({ value: name, label: title }))}
              current={table.name}
              onChange={setChosen}
            />
          )}
          <Grid key={table.name} table={table} visibleRows={8} />
        </section>
      )}
    </>
  );
}
