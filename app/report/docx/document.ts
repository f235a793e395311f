import {
  BorderStyle,
  Document,
  Footer,
  Header,
  LevelFormat,
  Packer,
  PageNumber,
  Paragraph,
  Tab,
  TableOfContents,
  TextRun,
  type FileChild,
} from 'docx';
import { estimatePageNumbersWith } from 'docx/layout';
import type { BriefingDocument } from '../document.ts';
import { BULLET_INDENT, INK, MARGIN, MARK, PAPER, roomOn, TEXT, TONE_INK } from '../layout/style.ts';
import { BULLETS, drawBlock } from './blocks.ts';
import { loadRasteriser, pictureRun } from './picture.ts';
import { formatOf, hex, paragraph, spacer, stylesFor, textRuns, twips } from './styles.ts';

const alarming = (text: string): TextRun => new TextRun({ text, bold: true, color: hex(TONE_INK.alert) });
const tab = (): TextRun => new TextRun({ children: [new Tab()] });

function coverPage({ title, cover, running }: BriefingDocument): FileChild[] {
  const contents = formatOf(TEXT.nestedHeading);
  return [
    spacer(36),
    new Paragraph({
      spacing: { after: twips(26) },
      children: [pictureRun(MARK.svg, MARK.width, MARK.height, 'A ship’s load line')],
    }),
    paragraph('coverTitle', title),
    paragraph('coverDate', cover.subtitle, {
      border: { bottom: { style: BorderStyle.SINGLE, size: 12, space: 16, color: hex(INK.blue) } },
    }),
    ...cover.facts.map(([label, value]) =>
      paragraph('body', '', {
        indent: { left: twips(86), hanging: twips(86) },
        children: [...textRuns(label, INK.soft), tab(), ...textRuns(value)],
      }),
    ),
    spacer(8),
    paragraph('body', '', { children: [alarming(running.marking)] }),
    spacer(20),
    new Paragraph({ ...contents.paragraph, children: [new TextRun({ ...contents.run, text: 'Contents' })] }),
    new TableOfContents('Contents', {
      hyperlink: true,
      headingStyleRange: cover.listsNested ? '1-2' : '1-1',
    }),
  ];
}

/** With Word's own headings, lists and tables, so that it can be edited and its contents updated. */
export async function documentAsDocx(document: BriefingDocument): Promise<Uint8Array> {
  await loadRasteriser();
  const { paper, title, author, running, sheets } = document;
  const { width } = roomOn(paper);
  const line = (left: string, right: TextRun): Paragraph[] => [
    paragraph('note', '', {
      tabStops: [{ type: 'right', position: twips(width) }],
      children: [...textRuns(left), tab(), right],
    }),
  ];
  const header = (left: string): Header => new Header({ children: line(left, alarming(running.warning)) });
  const footer = (left: string): Footer =>
    new Footer({
      children: line(
        left,
        new TextRun({ children: ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES] }),
      ),
    });
  const [side, top, bottom] = [MARGIN.side, MARGIN.top, MARGIN.bottom].map(twips);
  const bullet = {
    level: 0,
    format: LevelFormat.BULLET,
    text: '•',
    style: {
      run: { color: hex(INK.blue) },
      paragraph: { indent: { left: twips(BULLET_INDENT), hanging: twips(BULLET_INDENT) } },
    },
  };
  const file = new Document({
    title,
    creator: author || 'Plimsoll',
    lastModifiedBy: author || 'Plimsoll',
    styles: stylesFor(width),
    numbering: { config: [{ reference: BULLETS, levels: [bullet] }] },
    // Otherwise the contents would have no page numbers until the reader updated them.
    pageNumbers: estimatePageNumbersWith({ guess: true }),
    sections: [
      {
        properties: {
          titlePage: true,
          page: {
            size: { width: twips(PAPER[paper].width), height: twips(PAPER[paper].height) },
            margin: { left: side, right: side, top, bottom, header: twips(30), footer: twips(24) },
          },
        },
        headers: { first: header(''), default: header(running.marking) },
        footers: { first: footer(''), default: footer(running.footer) },
        children: [
          ...coverPage(document),
          ...sheets.flatMap((blocks) =>
            blocks.flatMap((block, place) => drawBlock(block, width, place === 0)),
          ),
        ],
      },
    ],
  });
  return new Uint8Array(await Packer.toBuffer(file));
}
