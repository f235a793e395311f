import { create, type Font } from 'fontkit';
import fontFiles from 'pdfmake/build/vfs_fonts.js';

const font = create(Buffer.from(fontFiles['Roboto-Regular.ttf'], 'base64')) as Font;

/**
 * A copy of `content` in which every character that the embedded font lacks is a question mark.
 * The texts that lost one are added to `spoiled`, for the briefing to report.
 */
export function drawable<T>(content: T, spoiled: Set<string>): T {
  if (typeof content === 'string') {
    if (/^[\n -~]*$/.test(content)) return content;
    const plain = content
      .normalize('NFC')
      .replace(/\r\n/g, '\n')
      .replace(/(?!\n)[\p{Cc}\p{Zs}]/gu, ' ')
      .replace(/\p{Cf}/gu, '');
    const drawn = plain.replace(/[^\n -~]/gu, (character) =>
      font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0) ? character : '?',
    );
    if (drawn !== plain) spoiled.add(content);
    return drawn as T;
  }
  if (typeof content !== 'object' || content === null) return content;
  if (Array.isArray(content))
    return (
      typeof content[0] === 'number' && content.length > 100
        ? content
        : content.map((item) => drawable(item, spoiled))
    ) as T;
  return Object.fromEntries(
    Object.entries(content).map(([key, value]) => [drawable(key, spoiled), drawable(value, spoiled)]),
  ) as T;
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
