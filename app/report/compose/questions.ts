import type { Finding, Table } from '../../results/result.ts';
import type { Section } from '../briefing.ts';
import { largestFirst } from '../critical.ts';
import type { Chapter, Part } from '../layout/fit.ts';
import { isSmallPrint, tableNamed, type Material } from './material.ts';
import {
  chartParts,
  chartsPart,
  commentaryPart,
  figuresPart,
  findingsPart,
  headingPart,
  tablePart,
} from './parts.ts';

/** A table of up to this many rows deserves the room to be printed whole. */
const SHORT_LIST = 20;
/** One of up to this many is never cut. */
export const FEW_ROWS = 12;
/** What a reader looks for first stands first. */
const WATCHLIST_COLUMNS = ['firm', 'tier', 'change', 'reasons', 'srisk', 'total_assets', 'review_status'];

interface Page {
  heading: string;
  /** Whether its key figures, and a second chart, are worth their room. */
  isMain?: boolean;
  /** Whether its caveats stay beside its findings, which could mislead without them. */
  keepsCaveats?: boolean;
  table?: { title: string; keys?: string[] };
}

/** The analyses that answer a question by themselves, in the order of the pages. */
const PAGES: Record<string, Page> = {
  srisk: { heading: 'Who would be short in a crisis', table: { title: 'The shortfall, firm by firm' } },
  leverage: {
    heading: 'Who carries too much leverage',
    table: {
      title: 'Leverage and its limit, worst first',
      keys: [
        'firm',
        'status',
        'leverage',
        'max_leverage',
        'loss_probability',
        'capital_to_raise',
        'assets_to_shed',
        'capital_for_fixed_limits',
        'doubts',
      ],
    },
  },
  'rate-risk': {
    heading: 'Who is exposed to interest rates',
    keepsCaveats: true,
    table: { title: 'Capital before and after losses on securities' },
  },
  projection: {
    heading: 'What the stress does',
    isMain: true,
    keepsCaveats: true,
    table: { title: 'The banks that the stress hits hardest' },
  },
  stress: { heading: 'What a sudden shock does', isMain: true },
};
/** The analyses that the other questions draw on. Any further one gets a page under its own title. */
const DRAWN_ON = ['overview', 'early-warning', 'srisk-history', 'track-record'];

/** The small print is gathered under the last question, and in the annex. */
const isNews = (finding: Finding): boolean => !isSmallPrint(finding);

/** Nothing, if there is nothing to put under the heading. */
function chapter(material: Material, heading: string, lead: string, parts: Part[]): Chapter[] {
  if (parts.length === 0) return [];
  // A heading never stands alone.
  const [first, ...others] = parts;
  const opening: Part = first.need === 'spare' ? { ...first, need: 'wanted' } : first;
  return [[headingPart(material, heading, lead), opening, ...others]];
}

const commentaries = (material: Material, sections: Section[]): Part[] =>
  sections.flatMap(({ commentary }) => commentaryPart(material, commentary));

function firstCharts(material: Material, sections: Section[], need: Part['need']): Part[] {
  return sections.flatMap((section) => chartsPart(material, material.charts(section, 1), section.run, need));
}

/** An analysis on one page: its sentences, its leading chart or two, and the top of its main table. */
function onePage(material: Material, section: Section, page: Page): Chapter[] {
  const { run, info } = section;
  const [first, second] = [material.charts(section, 1), material.charts(section, 1)];
  const table = run.result.tables.find(({ briefing }) => briefing);
  const figures = page.isMain ? material.figures(section) : [];
  const news = material.findings(section, isNews);
  const caveats = page.keepsCaveats
    ? material.findings(section, ({ code }) => code === 'model_limit', 1)
    : [];
  return chapter(material, page.heading, info.summary, [
    ...figuresPart(material, figures),
    ...findingsPart(material, [...news.slice(0, 2), ...caveats, ...news.slice(2)], 2 + caveats.length),
    ...commentaries(material, [section]),
    ...chartParts(material, first, run, 'wanted'),
    ...chartParts(material, second, run, page.isMain ? 'wanted' : 'spare'),
    ...tablePart(material, table, run, {
      ...page.table,
      need: second.length && page.isMain ? 'spare' : 'wanted',
      from: table && material.rowsPrinted(table),
      usual: table && table.rows.length <= SHORT_LIST ? SHORT_LIST : undefined,
    }),
  ]);
}

function chartsNamed(material: Material, sections: Section[], name: string, need: Part['need']): Part[] {
  return sections.flatMap((section) =>
    chartsPart(
      material,
      material.charts(section, 1, (chart) => chart.name === name),
      section.run,
      need,
    ),
  );
}

