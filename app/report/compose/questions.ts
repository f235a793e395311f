import type { Finding } from '../../results/result.ts';
import type { Section } from '../briefing.ts';
import type { Chapter, Part } from '../layout/fit.ts';
import { isCaveat, tableNamed, type Material } from './material.ts';
import {
  chartParts,
  chartsPart,
  commentaryPart,
  figuresPart,
  findingsPart,
  headingPart,
  tablePart,
} from './parts.ts';

/** The analyses that a question below draws on. Any other gets a page under its own title. */
const ANSWERED = [
  'overview',
  'early-warning',
  'track-record',
  'srisk',
  'srisk-history',
  'leverage',
  'rate-risk',
  'projection',
  'stress',
];

/** A table of up to this many rows deserves the room to be printed whole. */
const SHORT_LIST = 20;
/** What a reader looks for first stands first. */
const WATCHLIST_COLUMNS = ['firm', 'tier', 'change', 'reasons', 'srisk', 'total_assets', 'review_status'];

/** Where a table's own title leans on its screen. */
const TABLE_TITLES: Record<string, string | undefined> = {
  srisk: 'The shortfall, firm by firm',
  leverage: 'Leverage and its limit, worst first',
  'rate-risk': 'Capital before and after losses on securities',
  projection: 'The banks that the stress hits hardest',
};

/** Caveats on data and models are gathered under the last question. */
const isNews = (finding: Finding): boolean => !isCaveat(finding) && finding.code !== 'model_limit';

/** Nothing, if there is nothing to put under the heading. */
function chapter(material: Material, heading: string, lead: string, parts: Part[]): Chapter[] {
  return parts.length ? [[headingPart(material, heading, lead), ...parts]] : [];
}

const commentaries = (material: Material, sections: Section[]): Part[] =>
  sections.flatMap(({ commentary }) => commentaryPart(material, commentary));

function firstCharts(material: Material, sections: Section[], need: Part['need']): Part[] {
  return sections.flatMap((section) => chartsPart(material, material.charts(section, 1), section.run, need));
}

/** An analysis on one page: its sentences, its leading chart or two, and the top of its main table. */
function onePage(material: Material, section: Section, heading: string, withFigures = false): Chapter[] {
  const { run, info } = section;
  const [first, second] = [material.charts(section, 1), material.charts(section, 1)];
  const table = run.result.tables.find(({ briefing }) => briefing);
  const printed = table ? material.rowsPrinted(table) : 0;
  return chapter(material, heading, info.summary, [
    ...(withFigures ? figuresPart(material, material.figures(section)) : []),
    ...findingsPart(material, material.findings(section, isNews)),
    ...commentaries(material, [section]),
    ...chartParts(material, first, run, 'wanted'),
    ...chartParts(material, second, run, withFigures ? 'wanted' : 'spare'),
    ...tablePart(material, table, run, {
      need: second.length && withFigures ? 'spare' : 'wanted',
      from: printed,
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

function movesPart(material: Material, section: Section): Part[] {
  // A watchlist that is printed whole has given the reasons already.
  const listed = tableNamed(section, 'watchlist')?.rows.length ?? Infinity;
  const keys = listed <= SHORT_LIST ? ['firm', 'change', 'previous_tier', 'tier', 'total_assets'] : undefined;
  return tablePart(material, tableNamed(section, 'moves'), section.run, { need: 'wanted', keys });
}

function whatChanged(material: Material): Chapter[] {
  const history = material.sections('srisk-history');
  const watch = material.sections('overview', 'early-warning');
  const moved = watch.find((each) => tableNamed(each, 'moves'));
  const trends = [
    ...firstCharts(material, history, 'wanted'),
    ...(history.length ? [] : chartsNamed(material, watch, 'trend', 'wanted')),
  ];
  return chapter(material, 'What changed', 'Who has moved, and the longer view.', [
    ...commentaries(material, history),
    ...(moved ? movesPart(material, moved) : []),
    ...trends,
    ...chartsNamed(material, material.sections('srisk'), 'changes', 'spare'),
  ]);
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
    ...findingsPart(
      material,
      sections.flatMap((section, index) =>
        material.findings(section, (finding, place) => isOwn(finding) && (index === 0 || place > 0)),
      ),
    ),
    ...commentaries(material, sections),
    ...firstCharts(material, sections, 'wanted'),
    ...tablePart(material, table, run, {
      need: 'wanted',
      from,
      usual: SHORT_LIST,
      keys: run.analysis === 'overview' ? WATCHLIST_COLUMNS : undefined,
      title: from ? 'The watchlist, continued' : undefined,
    }),
  ]);
}

function howFarToTrust(material: Material): Chapter[] {
  const record = material.sections('track-record');
  const { sections } = material.briefing;
  const findings = [
    ...record.flatMap((section) => material.findings(section, isNews, 3)),
    ...material.coded('cross_check'),
    ...material.coded('not_public'),
    ...sections.flatMap((section) => material.findings(section, ({ code }) => code === 'model_limit', 2)),
  ];
  return chapter(
    material,
    'How far to trust this',
    'The record of the signals, and the limits of the data.',
    [
      ...findingsPart(material, findings, 3, 8),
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
      ...chartsNamed(material, material.sections('srisk'), 'sensitivity', 'spare'),
    ],
  );
}

/** The body of a short briefing: a chapter for each question that its sections can answer. */
export function questionChapters(material: Material): Chapter[] {
  const page = (analysis: string, heading: string, withFigures = false): Chapter[] =>
    material.sections(analysis).flatMap((section) => onePage(material, section, heading, withFigures));
  // Against fixed limits alone, the watchlist and the summary have said all that there is to say.
  const hasLeveragePage = material
    .sections('leverage')
    .some(({ run, commentary }) => commentary || !material.sections('overview').length || run.result.findings.some(({ code }) => code === 'over_limit'));
  // These two choose first, since they take findings from the analyses of other questions.
  const [trust, changes] = [howFarToTrust(material), whatChanged(material)];
  return [
    ...whoNeedsAttention(material),
    ...changes,
    ...page('srisk', 'Who would be short in a crisis'),
    ...(hasLeveragePage ? page('leverage', 'Who carries too much leverage') : []),
    ...page('rate-risk', 'Who is exposed to interest rates'),
    ...page('projection', 'What the stress does', true),
    ...page('stress', 'What a sudden shock does', true),
    ...material.briefing.sections
      .filter(({ run }) => !ANSWERED.includes(run.analysis))
      .flatMap((section) => onePage(material, section, section.run.title, true)),
    ...trust,
  ];
}
