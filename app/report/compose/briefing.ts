import { sum } from '../../math/statistics.ts';
import type { Briefing, BriefingFormat } from '../briefing.ts';
import type { Block, BriefingDocument } from '../document.ts';
import { fitPages } from '../layout/fit.ts';
import { Flow } from '../layout/flow.ts';
import { codePoints, drawable, glyphWarnings, withPlainText } from '../layout/glyphs.ts';
import { annex, smallList } from './annex.ts';
import { Material } from './material.ts';
import { withStatuses } from './notes.ts';
import { commentaryPart, headingPart } from './parts.ts';
import { profilePage, profileSheets, restOfProfile } from './profiles.ts';
import { questionChapters } from './questions.ts';
import { withOneStress, withoutRepeatedStress } from './repeats.ts';
import { sectionInFull } from './sections.ts';
import { inWords, summaryPage } from './summary.ts';

/** Between the summary and the annex of a short briefing. */
const MOST_PAGES = 6;
/** In lines: with more, the cover's contents leave out the names of banks. */
const LONGEST_CONTENTS = 21;
/** In points: a longer commentary follows the summary, which stays one page. */
const LONGEST_COMMENTARY = 170;

function sheetsOf(material: Material): Block[][] {
  const { plan, sections, profiles, asOf } = material.briefing;
  const commentary = commentaryPart(material, plan.commentary);
  const isLong = sum(commentary.map((part) => part.height(0))) > LONGEST_COMMENTARY;
  const [onSummary, after] = isLong ? [[], commentary] : [commentary, []];

  const { height } = material.room;
  const flow = new Flow(height);
  let summary: Block[];
  let pages: Block[][] = [];
  if (sections.length === 0) {
    // The first bank's profile is then the summary.
    const [first] = profiles;
    const heading = headingPart(material, first.run.title, `The position as of ${inWords(asOf)}.`);
    summary = profilePage(material, first, [heading], onSummary);
    flow.add([...after, ...(plan.length === 'full' ? restOfProfile(material, first) : [])]);
  } else {
    summary = summaryPage(material, onSummary);
    if (plan.length === 'short')
      pages = fitPages([...after.map((part) => [part]), ...questionChapters(material)], height, MOST_PAGES);
    else flow.add([...after, ...sections.flatMap((section) => sectionInFull(material, section))]);
  }
  const banks = profileSheets(material, sections.length ? profiles : profiles.slice(1));
  // Unless profiles come between, the annex follows on from sections that end anywhere on a page.
  return banks.length
    ? [summary, ...pages, ...flow.sheets(), ...banks, ...new Flow(height).add(annex(material)).sheets()]
    : [summary, ...pages, ...flow.add(annex(material)).sheets()];
}

/** Chooses what goes on each page. `spoiled` has the texts that lost a character for want of a glyph. */
export function composeBriefing(
  briefing: Briefing,
  format: BriefingFormat,
): { document: BriefingDocument; spoiled: Set<string> } {
  const { plan, asOf, preparedOn, workspace, sections, profiles } = briefing;
  const printed = withoutRepeatedStress(sections).map((section) => withStatuses(section, briefing.reviews));
  const material = new Material({
    ...briefing,
    sections: printed,
    profiles: profiles.map((profile) => withOneStress(profile, sections)),
  });
  const compared = [...sections, ...profiles].find(({ earlier }) => earlier)?.earlier?.asOf;
  const isSynthetic = [...sections, ...profiles].some(({ run }) => run.synthetic);
  const facts: [string, string][] = [
    ['Prepared by', plan.author],
    ['Prepared on', inWords(preparedOn)],
    ['Workspace', workspace],
  ];
  const sheets = sheetsOf(material).filter((blocks) => blocks.length);
  const headings = sheets.flat().filter(({ kind }) => kind === 'heading');
  const composed: BriefingDocument = {
    paper: plan.paper,
    title: plan.title,
    author: plan.author,
    cover: {
      subtitle: `As of ${inWords(asOf)}${compared ? `, compared with ${inWords(compared)}` : ''}`,
      facts: facts.filter(([, value]) => value),
      listsNested: headings.length <= LONGEST_CONTENTS,
    },
    running: {
      marking: plan.marking.toUpperCase(),
      warning: isSynthetic ? 'SYNTHETIC DATA: every bank and figure is invented' : '',
      footer: `${plan.title}, as of ${inWords(asOf)}`,
    },
    sheets,
  };
  const { spoiled } = material;
  // Word finds a font for any script. Only its charts, which are pictures, are bound to ours.
  const document = format === 'pdf' ? drawable(composed, spoiled) : withPlainText(composed);
  document.sheets.at(-1)?.push(...smallList('Not printed in full', glyphWarnings(spoiled, codePoints)));
  return { document, spoiled };
}
