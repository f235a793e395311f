import type { Chart } from '../../results/chart.ts';
import {
  CAVEAT_CODES,
  type Finding,
  type FindingCode,
  type KeyFigure,
  type Table,
} from '../../results/result.ts';
import type { Briefing, Section } from '../briefing.ts';
import type { Block } from '../document.ts';
import { roomOn, type Room } from '../layout/style.ts';

/** Under these codes, different words are different facts. Under the others, the same fact told again. */
const MANY_FACTS: readonly FindingCode[] = [...CAVEAT_CODES, 'reasons', 'coverage', 'model_limit'];

export const isCaveat = ({ code }: Finding): boolean => CAVEAT_CODES.some((caveat) => caveat === code);

/** About the data or the model, not about the banks. */
export const isSmallPrint = (finding: Finding): boolean =>
  isCaveat(finding) || finding.code === 'model_limit' || finding.code === 'coverage';

/** Headlines, and alerts with a code, are told by the page on their subject. */
const isCaution = (finding: Finding, place: number): boolean =>
  (finding.tone === 'warning' && finding.code !== 'rows_cut') ||
  (finding.tone === 'alert' && !finding.code && place > 0) ||
  isSmallPrint(finding);

/** Two analyses may show the same exhibit, but each bank's chart is its own. */
const chartKey = ({ run }: Section, { name, title }: Chart): string =>
  `chart ${run.result.subject ? run.fingerprint : ''} ${name} ${title}`;

/** The results of a briefing, and a record of what its pages have used, so that nothing is told twice. */
export class Material {
  readonly briefing: Briefing;
  readonly room: Room;
  /** Texts with a character that the font lacks. */
  readonly spoiled = new Set<string>();
  readonly #claimed = new Set<string>();
  readonly #printed = new Set<string>();
  /** The analysis that tells each fact. */
  readonly #tellers = new Map<FindingCode, Section>();
  readonly #rows = new Map<Table, number>();

  constructor(briefing: Briefing) {
    this.briefing = briefing;
    this.room = roomOn(briefing.plan.paper);
  }

  /** Those that the briefing has, in the order given. */
  sections(...analyses: string[]): Section[] {
    return analyses.flatMap((name) => this.briefing.sections.filter(({ run }) => run.analysis === name));
  }

  #isNew(section: Section, { code, text }: Finding): boolean {
    if (code === 'rows_cut') return false;
    return !this.#claimed.has(text) && (!code || (this.#tellers.get(code) ?? section) === section);
  }

  /** Takes up to `most` findings that no page has claimed yet. */
  findings(
    section: Section,
    wanted: (finding: Finding, place: number) => boolean = () => true,
    most = Infinity,
  ): Finding[] {
    const found = section.run.result.findings
      .filter((finding, place) => wanted(finding, place) && this.#isNew(section, finding))
      .slice(0, most);
    for (const { code, text } of found) {
      this.#claimed.add(text);
      if (code && !MANY_FACTS.includes(code)) this.#tellers.set(code, section);
    }
    return found;
  }

  /** Takes the first finding with this code: from the analyses named if they have one, else from any. */
  coded(code: FindingCode, ...preferred: string[]): Finding[] {
    for (const section of [...this.sections(...preferred), ...this.briefing.sections]) {
      const found = this.findings(section, (finding) => finding.code === code, 1);
      if (found.length) return found;
    }
    return [];
  }

  markPrinted(findings: Finding[]): void {
    for (const { text } of findings) this.#printed.add(text);
  }

  /** The cautions that no page had room for. The annex prints them, so that none is lost. */
  cautionsLeft(section: Section): Finding[] {
    const left = section.run.result.findings.filter(
      (finding, place) => isCaution(finding, place) && !this.#printed.has(finding.text),
    );
    this.markPrinted(left);
    return left;
  }

  /** True only the first time that it is asked about a text. */
  isFirst(key: string): boolean {
    return this.#claimed.size < this.#claimed.add(key).size;
  }

  /** Takes the key figures that no tile has shown yet, and no finding has told. Ask before taking a page's findings. */
  figures({ run }: Section): KeyFigure[] {
    return run.result.figures.filter(
      ({ label, value, code }) =>
        !(code && this.#tellers.has(code)) && this.isFirst(`figure ${label} ${value}`),
    );
  }

  /** Takes up to `most` charts that no page has claimed yet: by default, of those marked for a briefing. */
  charts(
    section: Section,
    most = Infinity,
    wanted = (chart: Chart): boolean | undefined => chart.briefing,
  ): Chart[] {
    const found: Chart[] = [];
    for (const chart of section.run.result.charts)
      if (found.length < most && wanted(chart) && this.isFirst(chartKey(section, chart))) found.push(chart);
    return found;
  }

  /** Gives back the charts that a page took, if it had no room for them. */
  releaseCharts(section: Section, charts: Chart[], page: Block[]): void {
    if (page.some(({ kind }) => kind === 'charts')) return;
    for (const chart of charts) this.#claimed.delete(chartKey(section, chart));
  }

  rowsPrinted(table: Table): number {
    return this.#rows.get(table) ?? 0;
  }

  markRows(table: Table, count: number): void {
    this.#rows.set(table, count);
  }
}

export function tableNamed(section: Section | undefined, name: string): Table | undefined {
  return section?.run.result.tables.find((table) => table.name === name);
}
