import { TEMPLATES, type Template } from '../import/templates.ts';
import { MEASURES, type Measure } from '../series/measures.ts';

/** A file that would give an analysis the data that it lacks. */
export interface WantedFile {
  /** What the file must hold: for each need, the measure to ask for. */
  measures: Measure[];
  /** Files that people already have, and that import as they are. */
  sources: string;
  template?: Template;
}

/** These have a column for each firm, so no heading names their measure. */
const WIDE_TEMPLATES: Partial<Record<Measure, string>> = {
  price: 'prices',
  return: 'returns',
  market_cap: 'market-caps',
};

const FILINGS = 'FR Y-9C and Call Report files';

function sourcesOf(measure: Measure): string {
  const { kind } = MEASURES[measure];
  if (measure === 'price' || measure === 'return') return 'Exports from Bloomberg, CRSP, Yahoo or Stooq';
  if (measure === 'market_cap') return 'Exports from Bloomberg or CRSP';
  if (kind === 'market') return 'Tables with a row for each firm and date';
  return kind === 'balance_sheet' || kind === 'capital' ? `${FILINGS}, and the EBA’s files` : FILINGS;
}

/** One file for each template. A need asks for its first measure, in the template that meets the most needs. */
export function wantedFiles(needs: readonly Measure[][]): WantedFile[] {
  const measures = [...new Set(needs.map(([first]) => first))];
  const holds = ({ name, headings }: Template, measure: Measure): boolean =>
    WIDE_TEMPLATES[measure] === name || headings.includes(measure);
  const held = (template: Template): number => measures.filter((each) => holds(template, each)).length;
  const templates = [...TEMPLATES].sort((a, b) => held(b) - held(a));
  const files = new Map<Template | undefined, WantedFile>();
  for (const measure of measures) {
    const template = templates.find((each) => holds(each, measure));
    const earlier = files.get(template)?.measures ?? [];
    // The item that is hardest to find decides where to look.
    const sources = files.get(template)?.sources === FILINGS ? FILINGS : sourcesOf(measure);
    files.set(template, { measures: [...earlier, measure], sources, template });
  }
  return [...files.values()];
}
