import { BOLD_FONT, FONT } from './glyphs.ts';

const numbers = (text: string): number[] => text.trim().split(/\s+/).map(Number);

/** Arial's widths in thousandths of an em, from the space to the tilde. Helvetica and Liberation Sans share them. */
const ARIAL = {
  regular: numbers(`
    278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556
    556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778
    667 778 722 667 611 722 667 944 667 667 611 278 278 278 469 556 333 556 556 500 556 556 278 556
    556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260 334 584`),
  bold: numbers(`
    278 333 474 556 556 889 722 238 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556
    556 556 333 333 584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722 611 833 722 778
    667 778 722 667 611 722 667 944 667 667 611 333 278 333 584 556 333 556 611 556 611 556 333 611
    611 278 278 556 278 889 611 611 611 611 389 556 333 611 556 778 556 556 500 389 280 389 584`),
};
/** Other characters are taken to be this much wider in Arial than in Roboto. */
const OTHERS = 1.08;

/** In ems. */
interface Advance {
  roboto: number;
  arial: number;
}

const known = { regular: new Map<string, Advance>(), bold: new Map<string, Advance>() };

/** A character's width. One that Roboto lacks is taken to be square, as those of East Asia are. */
export function advanceOf(character: string, bold: boolean): Advance {
  const weight = bold ? 'bold' : 'regular';
  let advance = known[weight].get(character);
  if (!advance) {
    const [font, code] = [bold ? BOLD_FONT : FONT, character.codePointAt(0) ?? 0];
    const roboto = font.hasGlyphForCodePoint(code)
      ? font.glyphForCodePoint(code).advanceWidth / font.unitsPerEm
      : 1;
    const listed = ARIAL[weight][code - 32] as number | undefined;
    advance = { roboto, arial: listed ? listed / 1000 : OTHERS * roboto };
    known[weight].set(character, advance);
  }
  return advance;
}
