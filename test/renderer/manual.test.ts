import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ANALYSES } from '../../app/analyses/index.ts';
import { IMAGES, PAGES } from '../../renderer/manual/bundled.ts';
import { pageAsHtml } from '../../renderer/manual/html.ts';
import { placeOf, placeOfAnalysis, readManual } from '../../renderer/manual/pages.ts';
import { searchManual } from '../../renderer/manual/search.ts';
import { ROOT } from '../support/shared.ts';

const pages = readManual(
  'See [it](docs/extra.md).\n\n| [Z](docs/zed.md) | [A](docs/able.md), [T](docs/testing.md) |',
  {
    able: '# Able\n\nA buffer is *extra* capital.\n\n## The `k` ratio (8%)\n\n| Bank | Buffer |\n| - | - |\n| X | 2.5% |\n\n## Notes\n## Notes',
    zed: '# Zed\n\n[In](able.md#notes-1), [out](https://example.org), [away](testing.md), <b>\n\n![Chart](images/a.png)\n\n## Buffer\n\nType `run funding`.',
    extra: '# Extra',
    testing: '# Testing',
  },
);

describe('the manual', () => {
  it('follows the README’s table, adds other pages, and leaves out those for contributors', () => {
    expect(pages.map(({ title }) => title)).toEqual(['Zed', 'Able', 'Extra']);
    expect(pages[1].sections.map(({ id }) => id)).toEqual(['able', 'the-k-ratio-8', 'notes', 'notes-1']);
  });

  it('links only within itself, and shows markup as text', () => {
    const html = pageAsHtml(pages[0], pages, { 'images/a.png': 'assets/a-1.png' });
    expect(html).toContain('<a href="#" data-href="able.md#notes-1">In</a>, out, away, &#60;b&#62;');
    expect(html).toContain('<img src="assets/a-1.png" alt="Chart">');
    expect(placeOf('#buffer', 'zed', pages)).toEqual({ page: 'zed', section: 'buffer' });
  });

  it('finds words in text and tables, headings first', () => {
    const found = (query) => searchManual(pages, query).map(({ section }) => section.id);
    expect(found('BUFFER')).toEqual(['buffer', 'able', 'the-k-ratio-8']);
    expect(found('capital extra')).toEqual(['able']);
    expect(found('buffer zebra')).toEqual([]);
  });

  it('finds an analysis on the page that it declares, or else by name', () => {
    expect(placeOfAnalysis({ name: 'able-history' }, pages)).toEqual({ page: 'able' });
    expect(placeOfAnalysis({ name: 'able', manual: 'zed.md#buffer' }, pages)).toEqual({
      page: 'zed',
      section: 'buffer',
    });
    expect(placeOfAnalysis({ name: 'funding' }, pages)).toBeUndefined();
  });

  it('has a page for every analysis, and the section that it names', () => {
    const lost = ANALYSES.filter((info) => {
      const place = placeOfAnalysis(info, PAGES);
      const page = PAGES.find(({ name }) => name === place?.page);
      return !page?.sections.some(({ id }) => id === (place.section ?? id));
    });
    expect(lost.map(({ name }) => name)).toEqual([]);
  });

  it('holds every page for users, with its pictures, and no link to a missing page or section', () => {
    const files = readdirSync(join(ROOT, 'docs')).filter((file) => file.endsWith('.md'));
    expect(
      [...PAGES.map(({ name }) => name), 'architecture', 'testing'].map((name) => `${name}.md`).sort(),
    ).toEqual(files.sort());
    const broken = PAGES.flatMap(({ name, sections }) => {
      const markdown = sections.flatMap(({ tokens }) => tokens.map(({ raw }) => raw)).join('');
      return Array.from(markdown.matchAll(/\]\(([\w/-]+\.(?:md|png|svg))?(?:#([^)]+))?\)/g))
        .filter(([, file = `${name}.md`, id]) => {
          if (!file.endsWith('.md')) return !IMAGES[file];
          const target = PAGES.find((page) => `${page.name}.md` === file);
          return !files.includes(file) || (id && target && !target.sections.some((each) => each.id === id));
        })
        .map(([link]) => `${name}: ${link}`);
    });
    expect(broken).toEqual([]);
  });
});
