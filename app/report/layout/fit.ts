import { sum } from '../../math/statistics.ts';
import type { Block } from '../document.ts';

/** Something for a page that comes in several sizes: so many rows, so many sentences, so tall a chart. */
export interface Part {
  /** A `divisible` part may run over from one page to the next, and a `solid` one may not. */
  kind: 'heading' | 'chart' | 'divisible' | 'solid';
  /** A `wanted` part gives way only to those that are `always` there. A `spare` one fills room that is left. */
  need: 'always' | 'wanted' | 'spare';
  least: number;
  usual: number;
  most: number;
  /** The points of its height that it gives up at the top of a page. */
  spaceBefore?: number;
  /** In points. */
  height(size: number): number;
  /** Called once at most, with the size chosen. */
  print(size: number): Block[];
}

/** Parts that stay on one page: as a rule, a heading and all that is under it. */
export type Chapter = Part[];

/** Below this share of a page, the page looks empty. */
const FULL_ENOUGH = 0.9;

/** In points, kept back on each page against rounding. */
export const SLACK = 8;

const usable = (parts: Part[], pageHeight: number): number =>
  pageHeight - SLACK + (parts.at(0)?.spaceBefore ?? 0);

/** One page: each part as large as the others allow. It runs over only if what is always there does. */
export function fitPage(parts: Part[], pageHeight: number): Block[] {
  const sizes = new Map<Part, number>();
  let room = usable(parts, pageHeight);
  const admit = (need: Part['need']): void => {
    for (const part of parts.filter((each) => each.need === need)) {
      if (need !== 'always' && part.height(part.least) > room) continue;
      sizes.set(part, part.least);
      room -= part.height(part.least);
    }
  };
  // They take turns, so that no part uses up the room of the others.
  const grow = (limit: 'usual' | 'most'): void => {
    for (let grew = true; grew;) {
      grew = false;
      for (const [part, size] of sizes) {
        const more = size < part[limit] ? part.height(size + 1) - part.height(size) : Infinity;
        if (more > room) continue;
        sizes.set(part, size + 1);
        room -= more;
        grew = true;
      }
    }
  };
  admit('always');
  admit('wanted');
  grow('usual');
  admit('spare');
  grow('usual');
  grow('most');
  return parts.flatMap((part) => (sizes.has(part) ? part.print(sizes.get(part) ?? 0) : []));
}

/** How badly these chapters would fill one page: by leaving it empty, or by being squeezed. */
function misfit(chapters: Chapter[], pageHeight: number): number {
  const parts = chapters.flat();
  const needed = parts.filter(({ need }) => need !== 'spare');
  const share = (some: Part[], size: 'least' | 'usual' | 'most'): number =>
    sum(some.map((part) => part.height(part[size]))) / usable(parts, pageHeight);
  if (chapters.length > 1 && share(needed, 'least') > 1) return Infinity;
  const empty = Math.max(0, FULL_ENOUGH - share(parts, 'most'));
  const squeezed = Math.max(0, share(needed, 'usual') - 1);
  return (5 * empty) ** 2 + squeezed ** 2;
}

/** Chapters in their order, short ones sharing a page, on no more than `mostPages` if they can be. */
export function fitPages(chapters: Chapter[], pageHeight: number, mostPages: number): Block[][] {
  interface Split {
    pages: Chapter[][];
    cost: number;
  }
  // best[n][p] is the best way to put the first n chapters on p pages.
  const best: (Split | undefined)[][] = [[{ pages: [], cost: 0 }]];
  for (let end = 1; end <= chapters.length; end++) {
    best[end] = [];
    for (let start = 0; start < end; start++) {
      const page = chapters.slice(start, end);
      const cost = misfit(page, pageHeight);
      best[start].forEach((before, count) => {
        if (before && before.cost + cost < (best[end][count + 1]?.cost ?? Infinity))
          best[end][count + 1] = { pages: [...before.pages, page], cost: before.cost + cost };
      });
    }
  }
  const splits = best[chapters.length].filter((split) => split !== undefined);
  const within = splits.filter(({ pages }) => pages.length <= mostPages);
  const [{ pages }] = (within.length ? within : splits).sort((a, b) => a.cost - b.cost);
  return pages.map((page) => fitPage(page.flat(), pageHeight));
}
