import type { Content } from 'pdfmake/interfaces';
import { applies } from '../../analyses/options.ts';
import type { Table } from '../../analyses/result.ts';
import type { Run } from '../../analyses/run.ts';
import { listed, nameOf } from '../../display/format.ts';
import { describeOption } from '../../display/options.ts';
import type { Briefing, Section } from '../briefing.ts';
import { exclusionsByReason } from '../../display/exclusions.ts';
import { tableBlock, type Page } from './blocks.ts';
import { heading } from './front.ts';
import { INK, RULED } from './style.ts';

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
    .filter(([name, spec]) => applies(spec, run.options) && run.options[name] !== null)
    .map(([name, spec]) => `${spec.label}: ${describeOption(spec, run.options[name])}`);
  return [
    { text: run.title, style: 'h2', headlineLevel: 1 },
    info.method.map((text): Content => ({ text, style: 'small' })),
    options.length
      ? { text: [{ text: 'Options. ', bold: true }, `${options.join('; ')}.`], style: 'small' }
      : [],
    tableBlock(groupedExclusions(run), run, page),
  ];
}

function sourceFiles(runs: Run[]): Content {
  const sources = runs.find((run) => run.sources.length)?.sources;
  if (!sources) return [];
  const body = [
    ['File', 'Imported', 'SHA-256'].map((text) => ({ text, bold: true, color: INK.navy })),
    ...sources.map(({ fileName, importedAt, sha256 }) => [
      fileName,
      importedAt.slice(0, 10),
      { text: sha256, fontSize: 6.8 },
    ]),
  ];
  return [
    { text: 'Source files', style: 'h2', headlineLevel: 1 },
    {
      table: { headerRows: 1, dontBreakRows: true, widths: [160, 48, '*'], body },
      layout: RULED,
      fontSize: 8,
    },
  ];
}

export function annex({ sections, institutions }: Briefing, notes: string[], page: Page): Content {
  const runs = [...sections, ...institutions].map(({ run }) => run);
  return [
    heading('Annex: methods and sources', `How each figure was made, by Plimsoll ${runs[0].version}.`),
    sections.map((section) => methodNote(section, page)),
    notes.length
      ? [
          { text: 'Not included, or not printed in full', style: 'h2', headlineLevel: 1 },
          { ul: notes, style: 'small' },
        ]
      : [],
    sourceFiles(runs),
  ];
}
