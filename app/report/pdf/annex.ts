import type { Content } from 'pdfmake/interfaces';
import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { exclusionsByReason } from '../../display/exclusions.ts';
import { listed, nameOf } from '../../display/format.ts';
import { describeOption } from '../../display/options.ts';
import { applies, type OptionSpec, type OptionValues } from '../../results/options.ts';
import type { Table } from '../../results/result.ts';
import type { Run } from '../../results/run.ts';
import type { Briefing, Section } from '../briefing.ts';
import { tableBlock, type Page } from './blocks.ts';
import { heading } from './front.ts';

function groupedExclusions(run: Run): Table {
  return {
    name: 'exclusions',
    title: `${run.title}: left out, and why`,
    columns: [
      { key: 'firms', label: 'Institutions', format: 'text' },
      { key: 'reason', label: 'Reason', format: 'text' },
    ],
    rows: [...exclusionsByReason(run)].map(([reason, keys]) => ({
      firms: listed(
        keys.map((key) => nameOf(key, run.names)),
        8,
      ),
      reason,
    })),
  };
}

function methodNote({ info, run }: Section, page: Page): Content {
  const options = Object.entries(info.options)
    .filter(
      ([name, spec]) =>
        !spec.assumption &&
        applies(spec, run.options) &&
        !['not set', 'none'].includes(describeOption(spec, run.options[name])),
    )
    .map(([name, spec]) => `${spec.label}: ${describeOption(spec, run.options[name])}`);
  return [
    {
      unbreakable: true,
      stack: [
        { text: run.title, style: 'h2' },
        { text: info.method[0], style: 'small' },
      ],
    },
    info.method.slice(1).map((text): Content => ({ text, style: 'small' })),
    options.length
      ? { text: [{ text: 'Options. ', bold: true }, `${options.join('; ')}.`], style: 'small' }
      : [],
    tableBlock(groupedExclusions(run), run, page),
  ];
}

function assumptionsTable(values: OptionValues): Table {
  const rows = Object.entries<OptionSpec>(ASSUMPTIONS).flatMap(([name, spec]) => {
    if (!(name in values)) return [];
    const value =
      values[name] === null && spec.kind === 'name' ? spec.blank : describeOption(spec, values[name]);
    return value && value !== 'none' ? [{ assumption: spec.label, value, meaning: spec.help }] : [];
  });
  return {
    name: 'assumptions',
    title: 'Assumptions, the same in every section',
    columns: [
      { key: 'assumption', label: 'Assumption', format: 'text' },
      { key: 'value', label: 'Value', format: 'text' },
      { key: 'meaning', label: 'Meaning', format: 'text' },
    ],
    rows,
  };
}

function sourceFiles({ sources }: Run): Table {
  return {
    name: 'sources',
    title: 'Source files',
    columns: [
      { key: 'fileName', label: 'File', format: 'text' },
      { key: 'importedAt', label: 'Imported', format: 'date' },
      { key: 'sha256', label: 'SHA-256', format: 'text', alignRight: true },
    ],
    rows: sources.map((source) => ({ ...source, importedAt: source.importedAt.slice(0, 10) })),
  };
}

export function annex(
  { sections, institutions, assumptions }: Briefing,
  notes: string[],
  page: Page,
): Content {
  const runs = [...sections, ...institutions].map(({ run }) => run);
  const withData = runs.find(({ sources }) => sources.length) ?? runs[0];
  return [
    heading('Annex: methods and sources', `How each figure was made, by Plimsoll ${runs[0].version}.`),
    tableBlock(assumptionsTable(assumptions), runs[0], page, Infinity),
    sections.map((section) => methodNote(section, page)),
    notes.length
      ? {
          unbreakable: notes.length < 8,
          stack: [
            { text: 'Not included, or not printed in full', style: 'h2' },
            { ul: notes, style: 'small' },
          ],
        }
      : [],
    tableBlock(sourceFiles(withData), withData, page, Infinity),
  ];
}
