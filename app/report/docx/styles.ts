import { LineRuleType, Paragraph, TextRun, type IParagraphOptions, type IStylesOptions } from 'docx';
import { BULLET_INDENT, TEXT, type StyleName, type TextStyle } from '../layout/style.ts';
import { tied } from '../layout/ties.ts';

/** Every version of Word has it, and LibreOffice has a twin with the same widths. */
const FONT = 'Arial';

/** Word measures in twentieths of a point. */
export const twips = (points: number): number => Math.round(20 * points);
export const hex = (colour: string): string => colour.slice(1);

export function formatOf({ size, line, before, after, colour, bold }: TextStyle): {
  run: object;
  paragraph: object;
} {
  return {
    run: { font: FONT, size: 2 * size, bold, color: hex(colour) },
    paragraph: {
      spacing: {
        line: twips(line),
        lineRule: LineRuleType.EXACT,
        before: twips(before),
        after: twips(after),
      },
    },
  };
}

/** Word's own styles, where it has one for the job, so that its navigation pane and contents work. */
const BUILT_IN: Partial<Record<StyleName, string>> = {
  coverTitle: 'Title',
  heading: 'Heading1',
  nestedHeading: 'Heading2',
  title: 'Heading3',
};

export function stylesFor(width: number): IStylesOptions {
  const heading = (style: TextStyle, outlineLevel: number): object => {
    const { run, paragraph } = formatOf(style);
    return { run, paragraph: { ...paragraph, outlineLevel, keepNext: true, keepLines: true } };
  };
  const own = (Object.keys(TEXT) as StyleName[])
    .filter((name) => !BUILT_IN[name])
    .map((name) => ({
      id: name,
      name: `Briefing ${name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}`,
      quickFormat: true,
      ...formatOf(TEXT[name]),
    }));
  const contents = [1, 2].map((level) => {
    const { run, paragraph } = formatOf(TEXT.body);
    const tabStops = [{ type: 'right', position: twips(width) } as const];
    const indent = { left: twips((level - 1) * BULLET_INDENT) };
    return { id: `TOC${level}`, name: `toc ${level}`, run, paragraph: { ...paragraph, tabStops, indent } };
  });
  return {
    default: {
      document: { run: { ...formatOf(TEXT.body).run, language: { value: 'en-GB' } } },
      title: formatOf(TEXT.coverTitle),
      heading1: heading(TEXT.heading, 0),
      heading2: heading(TEXT.nestedHeading, 1),
      heading3: heading(TEXT.title, 2),
    },
    paragraphStyles: [...own, ...contents],
  };
}

export function textRuns(text: string, colour?: string): TextRun[] {
  return tied(text)
    .split('\n')
    .map((line, index) => new TextRun({ text: line, break: index ? 1 : 0, color: colour && hex(colour) }));
}

export function paragraph(style: StyleName, text: string, more: IParagraphOptions = {}): Paragraph {
  return new Paragraph({ style: BUILT_IN[style] ?? style, children: textRuns(text), ...more });
}

/** An empty line of this height in points. Word joins two tables that have nothing between them. */
export function spacer(height: number, more: IParagraphOptions = {}): Paragraph {
  return new Paragraph({ spacing: { line: twips(height), lineRule: LineRuleType.EXACT }, ...more });
}
