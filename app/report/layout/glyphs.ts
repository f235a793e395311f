import { create, type Font } from 'fontkit';
import fontFiles from 'pdfmake/build/vfs_fonts.js';
import { listed } from '../../display/format.ts';
import { mapTexts } from '../../display/map-texts.ts';

/** The PDF's font, and that of every chart. */
export const FONT_FILES = {
  regular: Buffer.from(fontFiles['Roboto-Regular.ttf'], 'base64'),
  bold: Buffer.from(fontFiles['Roboto-Medium.ttf'], 'base64'),
};
export const FONT = create(FONT_FILES.regular) as Font;
export const BOLD_FONT = create(FONT_FILES.bold) as Font;

const ASCII = /^[\n -~]*$/;

/** A copy of `content` without the control and formatting characters that no document can hold. */
export function withPlainText<T>(content: T): T {
  return mapTexts(content, (text) =>
    ASCII.test(text)
      ? text
      : text
          .normalize('NFC')
          .replace(/\r\n/g, '\n')
          .replace(/(?![\n\u00a0])[\p{Cc}\p{Z}]/gu, ' ')
          .replace(/[\p{Cf}\p{Cs}\p{Noncharacter_Code_Point}]/gu, ''),
  );
}

/**
 * A copy of `content` in which every character that the font lacks is a question mark.
 * The texts that lost one are added to `spoiled`, for the briefing to report.
 */
export function drawable<T>(content: T, spoiled: Set<string>): T {
  return mapTexts(withPlainText(content), (text) => {
    const drawn = text.replace(/[^\n -~]/gu, (character) =>
      FONT.hasGlyphForCodePoint(character.codePointAt(0) ?? 0) ? character : '?',
    );
    if (drawn !== text) spoiled.add(text);
    return drawn;
  });
}

/** A text's characters by number, which any font can print: "U+4E2D U+56FD". */
export function codePoints(text: string): string {
  return text
    .replace(
      /[^ -~]/gu,
      (character) => ` U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')} `,
    )
    .replace(/ +/g, ' ')
    .trim();
}

/** Names are reported rather than each sentence that quotes one. */
export function glyphWarnings(spoiled: Set<string>, spell: (text: string) => string): string[] {
  const texts = [...spoiled].sort((a, b) => a.length - b.length);
  const shortest = texts
    .slice(0, 200)
    .filter((text, index) => !texts.slice(0, index).some((shorter) => text.includes(shorter)));
  if (shortest.length === 0) return [];
  const quoted = shortest.map((text) => `“${spell(text.slice(0, 60))}”`);
  return [
    `The briefing’s font cannot draw ${listed(quoted, 10)}, so question marks stand for some characters: give a name in Latin, Greek or Cyrillic letters on the Data screen.`,
  ];
}
