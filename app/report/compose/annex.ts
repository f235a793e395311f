import { ASSUMPTIONS } from '../../bank/assumptions.ts';
import { exclusionsByReason } from '../../display/exclusions.ts';
import { counted, inSentence, listed, nameOf } from '../../display/format.ts';
import { describeOption } from '../../display/options.ts';
import { applies, type OptionSpec, type OptionValues } from '../../results/options.ts';
import type { Table } from '../../results/result.ts';
import type { Run } from '../../results/run.ts';
import type { Section } from '../briefing.ts';
import type { Block, Sentence } from '../document.ts';
import type { Part } from '../layout/fit.ts';
import { comparisonTables } from './comparison.ts';
import type { Material } from './material.ts';
import { notesTable } from './notes.ts';
import { fixedPart, headingPart, sentenceOf, wholeTable } from './parts.ts';
import { otherCriticalBanks } from './profiles.ts';

const MOST = { reasons: 6, names: 5 };

/** Who was left out, and why: the commonest reasons. */
function exclusions(material: Material, run: Run): Sentence[] {
  const groups = [...exclusionsByReason(run)].sort((a, b) => b[1].length - a[1].length);
  const texts = groups.slice(0, MOST.reasons).map(([reason, keys]) => {
    const names = keys.map((key) => nameOf(key, run.names));
    return `${listed(names, MOST.names)}: ${reason}`;
  });
  // An earlier section may have left out the same institutions, for the same reason.
  const fresh = texts.filter((text) => material.isFirst(text));
  const others = groups.slice(MOST.reasons).flatMap(([, keys]) => keys).length;
  if (others && fresh.length)
    fresh.push(`The XLSX export has the reasons for ${counted(others, 'more institution')}.`);
  return fresh.length
    ? [{ label: fresh.length < texts.length ? 'Also left out.' : 'Left out.', text: fresh.join(' ') }]
    : [];
}

function methodNote(material: Material, section: Section): Block {
  const { info, run } = section;
  const options = Object.entries(info.options)
    .filter(
      ([name, spec]) =>
        !spec.assumption &&
        applies(spec, run.options) &&
        !['not set', 'none'].includes(describeOption(spec, run.options[name])),
    )
    .map(([name, spec]) => `${spec.label}: ${describeOption(spec, run.options[name])}`)
    // Those that sections share stand under the first.
    .filter((text) => material.isFirst(`option ${text}`));
  return {
    kind: 'text',
    size: 'small',
    title: run.result.subject ? 'Bank profiles' : run.title,
    paragraphs: [
      ...info.method.filter((text) => material.isFirst(text)).map((text) => ({ text })),
      ...(options.length ? [{ label: 'Options.', text: `${options.join('; ')}.` }] : []),
      ...material.cautionsLeft(section).map(sentenceOf),
      ...exclusions(material, run),
    ],
  };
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

/** The main tables of which a short briefing's pages show too little, and the comparisons. */
function tablesLeft(material: Material): Part[] {
  const { sections, plan } = material.briefing;
  if (plan.length === 'full') return [];
  // The overview's watchlist is the top of this one's table.
  const repeats = material.sections('overview').length ? material.sections('early-warning') : [];
  return sections.flatMap((section) => {
    const { run, earlier } = section;
    const [main] = run.result.tables;
    // A table that fits is given whole. Of a longer one, half of what the plan allows is enough.
    const wanted = main.rows.length <= plan.topRows ? main.rows.length : plan.topRows / 2;
    const isCut = main.briefing && material.rowsPrinted(main) < wanted;
    return [
      ...(isCut && !repeats.includes(section) ? [main] : []),
      ...(earlier ? comparisonTables(run, earlier) : []),
    ].flatMap((table) => {
      const title = table === main ? run.title : `${run.title}: ${inSentence(table.title)}`;
      return wholeTable(material, { ...table, title }, run);
    });
  });
}

/** All of the annex but the profiles. */
export function annex(material: Material): Part[] {
  const { sections, profiles, assumptions, omissions } = material.briefing;
  const runs = [...sections, ...profiles].map(({ run }) => run);
  const withData = runs.find(({ sources }) => sources.length) ?? runs[0];
  const whole = (table: Table): Part[] => wholeTable(material, table, withData, Infinity);
  const tables = [
    ...otherCriticalBanks(material),
    ...whole(notesTable(material, withData.names)),
    ...tablesLeft(material),
  ];
  const lead = `How each figure was made, by Plimsoll ${withData.version}.`;
  return [
    ...(tables.length ? [headingPart(material, 'Annex: tables'), ...tables] : []),
    headingPart(material, 'Annex: methods and sources', lead),
    ...whole(assumptionsTable(assumptions)),
    ...(sections.length ? sections : profiles.slice(0, 1)).map((section) =>
      fixedPart(material, methodNote(material, section)),
    ),
    ...whole(sourceFiles(withData)),
    ...smallList('Not included', omissions).map((block) => fixedPart(material, block)),
  ];
}

export function smallList(title: string, texts: string[]): Block[] {
  const paragraphs = texts.map((text) => ({ text }));
  return texts.length ? [{ kind: 'text', size: 'small', bullets: true, title, paragraphs }] : [];
}
