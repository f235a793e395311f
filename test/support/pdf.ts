import { execFileSync } from 'node:child_process';
import { onPath } from './browser.ts';

export const hasPoppler = !!onPath('pdftotext');

/** Each page's text, as Poppler reads it, with runs of white space as one space. */
export function pdfPages(path) {
  const text = execFileSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  return text
    .split('\f')
    .slice(0, -1)
    .map((page) => page.replace(/\s+/g, ' '));
}

/** The words that run into the edges of a page. */
export function wordsOffThePage(path) {
  const boxes = execFileSync('pdftotext', ['-bbox', path, '-'], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  const [, width, height] = /<page width="([\d.]+)" height="([\d.]+)"/.exec(boxes).map(Number);
  return [...boxes.matchAll(/xMin="([-\d.]+)" yMin="[-\d.]+" xMax="([\d.]+)" yMax="([\d.]+)">([^<]*)/g)]
    .filter(([, left, right, bottom]) => left < 20 || right > width - 40 || bottom > height - 20)
    .map((match) => match[4]);
}

/** For each page, how far down its text reaches, as a share of the page. The footer does not count. */
export function pageDepths(path) {
  const boxes = execFileSync('pdftotext', ['-bbox', path, '-'], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  return boxes
    .split('<page ')
    .slice(1)
    .map((page) => {
      const height = Number(/height="([\d.]+)"/.exec(page)[1]);
      const bottoms = [...page.matchAll(/yMax="([\d.]+)"/g)].map(([, bottom]) => bottom / height);
      return Math.max(0, ...bottoms.filter((share) => share < 0.945));
    });
}
