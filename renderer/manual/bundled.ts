// The build puts the Markdown files in this module, and the pictures beside it.
import readme from '../../README.md?raw';
import { readManual } from './pages.ts';

const markdown = import.meta.glob<string>('../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const pictures = import.meta.glob<string>('../../docs/**/*.{png,svg}', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** By the path under docs/, less any ".md". */
function byName(files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(files).map(([path, file]) => [path.replace(/^.*?\/docs\/|\.md$/g, ''), file]),
  );
}

export const PAGES = readManual(readme, byName(markdown));
export const IMAGES = byName(pictures);
