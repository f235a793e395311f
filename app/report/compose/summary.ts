import { longDate } from '../../display/format.ts';
import type { Finding, FindingCode } from '../../results/result.ts';
import { parseIsoDate } from '../../series/dates.ts';
import type { Section } from '../briefing.ts';
import { criticalRows, largestFirst } from '../critical.ts';
import type { Block } from '../document.ts';
import { fitPage, type Part } from '../layout/fit.ts';
import { blockHeight } from '../layout/measure.ts';
import { isSmallPrint, type Material } from './material.ts';
import { chartsPart, figuresPart, headingPart, tablePart } from './parts.ts';
import { FEW_ROWS, hasLeveragePage } from './questions.ts';

/** A paragraph of the summary: the headlines of some analyses, and then the findings with some codes. */
interface Message {
  label: string;
  headlines: string[];
  codes: FindingCode[];
  /** Analyses that it speaks for, though it does not quote their headlines. */
  covers?: string[];
}

const MESSAGES: Message[] = [
  { label: 'Who needs attention', headlines: ['overview'], codes: ['reasons'], covers: ['early-warning'] },
  { label: 'What changed', headlines: [], codes: ['moves', 'shortfall_change'], covers: ['srisk-history'] },
  { label: 'In a crisis', headlines: [], codes: ['shortfall'], covers: ['srisk'] },
  { label: 'Leverage', headlines: ['leverage'], codes: [] },
  { label: 'Interest rates', headlines: ['rate-risk'], codes: [] },
  { label: 'Under stress', headlines: ['projection', 'stress'], codes: [] },
];
const TRUST: Message = {
  label: 'How far to trust it',
  headlines: [],
  codes: ['track_record', 'doubtful_data'],
  covers: ['track-record'],
};

/** The share of the page that the paragraphs may take, which leaves room for a chart. */
const MOST_TEXT = 0.5;
const NAMED_IN_A_SENTENCE = 4;

export const inWords = (iso: string): string => longDate(parseIsoDate(iso) ?? 0);

function messagesPart(material: Material): Part {
  const { sections, plan } = material.briefing;
  const headline = (section: Section): Finding[] =>
    material.findings(section, (finding) => !isSmallPrint(finding), 1);
  const told = (message: Message): [string, Finding[]] => [
    message.label,
    [
      ...material
        .sections(...message.headlines)
        .slice(0, 1)
        .flatMap(headline),
      ...message.codes.flatMap((code) => material.coded(code, ...(message.covers ?? []))),
    ],
  ];
  // The questions belong to a briefing with a watchlist. In another, each section speaks in its turn.
  const asked = material.sections('overview').length ? MESSAGES : [];
  const spokenFor = asked.length
    ? [...asked, TRUST].flatMap(({ headlines, covers = [] }) => [
        ...material.sections(...headlines).slice(0, 1),
        ...material.sections(...covers),
      ])
    : [];
  const isAside = plan.length === 'short' && !hasLeveragePage(material);
  const paragraphs = asked.filter(({ headlines }) => !(isAside && headlines.includes('leverage'))).map(told);
  const trust = told(TRUST);
  // Such as that the filings are old, which qualifies all that the summary says.
  for (const section of material.sections('overview'))
    trust[1].push(...material.findings(section, ({ tone, code }) => tone === 'warning' && !code, 1));
  const block = (): Block => ({
    kind: 'messages',
    messages: [...paragraphs, trust]
      .filter(([, findings]) => findings.length)
      .map(([label, findings]) => ({ label, text: findings.map(({ text }) => text).join(' ') })),
  });
  const height = (): number => blockHeight(block(), material.room.width);
  // Any other section gives its headline while there is room; if not, it opens the section's own page.
  for (const section of sections.filter((each) => !spokenFor.includes(each)))
    if (height() < MOST_TEXT * material.room.height) paragraphs.push([section.run.title, headline(section)]);
  material.markPrinted([...paragraphs, trust].flatMap(([, findings]) => findings));
  return { kind: 'solid', need: 'always', least: 0, usual: 0, most: 0, height, print: () => [block()] };
}

/** Where more banks are critical than a sentence can name, the largest of them. Otherwise, the top of the list. */
function banksPart(material: Material, { run }: Section): Part[] {
  const [watchlist] = run.result.tables;
  const critical = criticalRows([run]);
  const keys = ['firm', 'reasons', 'total_assets', 'review_status'];
  if (critical.length <= NAMED_IN_A_SENTENCE) {
    const view = {
      need: 'spare',
      keys: ['firm', 'tier', ...keys.slice(1)],
      title: 'The top of the watchlist',
    } as const;
    // A short list is printed whole on its own page.
    return watchlist.rows.length > FEW_ROWS ? tablePart(material, watchlist, run, view) : [];
  }
  const largest = { ...watchlist, note: undefined, rows: largestFirst(critical) };
  return tablePart(material, largest, run, {
    need: 'wanted',
    keys,
    title: 'The largest of the critical banks',
  });
}

/** One page: key figures, a paragraph for each question, the leading chart and the banks that matter most. */
export function summaryPage(material: Material, commentary: Part[]): Block[] {
  const { sections, asOf } = material.briefing;
  const [watch] = material.sections('overview');
  const first = watch ?? sections[0];
  const charted = [first, ...sections].find(({ run }) => run.result.charts.some(({ briefing }) => briefing));
  const charts = charted ? material.charts(charted, 1) : [];
  const main = first.run.result.tables[0];
  const page = fitPage(
    [
      headingPart(material, 'Summary', `The position as of ${inWords(asOf)}.`),
      ...figuresPart(material, material.figures(first)),
      messagesPart(material),
      ...commentary,
      ...chartsPart(material, charts, (charted ?? first).run, 'wanted'),
      ...(watch
        ? banksPart(material, watch)
        : tablePart(material, main.briefing ? main : undefined, first.run, { need: 'spare' })),
    ],
    material.room.height,
  );
  material.releaseCharts(charted ?? first, charts, page);
  return page;
}
