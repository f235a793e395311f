import { Marked, type Token, type Tokens } from 'marked';
import type { AnalysisInfo } from '../../app/results/analysis-info.ts';

/** A heading, and all that follows it up to the next. */
export interface Section {
  /** As GitHub makes it from the heading, so that the links of the Markdown files work. */
  id: string;
  title: string;
  depth: number;
  /** For searching. */
  text: string;
  tokens: Token[];
}

export interface ManualPage {
  /** Its file's name, without ".md". */
  name: string;
  title: string;
  sections: Section[];
}

/** A page, and the id of a section on it. */
export interface Place {
  page: string;
  section?: string;
}

const FOR_CONTRIBUTORS = ['architecture', 'testing'];

function textOf(tokens: Token[]): string {
  const texts = tokens.map((token) => {
    if (token.type === 'table') {
      const { header, rows } = token as Tokens.Table;
      return [header, ...rows]
        .map((cells) => `${cells.map((cell) => textOf(cell.tokens)).join(' · ')} `)
        .join('· ');
    }
    if (token.type === 'list')
      return (token as Tokens.List).items.map((item) => `${textOf(item.tokens)} `).join('');
    if ('tokens' in token && token.tokens) return textOf(token.tokens);
    return 'text' in token ? token.text : ' ';
  });
  return texts.join('');
}

function pageOf(name: string, markdown: string): ManualPage {
  const groups: Token[][] = [];
  for (const token of new Marked().lexer(markdown)) {
    if (token.type === 'heading' || groups.length === 0) groups.push([]);
    groups[groups.length - 1].push(token);
  }
  const seen = new Map<string, number>();
  const sections = groups.map((tokens): Section => {
    const heading = tokens[0].type === 'heading' ? (tokens[0] as Tokens.Heading) : undefined;
    const title = heading ? textOf(heading.tokens) : name;
    const slug = title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    const repeats = seen.get(slug) ?? 0;
    seen.set(slug, repeats + 1);
    const text = tokens
      .slice(heading ? 1 : 0)
      .map((token) => textOf([token]))
      .join(' ')
      .replace(/\s+/g, ' ');
    return { id: repeats ? `${slug}-${repeats}` : slug, title, depth: heading?.depth ?? 1, text, tokens };
  });
  return { name, title: sections[0]?.title ?? name, sections };
}

/** The pages for users, in the order of the README's table. Any that it does not list come last. */
export function readManual(readme: string, files: Record<string, string>): ManualPage[] {
  const rows = readme.split('\n').filter((line) => line.startsWith('|'));
  const listed = Array.from(rows.join('\n').matchAll(/\(docs\/([\w-]+)\.md/g), ([, name]) => name);
  return [...new Set([...listed, ...Object.keys(files).sort()])]
    .filter((name) => name in files && !FOR_CONTRIBUTORS.includes(name))
    .map((name) => pageOf(name, files[name]));
}

/** Undefined for a link that leads out of the manual. */
export function placeOf(href: string, from: string, pages: ManualPage[]): Place | undefined {
  const match = /^(?:(?:\.\/)?([\w-]+)\.md)?(?:#(.+))?$/.exec(href);
  const page = match && (match[1] ?? from);
  return match && page && pages.some(({ name }) => name === page) ? { page, section: match[2] } : undefined;
}

export type Subject = Pick<AnalysisInfo, 'name' | 'manual'>;

export function placeOfAnalysis({ name, manual }: Subject, pages: ManualPage[]): Place | undefined {
  return [manual, `${name}.md`, `${name.split('-')[0]}.md`]
    .map((href) => (href ? placeOf(href, name, pages) : undefined))
    .find(Boolean);
}
