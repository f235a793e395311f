import { writeFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitPage, fitPages, SLACK } from '../../../app/report/layout/fit.ts';
import { Flow } from '../../../app/report/layout/flow.ts';
import { heightOf } from '../../../app/report/layout/measure.ts';
import { MARGIN, PAPER, roomOn } from '../../../app/report/layout/style.ts';
import { tableBlocks } from '../../../app/report/layout/table.ts';
import { tied } from '../../../app/report/layout/ties.ts';
import { documentAsPdf } from '../../../app/report/pdf/document.ts';
import { hasPoppler, pageDepths, pdfPages, wordsOffThePage } from '../../support/pdf.ts';
import { scratch } from '../../support/scratch.ts';

const { width } = roomOn('A4');

/** A part whose size is its height, and which prints that. */
const part = (need, least, usual = least, most = usual) => ({
  kind: 'solid',
  need,
  least,
  usual,
  most,
  height: (size) => size,
  print: (size) => [size],
});

describe('fitting a page', () => {
  it('never runs over, and leaves room only when every part is at its largest', async () => {
    const sizes = fc.tuple(fc.constantFrom('wanted', 'spare'), fc.nat(300), fc.nat(200), fc.nat(200));
    await fc.assert(
      fc.property(fc.array(sizes, { maxLength: 6 }), (all) => {
        const parts = all.map(([need, least, more, most]) => ({
          ...part(need, least, least + more, least + more + most),
          print: (size) => [{ size, isLargest: size === least + more + most }],
        }));
        const printed = fitPage(parts, 700);
        const used = printed.reduce((total, { size }) => total + size, 0);
        expect(used).toBeLessThanOrEqual(700);
        if (used < 700 - SLACK) expect(printed.every(({ isLargest }) => isLargest)).toBe(true);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('drops a spare part before it squeezes a wanted one', () => {
    expect(fitPage([part('spare', 300), part('wanted', 200, 500)], 700)).toEqual([500]);
  });

  it('lets short chapters share a page, and squeezes long ones only to keep to the limit', () => {
    const [short, long] = [[part('always', 300)], [part('always', 300, 700)]];
    expect(fitPages([short, short, long], 700 + SLACK, 6)).toEqual([[300, 300], [700]]);
    expect(fitPages([long, long, long], 700, 6)).toHaveLength(3);
    expect(fitPages([long, long, long], 700, 2)).toHaveLength(2);
  });
});

describe('parts that follow one another', () => {
  const of = (kind, ...sizes) => ({ ...part('always', ...sizes), kind });
  const sheets = (...parts) => new Flow(700 + SLACK).add(parts).sheets();

  it('shrinks a chart into the foot of a page, or lets a table go first', () => {
    expect(sheets(of('solid', 500), of('chart', 150, 250, 300))).toEqual([[500, 200]]);
    expect(sheets(of('solid', 500), of('chart', 250), of('divisible', 400))).toEqual([[500, 400, 250]]);
  });

  it('keeps a heading with what follows, and stretches a chart into the room left', () => {
    expect(sheets(of('chart', 600, 600, 690), of('heading', 50), of('solid', 100))).toEqual([
      [690],
      [50, 100],
    ]);
  });
});

describe.skipIf(!hasPoppler)('a table in the PDF', () => {
  const WORDS = ['Headroom', 'Undercapitalised', 'Probability', 'MAXIMUM', 'Concentration', 'Volatility'];
  const tableOf = (count) => ({
    title: 'Wide',
    columns: [
      { key: 'firm', label: 'Institution', format: 'entity' },
      ...Array.from({ length: count }, (_, c) => ({
        key: `c${c}`,
        label: WORDS[c % WORDS.length],
        format: c % 4 ? 'multiple' : 'amount',
      })),
    ],
    rows: [0, 1, 2].map((r) => ({
      firm: 'SYNTHETIC FARMERS AND MERCHANTS SAVINGS BANK',
      ...Object.fromEntries(Array.from({ length: count }, (_, c) => [`c${c}`, 1000 * r + c])),
    })),
  });

  it('breaks no word of a heading however many columns it has, and is no taller than measured', async () => {
    const counts = [2, 6, 8, 9, 10, 13, 30];
    const sheets = counts.map((count) => tableBlocks(tableOf(count), { currency: 'USD', names: {} }, width));
    const running = { marking: '', warning: '', footer: '' };
    const document = {
      paper: 'A4',
      title: 'T',
      author: '',
      cover: { subtitle: 'S', facts: [], listsNested: true },
      running,
      sheets,
    };
    const out = scratch('wide.pdf');
    writeFileSync(out, await documentAsPdf(document));
    const [pages, depths] = [pdfPages(out).slice(1), pageDepths(out).slice(1)];
    counts.forEach((count, index) => {
      expect(pages[index].split(' ').filter((word) => WORDS.includes(word))).toHaveLength(count);
      expect(depths[index] * PAPER.A4.height - MARGIN.top).toBeLessThanOrEqual(
        heightOf(sheets[index], width),
      );
    });
    expect(sheets.at(-1).length).toBeGreaterThan(2);
    expect(wordsOffThePage(out)).toEqual([]);
  });
});

it('lets no line end inside an amount or a quarter', () => {
  const text = 'AIG 2 more need USD 1,204.1 bn and +4 m by 2015 Q1, in 3 months';
  expect(tied(text).replaceAll('\u00a0', '_')).toBe(
    'AIG 2 more need USD_1,204.1_bn and +4_m by 2015_Q1, in 3 months',
  );
});
