import { writeFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { create } from 'fontkit';
import { expect, it } from 'vitest';
import { chartToFit } from '../../../app/report/layout/chart.ts';
import { FONT_FILES } from '../../../app/report/layout/glyphs.ts';
import { documentAsPdf } from '../../../app/report/pdf/document.ts';
import { quickFont } from '../../../app/report/pdf/fonts.ts';
import { hasPoppler, pdfPages } from '../../support/pdf.ts';
import { scratch } from '../../support/scratch.ts';

/** The text of a page with this block, as a reader of the PDF would copy it. */
async function printed(block) {
  const out = scratch('page.pdf');
  const document = {
    paper: 'A4',
    title: 'T',
    author: '',
    cover: { subtitle: 'S', facts: [], listsNested: true },
    running: { marking: '', warning: '', footer: '' },
    sheets: [[block]],
  };
  writeFileSync(out, await documentAsPdf(document));
  return pdfPages(out)[1];
}

it.each(Object.keys(FONT_FILES))('sets any word in the %s font as fontkit does unaided', async (weight) => {
  const [plain, quick] = [create(FONT_FILES[weight]), quickFont(FONT_FILES[weight])];
  const set = (font, word) => {
    const { glyphs, positions } = font.layout(word);
    return glyphs.map(({ id }, place) => [id, positions[place]]);
  };
  const character = fc.oneof(
    fc.constantFrom(...'AVTWfil1/4., \u0301\u0308\u0323\uf6c3\u2044'),
    fc.constantFrom(...plain.characterSet.map((code) => String.fromCodePoint(code))),
  );
  await fc.assert(
    fc.property(fc.string({ unit: character, minLength: 1 }), (word) => {
      expect(set(quick, word)).toEqual(set(plain, word));
    }),
    { numRuns: 500 },
  );
});

it.skipIf(!hasPoppler)('keeps a letter searchable that an earlier PDF had only under an accent', async () => {
  const paragraph = (text) => ({ kind: 'text', size: 'body', paragraphs: [{ text }] });
  expect(await printed(paragraph('ŹŴÝ'))).toContain('ŹŴÝ');
  expect(await printed(paragraph('ZWY'))).toContain('ZWY');
});

it.skipIf(!hasPoppler)('prints the labels of a chart whole, though they look like its markup', async () => {
  const categories = ['A class="B" bank', '<style>C</style>'];
  const chart = {
    kind: 'bars',
    name: 'bars',
    title: 'Bars',
    categories,
    value: { title: 'Value', format: 'number' },
    series: [{ name: 'Value', values: [1, 2] }],
  };
  const [width, height] = [480, 150];
  const svg = chartToFit(chart, null, width, height);
  expect(svg).not.toMatch(/<style|ecmeta|pointer-events/);
  const page = await printed({ kind: 'charts', pictures: [{ title: 'Bars', svg, width, height }] });
  for (const label of categories) expect(page).toContain(label);
});
