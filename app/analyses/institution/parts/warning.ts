import type { Bank } from '../../../bank/bank.ts';
import { formatAmount, formatChance, formatPercent, inSentence, longDate } from '../../../display/format.ts';
import { MARKED_LEVERAGE, TIER_LABELS, TIER_TONES } from '../../../exhibits/early-warning/columns.ts';
import {
  joined,
  modelCaveat,
  reasonsOf,
  TEST_NAMES,
  testsTold,
} from '../../../exhibits/early-warning/reasons.ts';
import { ratiosTables } from '../../../exhibits/ratios/bank-table.ts';
import {
  chosenModel,
  concernsOf,
  FORMS,
  inputsOf,
  populationOf,
  TERMS,
  WARNING_OPTIONS,
  warningOn,
  type Warning,
  type WarningOptions,
} from '../../../models/early-warning/index.ts';
import { markedCapital, type MarkedCapital } from '../../../models/rate-risk/index.ts';
import { failed } from '../../../outcome.ts';
import type { Chart } from '../../../results/chart.ts';
import { readOptions } from '../../../results/options.ts';
import type { Finding, KeyFigure } from '../../../results/result.ts';
import { peerMeasure, type Part, type PeerMeasure, type Subject } from '../part.ts';

const MOST_FILINGS = 40;

function verdictOf(warning: Warning): Finding {
  const { entity, bank, signals, tier, gap, failure, severities } = warning;
  if (gap) return { tone: 'neutral', text: `${entity.name} is not assessed for early warning. ${gap.cause}` };
  const caveat = 'failure' in severities && modelCaveat(warning);
  const limit =
    caveat && (!tier || concernsOf(warning).includes('failure')) ? ` It is ${inSentence(caveat)}.` : '';
  if (tier)
    return {
      tone: TIER_TONES[tier],
      text: `${entity.name} is ${tier === 'critical' ? tier : 'on watch'}. ${joined(reasonsOf(warning))}.${limit}`,
    };
  const chance =
    failure && 'failure' in severities
      ? `; its chance of failure within eight quarters is ${formatChance(failure.probability)}`
      : '';
  const filed = signals.filing?.day;
  const stale = filed !== undefined && bank.isStale(filed) ? `, on its old filing of ${longDate(filed)}` : '';
  return {
    tone: stale ? 'neutral' : 'good',
    text: `${entity.name} meets no threshold of the watchlist${stale}${chance}.${limit}`,
  };
}

function tierFigures(warning: Warning): KeyFigure[] {
  const { tier } = warning;
  if (!tier) return [];
  const note = `for ${TEST_NAMES[concernsOf(warning)[0]]}`;
  return [{ label: 'Early warning', value: TIER_LABELS[tier], note, tone: TIER_TONES[tier] }];
}

function markedPeers({ signals }: Warning, banks: readonly Bank[]): PeerMeasure[] {
  const leverage = (bank: Bank): number | undefined => {
    const marked = bank.departure ?? markedCapital(bank);
    return failed(marked) ? undefined : marked.markedLeverage;
  };
  return signals.marked ? [peerMeasure('Capital', MARKED_LEVERAGE, banks, leverage)] : [];
}

/** What the chance of failure rests on, where it lists the bank. Capital has rows of its own. */
function failurePeers(warning: Warning, options: WarningOptions): PeerMeasure[] {
  if (!warning.failure || !concernsOf(warning).includes('failure')) return [];
  const { present } = populationOf(warning.bank.data, options);
  const filers = present.map(({ bank, terms }) => ({ entity: bank.entity, terms }));
  return FORMS[warning.failure.form]
    .filter((term) => term !== 'tier1_leverage' && term !== 'equity_ratio')
    .map((term) =>
      peerMeasure(
        'Chance of failure',
        { key: term, label: `${TERMS[term].label}, over assets`, format: 'percent' },
        filers,
        ({ terms }) => (terms && Number.isFinite(terms[term]) ? terms[term] : null),
      ),
    );
}

function reportedInWords(first: MarkedCapital, last: MarkedCapital): string {
  const [from, to] = [first, last].map((point) => formatPercent(point.reportedLeverage));
  if (from === to) return `Tier 1 leverage is ${to}, as on ${longDate(first.filing.day)}`;
  const moved = last.reportedLeverage < first.reportedLeverage ? 'fallen' : 'risen';
  return `Tier 1 leverage has ${moved} from ${from} to ${to}`;
}

/** The title tells the marked ratio where securities may matter, and otherwise the reported one. */
function markedCharts(bank: Bank, securitiesMatter: boolean): Chart[] {
  const days = [...(bank.filings.series('tier1_capital')?.days ?? [])].filter((day) => day <= bank.knownBy);
  const points = days.slice(-MOST_FILINGS).flatMap((day) => {
    const marked = markedCapital(bank.on(day + bank.day - bank.knownBy));
    return failed(marked) || marked.filing.day !== day ? [] : [marked];
  });
  if (points.length < 2) return [];
  const x = points.map(({ filing }) => filing.day);
  const last = points[points.length - 1];
  const title = securitiesMatter
    ? `At fair value, Tier 1 leverage is ${formatPercent(last.markedLeverage)}`
    : reportedInWords(points[0], last);
  const isPositive = points.every(({ tier1, markedLeverage }) => tier1 > 0 && markedLeverage > 0);
  return [
    {
      kind: 'xy',
      name: 'marked',
      title: last.filing.day === days.at(-1) ? title : `Tier 1 leverage up to ${longDate(last.filing.day)}`,
      x: { title: '', format: 'date' },
      panels: [
        {
          y: { title: 'Of average assets', format: 'percent', min: isPositive ? 0 : undefined },
          traces: [
            { name: 'Reported', style: 'line', x, y: points.map(({ reportedLeverage }) => reportedLeverage) },
            { name: 'Marked', style: 'line', x, y: points.map(({ markedLeverage }) => markedLeverage) },
          ],
        },
      ],
    },
  ];
}

/** Unless its reasons have told it already. */
function markedFindings(warning: Warning): Finding[] {
  const { marked } = warning.signals;
  if (!marked || !('marked' in warning.severities) || concernsOf(warning).includes('marked')) return [];
  const loss = formatAmount(marked.unrealisedLoss, warning.bank.data.currency);
  const text = `Counting unrealised losses of ${loss} on securities, its Tier 1 leverage is ${formatPercent(marked.markedLeverage)}.`;
  return [{ tone: 'neutral', text }];
}

/** Its tier and reasons, its ratios against peers, and its capital with securities at fair value. */
export async function warningPart(subject: Omit<Subject, 'told'>): Promise<Part & Pick<Subject, 'told'>> {
  const { bank, banks, context } = subject;
  if (bank.departure) return { findings: [], charts: markedCharts(bank, true), told: [] };
  const given = Object.entries(subject.options).filter(([name]) => name in WARNING_OPTIONS);
  const options = readOptions(WARNING_OPTIONS, Object.fromEntries(given));
  const warning = await warningOn(bank, chosenModel(bank.data, options), options, context);
  return {
    findings: [verdictOf(warning), ...markedFindings(warning)],
    charts: markedCharts(bank, 'marked' in warning.severities),
    told: warning.tier ? testsTold(warning) : [],
    figures: tierFigures(warning),
    tables: ratiosTables(bank, banks),
    peers: [...failurePeers(warning, options), ...markedPeers(warning, banks)],
    inputs: warning.gap ? undefined : inputsOf(warning.signals),
  };
}
