import type { Content } from 'pdfmake/interfaces';
import { longDate } from '../../display/format.ts';
import { parseIsoDate } from '../../series/dates.ts';
import type { Briefing, Section } from '../briefing.ts';
import { chartBlock, commentaryBlock, figureTiles, type Page } from './blocks.ts';
import { INK, TONE_INK } from './style.ts';

export function inWords(iso: string): string {
  return longDate(parseIsoDate(iso) ?? 0);
}

/** A ship's load line. */
const MARK = `<svg viewBox="0 0 48 32"><g fill="none" stroke="${INK.blue}" stroke-width="3"><circle cx="24" cy="16" r="13"/><path d="M1 16h46"/></g></svg>`;

export function cover(briefing: Briefing, page: Page): Content {
  const { plan, asOf, preparedOn, workspace, sections } = briefing;
  const compared = sections.find(({ earlier }) => earlier)?.earlier?.asOf;
  const facts = [
    ['Prepared by', plan.author],
    ['Prepared on', inWords(preparedOn)],
    ['Workspace', workspace],
  ].filter(([, value]) => value);
  return [
    { svg: MARK, width: 54, margin: [0, 70, 0, 26] },
    { text: plan.title, fontSize: 30, bold: true, color: INK.navy, lineHeight: 1.05 },
    {
      text: `As of ${inWords(asOf)}${compared ? `, compared with ${inWords(compared)}` : ''}`,
      fontSize: 15,
      color: INK.soft,
      margin: [0, 8, 0, 18],
    },
    { canvas: [{ type: 'line', x1: 0, y1: 0, x2: page.width, y2: 0, lineWidth: 1.5, lineColor: INK.blue }] },
    {
      table: {
        widths: [80, page.width - 100],
        body: facts.map(([label, value]) => [{ text: label, color: INK.soft }, value]),
      },
      layout: 'noBorders',
      margin: [0, 16, 0, 14],
    },
    {
      text: plan.marking.toUpperCase(),
      bold: true,
      color: TONE_INK.alert,

      margin: [0, 0, 0, 50],
    },
    { toc: { title: { text: 'Contents', style: 'h2' }, textMargin: [0, 2, 0, 2] } },
  ];
}

export function heading(text: string, lead: string): Content {
  return [
    { text, style: 'h1', pageBreak: 'before', tocItem: true },
    { text: lead, style: 'lead' },
  ];
}

/** Rough sizes in points, for keeping the summary to one page. */
const SUMMARY = { top: 135, line: 13.6, gap: 10, charactersPerLine: 82, chart: 245, commentary: 36 };

function heightOf(texts: string[]): number {
  const lines = texts
    .flatMap((text) => text.split('\n'))
    .reduce((total, text) => total + Math.ceil(text.length / SUMMARY.charactersPerLine), 0);
  return lines * SUMMARY.line + texts.length * SUMMARY.gap;
}

/** Up to `most` of each section's findings. The overview repeats the others', so it gives its headline alone. */
function leadingFindings(sections: Section[], most: number): string[] {
  return sections.map(({ run, info }) =>
    run.result.findings
      .filter(({ tone }, index) => index === 0 || tone !== 'warning')
      .slice(0, info.screen === 'overview' && sections.length > 1 ? 1 : most)
      .map(({ text }) => text)
      .join(' '),
  );
}

/** As many findings as keep it to a page, and the history of SRISK if that still has room. */
export function summary({ sections, asOf, plan }: Briefing, page: Page): Content {
  const room =
    page.height -
    SUMMARY.top -
    (plan.commentary.trim() ? SUMMARY.commentary + heightOf([plan.commentary]) : 0);
  const texts =
    [sections.length <= 2 ? 4 : 2, 2]
      .map((most) => leadingFindings(sections, most))
      .find((each) => heightOf(each) <= room) ?? leadingFindings(sections, 1);
  const paragraphs = sections.map(({ run }, index): Content => ({
    columns: [
      { text: run.title, width: 104, bold: true, color: INK.navy },
      { text: texts[index], width: page.width - 116 },
    ],
    columnGap: 12,
    margin: [0, 5, 0, 5],
    fontSize: heightOf(texts) > room ? 8 : 9.5,
  }));
  const history = sections.find(({ run }) => run.analysis === 'srisk-history')?.run;
  return [
    heading('Summary', `The position as of ${inWords(asOf)}.`),
    figureTiles(sections[0]?.run.result.figures ?? [], page),
    paragraphs,
    commentaryBlock(plan.commentary),
    history && heightOf(texts) + SUMMARY.chart <= room
      ? chartBlock(history.result.charts[0], history, page)
      : [],
  ];
}
