import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { asReady, BRIEFING_PLAN } from '../../../app/report/briefing-plan.ts';
import { composeBriefing } from '../../../app/report/compose/briefing.ts';
import { documentAsPdf } from '../../../app/report/pdf/document.ts';
import { computeBriefing } from '../../../app/service/briefing.ts';
import { silentJob } from '../../../app/service/job.ts';
import { pdfPages } from '../../support/pdf.ts';
import { scratch } from '../../support/scratch.ts';

export const ready = (name, changes = {}) => ({ ...asReady(BRIEFING_PLAN.parse({}), name), ...changes });

/** A briefing's results, and its document as the PDF has it. */
export async function composed(engine, plan, dates = {}) {
  const briefing = await computeBriefing(engine, { plan, ...dates }, silentJob());
  return { briefing, document: composeBriefing(briefing, 'pdf').document };
}

export async function printed(document) {
  const path = scratch('briefing.pdf');
  writeFileSync(path, await documentAsPdf(document));
  return { path, pages: pdfPages(path) };
}

/** Every text of some blocks, but for those inside charts. */
export function textsOf(blocks) {
  const texts = blocks.flatMap((block) => [
    block.text,
    block.lead,
    block.title,
    block.note,
    ...(block.figures ?? []).flatMap(({ label, value, note }) => [label, value, note]),
    ...(block.messages ?? block.paragraphs ?? []).flatMap(({ label, text }) => [label, text]),
    ...(block.pictures ?? []).flatMap(({ title, note }) => [title, note]),
    ...(block.columns ?? []).map(({ heading }) => heading),
    ...(block.rows ?? []).flat().map(({ text }) => text),
  ]);
  return texts.filter(Boolean);
}

export const textOf = (blocks) => textsOf(blocks).join(' ');

/** The place of the first sheet of the annex. */
export const annexStart = ({ sheets }) => sheets.findIndex(([first]) => first.text?.startsWith('Annex'));

/** The titles of a PDF's bookmarks, as Poppler reads them. */
export function bookmarksOf(path) {
  const xml = execFileSync('pdftohtml', ['-xml', '-stdout', '-i', '-l', '1', path], { encoding: 'utf8' });
  return [...xml.matchAll(/<item[^>]*>([^<]*)/g)].map(([, title]) => title);
}

/** A DOCX's files, and the text of its body. */
export function opened(bytes) {
  const files = unzipSync(bytes);
  const xml = strFromU8(files['word/document.xml']);
  const text = xml
    .replace(/<w:br\/>/g, '\n')
    .replace(/<[^>]+>/g, '')
    .replaceAll('\u00a0', ' ')
    .replace(
      /&(lt|gt|quot|apos|amp);/g,
      (_, name) => ({ lt: '<', gt: '>', quot: '"', apos: "'", amp: '&' })[name],
    );
  return { files, xml, text };
}
