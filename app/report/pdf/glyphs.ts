import { create, type Font } from 'fontkit';
import fontFiles from 'pdfmake/build/vfs_fonts.js';
import { mapTexts } from '../../display/map-texts.ts';

const font = create(Buffer.from(fontFiles['Roboto-Regular.ttf'], 'base64')) as Font;

/**
 * A copy of `content` in which every character that the embedded font lacks is a question mark.
 * The texts that lost one are added to `spoiled`, for the briefing to report.
 */
export function drawable<T>(content: T, spoiled: Set<string>): T {
  return mapTexts(content, (text) => {
    if (/^[\n -~]*$/.test(text)) return text;
    const plain = text
      .normalize('NFC')
      .replace(/\r\n/g, '\n')
      .replace(/(?!\n)[\p{Cc}\p{Zs}]/gu, ' ')
      .replace(/\p{Cf}/gu, '');
    const drawn = plain.replace(/[^\n -~]/gu, (character) =>
      font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0) ? character : '?',
    );
    if (drawn !== plain) spoiled.add(text);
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
