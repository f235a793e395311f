import type { ManualPage, Section } from './pages.ts';

const [LEAD, EXCERPT] = [30, 130];
const HEADING_WEIGHT = 10;

export interface Hit {
  page: ManualPage;
  section: Section;
  /** The words around the first match. */
  excerpt: string;
}

function excerptOf(text: string, at: number): string {
  const start = at > LEAD ? text.lastIndexOf(' ', at - LEAD) + 1 : 0;
  const end = text.indexOf(' ', start + EXCERPT);
  return `${start ? '…' : ''}${end < 0 ? text.slice(start) : `${text.slice(start, end)}…`}`.trim();
}

/** The sections that hold every word. Words in a heading, and the whole phrase, count most. */
export function searchManual(pages: ManualPage[], query: string): Hit[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const phrase = words.join(' ');
  const hits = pages.flatMap((page) =>
    page.sections.flatMap((section) => {
      const [title, text] = [section.title.toLowerCase(), section.text.toLowerCase()];
      if (!phrase || !words.every((word) => title.includes(word) || text.includes(word))) return [];
      const score =
        HEADING_WEIGHT * words.filter((word) => title.includes(word)).length + text.split(phrase).length - 1;
      const at = [phrase, ...words].map((each) => text.indexOf(each)).find((index) => index >= 0) ?? 0;
      return { page, section, excerpt: excerptOf(section.text, at), score };
    }),
  );
  return hits.sort((a, b) => b.score - a.score);
}
