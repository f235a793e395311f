import { counted, fixed } from '../../display/format.ts';
import { byItem } from '../../results/by-item.ts';
import type { Chart } from '../../results/chart.ts';
import type { Row, Table } from '../../results/result.ts';
import { EVERY_PROFILE, MOST_PROFILES } from '../briefing-plan.ts';
import type { Profile } from '../briefing.ts';
import { criticalRows, watchlistRun } from '../critical.ts';
import type { Block } from '../document.ts';
import { fitPage, type Part } from '../layout/fit.ts';
import { Flow } from '../layout/flow.ts';
import { comparisonTables } from './comparison.ts';
import { isCaveat, tableNamed, type Material } from './material.ts';
import { profileNotes } from './notes.ts';
import { chartsPart, figuresPart, findingsPart, fixedPart, tablePart, wholeTable } from './parts.ts';

/** A bank's statements, which only a full briefing prints. */
const STATEMENTS = ['balance-sheet', 'loans', 'income', 'funding'];
/** The table of critical banks without a profile. */
const OTHERS = {
  most: 200,
  columns: [
    'firm',
    'failure_probability',
    'marked_tier1_leverage',
    'distance_to_default',
    'category',
    'total_assets',
  ],
};

/** The two charts of a profile are the first of these that the bank has, or else any. */
const LEADING_CHARTS = ['firms', 'capital_path', 'marked', 'leverage', 'balance-sheet'];

/** One page. `opening` is its heading, with whatever else must come first. */
export function profilePage(
  material: Material,
  profile: Profile,
  opening: Part[],
  closing: Part[] = [],
): Block[] {
  const { run } = profile;
  const { figures, findings } = run.result;
  // The briefing gives a general caveat once, not for each bank.
  const own = [
    ...findings.filter((each) => !isCaveat(each) && each.code !== 'coverage'),
    ...material.findings(profile, isCaveat),
  ];
  const pair: Chart[] = [];
  for (const name of [...LEADING_CHARTS, undefined])
    pair.push(...material.charts(profile, 2 - pair.length, (chart) => !name || chart.name === name));
  const leading = own.filter(({ tone }, place) => place < 2 || tone === 'alert' || tone === 'warning');
  const page = fitPage(
    [
      ...opening,
      ...figuresPart(material, figures),
      ...findingsPart(
        material,
        [...leading, ...own.filter((each) => !leading.includes(each))],
        leading.length,
        6,
      ),
      ...closing,
      ...profileNotes(material, profile),
      ...chartsPart(material, pair, run, 'wanted'),
      ...tablePart(material, tableNamed(profile, 'peers'), run, {
        need: 'wanted',
        most: Infinity,
        usual: Infinity,
      }),
      ...tablePart(material, tableNamed(profile, 'stress'), run, { need: 'spare' }),
    ],
    material.room.height,
  );
  material.releaseCharts(profile, pair, page);
  return page;
}

/** What a bank's one page had no room for, and its filings through time. */
export function restOfProfile(material: Material, profile: Profile): Part[] {
  const { run, earlier } = profile;
  const pairs: Chart[][] = [];
  for (let pair; (pair = material.charts(profile, 2, () => true)).length;) pairs.push(pair);
  return [
    ...pairs.flatMap((pair) => chartsPart(material, pair, run, 'always')),
    ...run.result.tables
      .filter((table) => table.briefing && material.rowsPrinted(table) < table.rows.length)
      .flatMap((table) => wholeTable(material, table, run, Infinity)),
    ...STATEMENTS.flatMap((name) => {
      const table = tableNamed(profile, name);
      return table ? wholeTable(material, byItem(table, run.currency), run, Infinity) : [];
    }),
    ...(earlier ? comparisonTables(run, earlier).flatMap((table) => wholeTable(material, table, run)) : []),
  ];
}

function withoutProfile({ briefing: { sections, profiles } }: Material): Row[] {
  return criticalRows(sections.map(({ run }) => run)).filter(
    (row) => !profiles.some(({ firm }) => firm === row.firm),
  );
}

/** The critical banks that have no profile, so that none goes unmentioned. */
export function otherCriticalBanks(material: Material): Part[] {
  const { sections, plan } = material.briefing;
  const run = watchlistRun(sections.map((section) => section.run));
  const rows = plan.profiles ? withoutProfile(material) : [];
  if (!run || rows.length === 0) return [];
  const columns = OTHERS.columns
    .flatMap((key) => run.result.tables[0].columns.filter((column) => column.key === key))
    .filter(({ key }) => rows.some((row) => row[key] !== null))
    .map((column) => ({ ...column, detail: false }));
  const title = `${counted(rows.length, 'critical bank')} without a profile, worst first`;
  const table: Table = { name: 'without-profile', title, columns, rows };
  return wholeTable(material, table, run, OTHERS.most);
}

/** Where some critical banks have no profile: how many, and how to get the rest. */
function whoHasAProfile(material: Material): string | undefined {
  const { sections, plan, profiles } = material.briefing;
  const others = plan.profiles ? withoutProfile(material).length : 0;
  if (others === 0) return undefined;
  const critical = criticalRows(sections.map(({ run }) => run)).map(({ firm }) => firm);
  const asked = profiles.some(({ firm, named }) => named && critical.includes(firm));
  const rest = others > OTHERS.most ? `The worst ${OTHERS.most} of the rest` : 'The rest';
  const who = `This annex has a page for ${fixed(critical.length - others, 0)} of the ${counted(critical.length, 'critical bank')}, chosen by size${asked ? ' or by name' : ''}. ${rest} are named in the tables that follow.`;
  const how = ` For their pages too, make the briefing again with “${EVERY_PROFILE}”.`;
  return plan.profiles === MOST_PROFILES ? who : who + how;
}

/** A sheet for each bank. A bank that the user named gets further pages in a full briefing. */
export function profileSheets(material: Material, profiles: Profile[]): Block[][] {
  const { plan } = material.briefing;
  const lead = whoHasAProfile(material);
  return profiles.flatMap((profile, index) => {
    const opening = fixedPart(
      material,
      ...(index === 0 ? [{ kind: 'heading', text: 'Annex: bank profiles', lead } as const] : []),
      { kind: 'heading', nested: true, text: profile.run.title },
    );
    const page = profilePage(material, profile, [opening]);
    const rest = plan.length === 'full' && profile.named ? restOfProfile(material, profile) : [];
    return [page, ...new Flow(material.room.height).add(rest).sheets()];
  });
}
