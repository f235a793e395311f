import { fixed } from '../display/format.ts';
import type { BatchContent } from '../series/batch.ts';
import type { Catalog } from '../series/catalog.ts';
import { isAmount, MEASURES, type Measure } from '../series/measures.ts';
import { indexAsOf, type Series } from '../series/series.ts';
import type { ImportReport, Question } from './import-log.ts';
import { impliedAssets, USUAL_SHARES } from './proportions.ts';

/** No bank's figures are this many times from their usual proportions, whereas a wrong unit is a thousand. */
const TOO_FAR = 200;
const MOST_DAYS_APART = 3 * 365;
const MOST_COMPARED = 300;
const YARDSTICKS: Measure[] = ['total_assets', 'total_liabilities', 'book_equity', 'market_cap'];

type Known = (entity: string, measure: Measure) => (Series & { currency?: string }) | undefined;

/** Finds a firm's figures in the files before this one in an import, else in the workspace. */
export function knownIn(catalog: Catalog | undefined, earlier: BatchContent[]): Known {
  return (entity, measure) => {
    const waiting = earlier
      .flatMap(({ series }) => series.find((own) => own.entity === entity && own.measure === measure) ?? [])
      .pop();
    const key = catalog?.directory.byKey.get(entity)?.key;
    const stored = waiting || key === undefined ? undefined : catalog?.measure(measure).get(key);
    return waiting ?? (stored && { ...stored, currency: stored.layers.at(-1)?.currency });
  };
}

type Figures = BatchContent['series'][number];

/** How many times larger one value is than the firm's other figures suggest. */
function excessAt(own: Figures, at: number, known: Known): number | undefined {
  for (const measure of [own.measure, ...YARDSTICKS]) {
    const other = known(own.entity, measure);
    if (!other || (own.currency && other.currency && own.currency !== other.currency)) continue;
    const near = Math.max(0, indexAsOf(other.days, own.days[at]));
    const excess = impliedAssets(own.measure, own.values[at]) / impliedAssets(measure, other.values[near]);
    if (Math.abs(other.days[near] - own.days[at]) <= MOST_DAYS_APART && excess > 0 && excess < Infinity)
      return excess;
  }
  return undefined;
}

/** The least excess over the years, since a failing bank's equity or market value can truly all but vanish. */
function excessOf(own: Figures, known: Known): number | undefined {
  const last = own.days.length - 1;
  return [0, 0.25, 0.5, 0.75, 1]
    .flatMap((share) => excessAt(own, Math.round(share * last), known) ?? [])
    .sort((a, b) => Math.abs(Math.log(a)) - Math.abs(Math.log(b)))
    .at(0);
}

/** A question, where a file's unit is a guess that the same firms' figures in the workspace contradict. */
export function doubtOfUnit(
  content: BatchContent,
  { decisions }: ImportReport,
  known: Known,
): Question | undefined {
  const guess = decisions.find(
    ({ setting, source, value }) => setting === 'unit' && source === 'guess' && value,
  );
  if (!guess) return undefined;
  const compared = content.series
    .filter(({ measure }) => isAmount(measure) && (USUAL_SHARES[measure] ?? 0) >= 0.05)
    .slice(0, MOST_COMPARED)
    .flatMap((own) => {
      const excess = excessOf(own, known);
      return excess ? [{ own, excess }] : [];
    });
  const far = compared.filter(({ excess }) => excess > TOO_FAR || excess < 1 / TOO_FAR);
  if (2 * far.length <= compared.length) return undefined;
  const [{ own, excess }] = far;
  const times = fixed(Number(Math.max(excess, 1 / excess).toPrecision(1)), 0);
  return {
    setting: 'unit',
    text: `does not seem to be in ${guess.value}, as the ${MEASURES[own.measure].label.toLowerCase()} of ${own.entity} would be about ${times} times too ${excess > 1 ? 'large' : 'small'} for its other figures`,
  };
}
