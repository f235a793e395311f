import type { Content } from 'pdfmake/interfaces';
import { longDate } from '../../display/format.ts';
import { parseIsoDate } from '../../series/dates.ts';
import type { Briefing } from '../briefing.ts';
import { commentaryBlock, figureTiles, type Page } from './blocks.ts';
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
        widths: [80, '*'],
        body: facts.map(([label, value]) => [{ text: label, color: INK.soft }, value]),
      },
      layout: 'noBorders',
      margin: [0, 16, 0, 14],
    },
    {
      text: plan.marking.toUpperCase(),
      bold: true,
      color: TONE_INK.alert,
      characterSpacing: 1,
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

/** Each section's leading findings, as many as keep the whole to a page. */
export function summary({ sections, asOf, plan }: Briefing): Content {
  const most = sections.length <= 2 ? 4 : sections.length <= 7 ? 2 : 1;
  const told = new Set<string>();
  const paragraphs = sections.map(({ run, info }): Content => {
    const findings = run.result.findings
      .filter(({ text, tone }, index) => !told.has(text) && (index === 0 || tone !== 'warning'))
      .slice(0, info.screen === 'overview' && sections.length > 1 ? 1 : most);
    for (const { text } of findings) told.add(text);
    if (findings.length === 0) return [];
    return {
      columns: [
        { text: run.title, width: 104, bold: true, color: INK.navy },
        { text: findings.map(({ text }) => text).join(' ') },
      ],
      columnGap: 12,
      margin: [0, 5, 0, 5],
      fontSize: sections.length > 7 ? 8.5 : 9.5,
    };
  });
  return [
    heading('Summary', `The position as of ${inWords(asOf)}.`),
    figureTiles(sections[0]?.run.result.figures ?? []),
    paragraphs,
    commentaryBlock(plan.commentary),
  ];
}
