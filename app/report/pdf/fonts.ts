import { create, type Font } from 'fontkit';
import pdfmake from 'pdfmake';
import { FONT_FILES } from '../layout/glyphs.ts';

/** Accents that are characters of their own, Roboto's private comma below, and the slash that makes a fraction. */
const NEEDS_PLACING = /[\p{M}\uf6c3\u2044]/u;

/** A font that looks for accents and fractions only in the words that have them. The others are set sooner. */
export function quickFont(file: Buffer): Font {
  const font = create(file) as Font;
  const layout = font.layout.bind(font);
  font.layout = (text) =>
    NEEDS_PLACING.test(text)
      ? layout(text)
      : layout(text, { ccmp: false, mark: false, mkmk: false, frac: false, numr: false, dnom: false });
  return font;
}

/**
 * Gives pdfmake open fonts, which PDFKit takes in place of a file's bytes. Each document needs its own:
 * once a font has embedded "É", it keeps the "E" within as a shape with no character, which no search finds.
 */
export function openFonts(): void {
  const { sharedVirtualfs: files } = pdfmake as unknown as {
    sharedVirtualfs: { writeFileSync(name: string, font: Font): void };
  };
  for (const [weight, file] of Object.entries(FONT_FILES)) files.writeFileSync(weight, quickFont(file));
  pdfmake.setFonts({ Roboto: { normal: 'regular', bold: 'bold' } });
}