/** A few moves need no reasons, which the watchlist gives. Of many, those of the largest banks matter most. */
function movesPart(material: Material, { run }: Section, moves: Table): Part[] {
  if (moves.rows.length <= FEW_ROWS)
    return tablePart(material, moves, run, {
      need: 'wanted',
      keys: ['firm', 'change', 'previous_tier', 'tier', 'total_assets'],
    });
  const largest = { ...moves, note: undefined, rows: largestFirst(moves.rows) };
  return tablePart(material, largest, run, { need: 'wanted', title: 'The largest banks that moved' });
}

function whatChanged(material: Material): Chapter[] {
  const history = material.sections('srisk-history');
  const watch = material.sections('overview', 'early-warning');
  const moves = watch.slice(0, 1).flatMap((section) => {
    const table = tableNamed(section, 'moves');
    return table ? movesPart(material, section, table) : [];
  });
  const trends = [
    ...firstCharts(material, history, 'wanted'),
    ...(history.length ? [] : chartsNamed(material, watch, 'trend', 'wanted')),
  ];
  const charts = [...trends, ...chartsNamed(material, material.sections('srisk'), 'changes', 'spare')];
  const opening = [...commentaries(material, history), ...moves];
  const lead = 'Who has moved, and the longer view.';
  // The charts may go on to the next page.
  return opening.length && trends.length
    ? [...chapter(material, 'What changed', lead, opening), charts]
    : chapter(material, 'What changed', lead, [...opening, ...charts]);
}

function whoNeedsAttention(material: Material): Chapter[] {
  const sections = material.sections('overview', 'early-warning');
  if (sections.length === 0) return [];
  const [{ run }] = sections;
  const [table] = run.result.tables;
  // What belongs to another question waits for it, if the briefing asks that question.
  const isOwn = (finding: Finding): boolean =>
    isNews(finding) && (!finding.code || finding.code === 'reasons');
  const from = material.rowsPrinted(table);
  return chapter(material, 'Who needs attention', 'The watchlist, and why each bank is on it.', [
    ...findingsPart(material, [
      ...(hasLeveragePage(material) ? [] : material.coded('over_fixed_limit')),
      ...sections.flatMap((section) => material.findings(section, isOwn)),
    ]),
    ...commentaries(material, sections),
    ...firstCharts(material, sections, 'wanted'),
    ...tablePart(material, table, run, {
      need: 'wanted',
      from,
      least: table.rows.length <= FEW_ROWS ? FEW_ROWS : undefined,
      usual: SHORT_LIST,
      keys: run.analysis === 'overview' ? WATCHLIST_COLUMNS : undefined,
      title: from ? 'The watchlist, continued' : undefined,
    }),
    ...chartsNamed(material, sections, 'trend', 'spare'),
  ]);
}

function howFarToTrust(material: Material, crossCheck: Finding[], sensitivity: Part[]): Chapter[] {
  const record = material.sections('track-record');
  const { sections } = material.briefing;
  const findings = [
    ...record.flatMap((section) => material.findings(section, isNews, 3)),
    ...crossCheck,
    ...material.coded('not_public'),
    ...sections.flatMap((section) => material.findings(section, ({ code }) => code === 'model_limit', 2)),
  ];
  return chapter(
    material,
    'How far to trust this',
    'The record of the signals, and the limits of the data.',
    [
      ...findingsPart(material, findings, 4, 8),
      ...commentaries(material, record),
      ...firstCharts(material, record, 'wanted'),
      ...record.flatMap(({ run }) =>
        tablePart(
          material,
          run.result.tables.find(({ briefing }) => briefing),
          run,
          { need: 'spare' },
        ),
      ),
      ...sensitivity,
    ],
  );
}

/** Against fixed limits alone, a sentence beside the watchlist says all that there is to say. */
export function hasLeveragePage(material: Material): boolean {
  const isWatched = material.sections('overview').length > 0;
  return material
    .sections('leverage')
    .some(
      ({ run, commentary }) =>
        !isWatched || commentary || run.result.findings.some(({ code }) => code === 'over_limit'),
    );
}

/** The body of a short briefing: a chapter for each question that its sections can answer. */
export function questionChapters(material: Material): Chapter[] {
  // These choose first, or the pages of single analyses would take their charts and sentences.
  const changes = whatChanged(material);
  const attention = whoNeedsAttention(material);
  const sensitivity = chartsNamed(material, material.sections('srisk'), 'sensitivity', 'spare');
  const crossCheck = material.coded('cross_check');
  const answers = material
    .sections(...Object.keys(PAGES))
    .filter(({ run }) => run.analysis !== 'leverage' || hasLeveragePage(material))
    .flatMap((section) => onePage(material, section, PAGES[section.run.analysis]));
  const others = material.briefing.sections
    .filter(({ run }) => !(run.analysis in PAGES) && !DRAWN_ON.includes(run.analysis))
    .flatMap((section) => onePage(material, section, { heading: section.run.title, isMain: true }));
  return [
    ...attention,
    ...changes,
    ...answers,
    ...others,
    ...howFarToTrust(material, crossCheck, sensitivity),
  ];
}
