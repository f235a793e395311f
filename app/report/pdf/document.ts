import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces';
import type { BriefingDocument } from '../document.ts';
import { INK, MARGIN, MARK, PAPER, roomOn, TEXT, TONE_INK } from '../layout/style.ts';
import { drawBlock, styled } from './blocks.ts';
import { openFonts } from './fonts.ts';

pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy(() => false);

function coverPage({ title, cover, running }: BriefingDocument, width: number): Content {
  return [
    { svg: MARK.svg, width: MARK.width, margin: [0, 36, 0, 26] },
    styled(title, TEXT.coverTitle),
    styled(cover.subtitle, TEXT.coverDate),
    {
      canvas: [{ type: 'line', x1: 0, y1: 0, x2: width, y2: 0, lineWidth: 1.5, lineColor: INK.blue }],
      margin: [0, 0, 0, 16],
    },
    cover.facts.map(([label, value]) => ({
      columns: [
        { ...styled(label, TEXT.body), color: INK.soft, width: 86 },
        { ...styled(value, TEXT.body), width: width - 86 },
      ],
    })),
    { text: running.marking, bold: true, color: TONE_INK.alert, margin: [0, 10, 0, 24] },
    { toc: { title: styled('Contents', TEXT.nestedHeading) } },
  ];
}

function sheetsOf({ sheets, cover }: BriefingDocument, width: number): Content {
  let parent = '';
  return sheets.map((blocks, sheet) =>
    blocks.map((block, place): Content => {
      const start = place === 0 ? ({ pageBreak: 'before' } as const) : {};
      if (block.kind !== 'heading') return { stack: [drawBlock(block, width)], ...start };
      const id = `part-${sheet}-${place}`;
      const style = block.nested ? TEXT.nestedHeading : TEXT.heading;
      if (!block.nested) parent = id;
      const heading = {
        ...styled(block.text, place === 0 ? { ...style, before: 0 } : style),
        ...start,
        id,
        outline: true,
        outlineExpanded: true,
        outlineParentId: block.nested ? parent : undefined,
        tocItem: !block.nested || cover.listsNested,
        tocMargin: [block.nested ? 12 : 0, 2, 0, 2],
        tocStyle: { color: block.nested ? INK.soft : INK.text },
      };
      return [heading as Content, block.lead ? styled(block.lead, TEXT.lead) : []];
    }),
  );
}

export async function documentAsPdf(document: BriefingDocument): Promise<Uint8Array> {
  const { paper, title, author, running } = document;
  const { width } = roomOn(paper);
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
        { ...styled(number > 1 ? running.footer : '', TEXT.note), width: width - 70 },
        { ...styled(`Page ${number} of ${count}`, TEXT.note), alignment: 'right', width: 70 },
      ],
      margin: [MARGIN.side, 18, MARGIN.side, 0],
    }),
    content: [coverPage(document, width), sheetsOf(document, width)],
  };
  openFonts();
  return new Uint8Array(await pdfmake.createPdf(definition).getBuffer());
}
