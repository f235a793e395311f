import { formatAmount, formatPercent, inSentence } from '../../../display/format.ts';
import { Problem } from '../../../errors.ts';
import { pathChart } from '../../../exhibits/projection/path-chart.ts';
import {
  fromTo,
  horizonInWords,
  RATIO_NAMES,
  scenarioInWords,
  share,
  STATUS_TONES,
} from '../../../exhibits/projection/wording.ts';
import {
  isBelowMinimum,
  leadingIn,
  project,
  PROJECTION_OPTIONS,
  type BankPath,
  type Projection,
  type Status,
} from '../../../models/projection/index.ts';
import { hasMaterialLoss, markedCapital } from '../../../models/rate-risk/index.ts';
import { failed } from '../../../outcome.ts';
import { readOptions } from '../../../results/options.ts';
import { lacking, type Part, type Subject } from '../part.ts';

const ENDINGS: Partial<Record<Status, string>> = {
  Passes: 'It would meet every regulatory minimum',
  'In buffer': 'It would meet the minimums, but be inside the conservation buffer',
  'Partly tested': 'It would meet the minimums that can be tested',
  'Not assessed': 'No minimum can be tested on its data',
};

function sentenceOn(
  { setting, multiples }: Projection,
  path: BankPath,
  currency: string | undefined,
): string {
  const [start, low] = [0, path.low].map((quarter) => share(leadingIn(path, quarter)));
  const course = path.low ? `fall ${fromTo(start, low)}` : `not fall below today’s ${formatPercent(start)}`;
  const multiple = multiples.get(path);
  const ending = isBelowMinimum(path.status)
    ? `It would need ${formatAmount(path.capitalNeeded, currency)} to stay above every minimum`
    : `${ENDINGS[path.status]}${multiple && path.verdict.deciding ? `; ${multiple} times that shock would take it below a minimum` : ''}`;
  return `Over ${horizonInWords(setting.horizon)} of ${scenarioInWords(setting)}, it would lose ${formatAmount(path.total.loanLosses, currency)} on loans, and its ${inSentence(RATIO_NAMES[path.position.leading])} would ${course}. ${ending}.`;
}

export function projectionPart({ bank, options, context: { data } }: Subject): Part {
  // With no loans in the whole workspace, the page says nothing of a projection.
  if (!data.measures.some((measure) => measure.startsWith('loans'))) return { findings: [] };
  const own = { ...readOptions(PROJECTION_OPTIONS, { rough: false }), ...options };
  let projection;
  try {
    projection = project(own, data, [bank]);
  } catch (error) {
    // A fault in a scenario must not cost the rest of the page.
    if (!(error instanceof Problem)) throw error;
    return { findings: [{ tone: 'neutral', text: `No capital projection. ${error.message}` }] };
  }
  if (failed(projection)) return lacking('capital projection', projection);
  const [path] = projection.banks;

  const marked = markedCapital(bank);
  const isExposed = !failed(marked) && hasMaterialLoss(marked);
  const text = [
    sentenceOn(projection, path, data.currency),
    path.position.revenue === undefined && 'It reports no income, so none is counted.',
    isExposed && 'This leaves out its unrealised losses on securities.',
  ]
    .filter(Boolean)
    .join(' ');
  const tone = STATUS_TONES[path.status];
  return {
    findings: [{ tone: isExposed && tone === 'good' ? 'neutral' : tone, text }],
    charts: [pathChart(projection, own.book_leverage_limit)],
    inputs: path.position.inputs,
  };
}
