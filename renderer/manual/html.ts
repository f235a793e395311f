import { Marked, Renderer } from 'marked';
import { placeOf, type ManualPage } from './pages.ts';

const escaped = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/**
 * A page as HTML. A link keeps its address in `data-href`, since the window never navigates; one that
 * leads out of the manual becomes plain text. `images` gives the built file for each path under docs/.
 */
export function pageAsHtml(page: ManualPage, pages: ManualPage[], images: Record<string, string>): string {
  const marked = new Marked({
    renderer: {
      html: ({ text }) => (/^<br\s*\/?>$/.test(text) ? '<br>' : text.startsWith('<!--') ? '' : escaped(text)),
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        return placeOf(href, page.name, pages)
          ? `<a href="#" data-href="${escaped(href)}">${text}</a>`
          : text;
      },
      image({ href, text }) {
        const source = images[href.replace(/^\.\//, '')];
        return source ? `<img src="${escaped(source)}" alt="${escaped(text)}">` : escaped(text);
      },
      table(token) {
        return `<div class="manual-table" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>`;
      },
    },
  });
  return page.sections
    .map(({ id, tokens }) => `<section data-section="${escaped(id)}">${marked.parser(tokens)}</section>`)
    .join('');
}
