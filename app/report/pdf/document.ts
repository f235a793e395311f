import pdfmake from 'pdfmake/build/pdfmake.js';
import fontFiles from 'pdfmake/build/vfs_fonts.js';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces';
import type { BriefingDocument } from '../document.ts';
import { heightOf } from '../layout/measure.ts';
import { INK, MARGIN, MARK, PAPER, roomOn, TEXT, TONE_INK, type Room } from '../layout/style.ts';
import { drawBlock, styled } from './blocks.ts';

pdfmake.addVirtualFileSystem(fontFiles);
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.localAccessPolicy = () => false;

/** By level: how far down a page a heading may start, on a sheet that runs over several. */
const LOWEST_HEADING = [0.8, 0.93];

function coverPage({ title, cover, running }: BriefingDocument, width: number): Content {
  return [
    { svg: MARK.svg, width: MARK.width, margin: [0, 70, 0, 26] },
    styled(title, TEXT.coverTitle),
    styled(cover.subtitle, TEXT.coverDate),
    {
      canvas: [{ type: 'line', x1: 0, y1: 0, x2: width, y2: 0, lineWidth: 1.5, lineColor: INK.blue }],
      margin: [0, 0, 0, 16],
    },
    cover.facts.map(([label, value]) => ({
      columns: [{ ...styled(label, TEXT.body), color: INK.soft, width: 86 }, styled(value, TEXT.body)],
    })),
    { text: running.marking, bold: true, color: TONE_INK.alert, margin: [0, 12, 0, 40] },
    { toc: { title: styled('Contents', TEXT.nestedHeading) } },
  ];
}

function sheetsOf({ sheets }: BriefingDocument, { width, height }: Room): Content {
  let parent = '';
  return sheets.map((blocks, sheet) => {
    const runsOn = heightOf(blocks, width) > height + TEXT.heading.before;
    return blocks.map((block, place): Content => {
      const start = place === 0 ? ({ pageBreak: 'before' } as const) : {};
      if (block.kind !== 'heading')
        return {
          stack: [drawBlock(block, width)],
          ...start,
          ...(runsOn && block.kind === 'text' && block.title && { headlineLevel: 2 }),
        };
      const id = `part-${sheet}-${place}`;
      const style = block.nested ? TEXT.nestedHeading : TEXT.heading;
      if (!block.nested) parent = id;
      const heading = {
        ...styled(block.text, place === 0 ? { ...style, before: 0 } : style),
        ...start,
        id,
        headlineLevel: runsOn ? 1 : undefined,
        outline: true,
        outlineExpanded: true,
        outlineParentId: block.nested ? parent : undefined,
        tocItem: true,
        tocMargin: [block.nested ? 12 : 0, 2, 0, 2],
        tocStyle: { color: block.nested ? INK.soft : INK.text },
      };
      return [heading as Content, block.lead ? styled(block.lead, TEXT.lead) : []];
    });
  });
}

export async function documentAsPdf(document: BriefingDocument): Promise<Uint8Array> {
  const { paper, title, author, running } = document;
  const room = roomOn(paper);
  const definition: TDocumentDefinitions = {
    pageSize: PAPER[paper],
    pageMargins: [MARGIN.side, MARGIN.top, MARGIN.side, MARGIN.bottom],
    info: { title, author, creator: 'Plimsoll' },
    language: 'en-GB',
    defaultStyle: { fontSize: TEXT.body.size, color: INK.text },
    header: (number) => ({
      columns: [
        styled(number > 1 ? running.marking : '', TEXT.note),
        { ...styled(running.warning, TEXT.note), bold: true, color: TONE_INK.alert, alignment: 'right' },
      ],
      margin: [MARGIN.side, 30, MARGIN.side, 0],
    }),
    footer: (number, count) => ({
      columns: [
        styled(number > 1 ? running.footer : '', TEXT.note),
        { ...styled(`Page ${number} of ${count}`, TEXT.note), alignment: 'right', width: 70 },
      ],
      margin: [MARGIN.side, 18, MARGIN.side, 0],
    }),
    pageBreakBefore: ({ headlineLevel, startPosition: { verticalRatio } }) =>
      !!headlineLevel && verticalRatio > LOWEST_HEADING[headlineLevel - 1],
    content: [coverPage(document, room.width), sheetsOf(document, room)],
  };
  return new Uint8Array(await pdfmake.createPdf(definition).getBuffer());
}
