import pdfmake from 'pdfmake/build/pdfmake.js';
import fontFiles from 'pdfmake/build/vfs_fonts.js';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces';
import { listed } from '../../display/format.ts';
import type { Finding } from '../../results/result.ts';
import type { Briefing, RenderedBriefing, Section } from '../briefing.ts';
import { comparisonTables } from '../comparison.ts';
import { annex } from './annex.ts';
import { chartBlock, commentaryBlock, figureTiles, findingList, tableBlock, type Page } from './blocks.ts';
import { cover, heading, inWords, summary } from './front.ts';
import { codePoints, drawable } from './glyphs.ts';
import { INK, MARGIN, PAPER, STYLES, TONE_INK } from './style.ts';

pdfmake.addVirtualFileSystem(fontFiles);
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.localAccessPolicy = () => false;

function sectionPages(
  { info, run, earlier, commentary }: Section,
  page: Page,
  showFigures: boolean,
): Content {
  const { figures, findings, charts, tables } = run.result;
  const drawn = charts.map((chart) => chartBlock(chart, run, page));
  const printed = [
    ...tables.filter(({ briefing }) => briefing),
    ...(earlier ? comparisonTables(run, earlier) : []),
  ].map((table) => tableBlock(table, run, page));
  return [
    heading(run.title, info.summary),
    showFigures ? figureTiles(figures, page) : [],
    findingList(findings),
    commentaryBlock(commentary),
    // As on screen: the leading chart, the main table, and then the rest.
    drawn.slice(0, 1),
    printed.slice(0, 1),
    drawn.slice(1),
    printed.slice(1),
  ];
}

/** Without the charts and tables that are not printed, which need no check of their characters. */
function printedPart(section: Section, isNew: (finding: Finding) => boolean): Section {
  const { result } = section.run;
  const kept = section.earlier ? result.tables.slice(0, 1) : [];
  const tables = [...kept, ...result.tables.slice(kept.length).filter(({ briefing }) => briefing)];
  return {
    ...section,
    run: {
      ...section.run,
      result: {
        ...result,
        findings: result.findings.filter(isNew),
        tables,
        charts: result.charts.filter(({ briefing }) => briefing),
      },
    },
  };
}

/** Names are reported rather than each sentence that quotes one. */
function glyphWarnings(spoiled: Set<string>, spell: (text: string) => string): string[] {
  const texts = [...spoiled].sort((a, b) => a.length - b.length);
  const shortest = texts
    .slice(0, 200)
    .filter((text, index) => !texts.slice(0, index).some((shorter) => text.includes(shorter)));
  if (shortest.length === 0) return [];
  const quoted = shortest.map((text) => `“${spell(text.slice(0, 60))}”`);
  return [
    `The briefing’s font cannot draw ${listed(quoted, 10)}, so question marks stand for some characters: give a name in Latin, Greek or Cyrillic letters on the Data screen.`,
  ];
}

export async function briefingAsPdf(given: Briefing): Promise<RenderedBriefing> {
  const spoiled = new Set<string>();
  const { topRows, paper } = given.plan;
  const told = new Set<string>();
  // Several analyses raise the same caveat on the data, which is printed once.
  const printed = (section: Section): Section =>
    printedPart(section, ({ code, text }) => !code || told.size < told.add(text).size);
  const briefing = drawable(
    {
      ...given,
      sections: given.sections.map(printed),
      institutions: given.institutions.map(printed),
    },
    spoiled,
  );
  const { plan, sections, institutions } = briefing;
  const page = {
    width: PAPER[paper].width - 2 * MARGIN.side,
    height: PAPER[paper].height - MARGIN.top - MARGIN.bottom,
    topRows,
  };
  const synthetic = [...sections, ...institutions].some(({ run }) => run.synthetic);

  const document: TDocumentDefinitions = {
    pageSize: PAPER[paper],
    pageMargins: [MARGIN.side, MARGIN.top, MARGIN.side, MARGIN.bottom],
    info: { title: plan.title, author: plan.author, creator: 'Plimsoll' },
    language: 'en-GB',
    defaultStyle: { fontSize: 9.5, color: INK.text, lineHeight: 1.2 },
    styles: STYLES,
    header: (number) => ({
      columns: [
        { text: number > 1 ? plan.marking.toUpperCase() : '', style: 'running' },
        {
          text: synthetic ? 'SYNTHETIC DATA: every bank and figure is invented' : '',
          style: 'running',
          bold: true,
          color: TONE_INK.alert,
          alignment: 'right',
        },
      ],
      margin: [MARGIN.side, 30, MARGIN.side, 0],
    }),
    footer: (number, count) => ({
      columns: [
        { text: number > 1 ? `${plan.title}, as of ${inWords(briefing.asOf)}` : '', style: 'running' },
        { text: `Page ${number} of ${count}`, style: 'running', alignment: 'right', width: 70 },
      ],
      margin: [MARGIN.side, 20, MARGIN.side, 0],
    }),
    content: [
      cover(briefing, page),
      summary(briefing, page),
      sections.map((section, index) => sectionPages(section, page, index > 0)),
      institutions.map((section) => sectionPages(section, page, true)),
      annex(briefing, [...briefing.omissions, ...glyphWarnings(spoiled, codePoints)], page),
    ],
  };
  return {
    bytes: new Uint8Array(await pdfmake.createPdf(document).getBuffer()),
    warnings: [...given.omissions, ...glyphWarnings(spoiled, String)],
  };
}
