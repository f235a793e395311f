import { countedInTotals } from '../../bank/banks.ts';
import {
  asPercentage,
  counted,
  fixed,
  formatAmount,
  formatPercent,
  listed,
  plainPercent,
} from '../../display/format.ts';
import { MARKED_CAVEAT } from '../../exhibits/rate-risk/caveat.ts';
import { sum } from '../../math/statistics.ts';
import { WARNING_THRESHOLDS } from '../../models/early-warning/index.ts';
import { hasMaterialLoss, type RateOptions, type RateRisk } from '../../models/rate-risk/index.ts';
import type { Chart } from '../../results/chart.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';

const FLOOR = WARNING_THRESHOLDS.critical_marked.default;
const MOST_BARS = 10;

const shockInWords = ({ rate_shock }: RateOptions): string =>
  `${rate_shock < 0 ? 'fall' : 'rise'} in rates of ${Math.abs(asPercentage(rate_shock))} ${Math.abs(rate_shock) === 0.01 ? 'point' : 'points'}`;

const largestOf = (risks: readonly RateRisk[]): string =>
  listed(
    [...risks]
      .sort((a, b) => b.averageAssets - a.averageAssets)
      .slice(0, 3)
      .map(({ entity }) => entity.name),
  );

const naming = (risks: readonly RateRisk[]): string =>
  risks.length === 0 ? '' : `${risks.length > 3 ? ', the largest being' : ':'} ${largestOf(risks)}`;

const banks = (count: number): string => (count ? counted(count, 'bank') : 'no bank');

function runFinding(risks: readonly RateRisk[], { run_share }: RateOptions): Finding {
  const tested = risks.filter(({ run }) => run?.payout);
  if (tested.length === 0)
    return {
      tone: 'neutral',
      code: 'coverage',
      text: 'No bank reports uninsured deposits, so the run that would break each is given as a share of all its deposits.',
    };
  const broken = tested.filter(({ run, tier1 }) => tier1 > 0 && (run?.payout?.capitalLeft ?? 1) <= 0);
  const short = tested.filter((risk) => risk.run?.payout?.unpaid && !broken.includes(risk));
  const borrowing = short.length
    ? ` ${counted(short.length, 'bank')} would run out of cash and securities, and have to borrow.`
    : '';
  return {
    tone: broken.length ? 'alert' : 'neutral',
    text: `If ${plainPercent(run_share)} of uninsured deposits left, selling securities would use up the capital of ${banks(broken.length)}${naming(broken)}.${borrowing}`,
  };
}

export function summaryOf(
  risks: readonly RateRisk[],
  options: RateOptions,
  data: Dataset,
): { figures: KeyFigure[]; findings: Finding[] } {
  const inTotals = countedInTotals(data, risks);
  const total = (of: (risk: RateRisk) => number | null): number => sum(inTotals.map((risk) => of(risk) ?? 0));
  const money = (amount: number): string => formatAmount(Math.abs(amount), data.currency);
  const [loss, tier1] = [total((risk) => risk.unrealisedLoss), total((risk) => risk.tier1)];
  const ofTier1 = tier1 > 0 ? `${formatPercent(Math.abs(loss) / tier1, 0)} of Tier 1` : 'with no Tier 1 left';
  // A bank that is under the floor as reported is not there for its securities.
  const above = risks.filter(({ reportedLeverage }) => reportedLeverage >= FLOOR);
  const under = above.filter(({ markedLeverage }) => markedLeverage < FLOOR);
  const shocked = above.filter(({ shockedLeverage }) => shockedLeverage !== null && shockedLeverage < FLOOR);
  const unbanded = risks.filter(({ securitiesLoss }) => securitiesLoss === null).length;
  const unstated = risks.filter(({ excludesAfs, afsLoss }) => excludesAfs === null && afsLoss).length;
  const [onSecurities, onLoans] = [total((risk) => risk.securitiesLoss), total((risk) => risk.loansLoss)];
  const hasShock = unbanded < risks.length;
  const floor = plainPercent(FLOOR);
  const loans = risks.some(({ loansLoss }) => loansLoss !== null) ? ` and ${money(onLoans)} on loans` : '';

  const figures: (KeyFigure | false)[] = [
    { label: loss < 0 ? 'Unrealised gain' : 'Unrealised loss', value: money(loss), note: ofTier1 },
    {
      label: `Taken under ${floor}`,
      value: fixed(under.length, 0),
      note: `of ${counted(risks.length, 'bank')}, by marking securities`,
      tone: under.length ? 'alert' : 'good',
    },
    hasShock && {
      label: `Taken under ${floor}, with the shock too`,
      value: fixed(shocked.length, 0),
      note: `a ${shockInWords(options)}, on securities`,
    },
  ];
  const findings: (Finding | false)[] = [
    {
      tone: under.length ? 'alert' : 'good',
      text: `Securities hold unrealised ${loss < 0 ? 'gains' : 'losses'} of ${money(loss)} that capital does not show, ${ofTier1}. At fair value, securities take the Tier 1 of ${banks(under.length)} under ${floor} of assets${naming(under)}.`,
    },
    hasShock && {
      tone: 'neutral',
      text: `A ${shockInWords(options)} would ${options.rate_shock < 0 ? 'gain' : 'cost'} ${money(onSecurities)} on securities${loans}, before hedges and tax.${loans && ' The ratios count only the securities.'}`,
    },
    runFinding(risks, options),
    unbanded > 0 && {
      tone: 'neutral',
      code: 'coverage',
      text: `${counted(unbanded, 'bank reports', 'banks report')} no repricing bands, so the change in rates is not applied there.`,
    },
    unstated > 0 && {
      tone: 'warning',
      text: `${counted(unstated, 'bank does', 'banks do')} not say whether losses on securities for sale are kept out of capital. They are taken to be in it, as under Basel III.`,
    },
    under.length > 0 && { tone: 'neutral', code: 'model_limit', text: MARKED_CAVEAT },
  ];
  return {
    figures: figures.filter((each) => each !== false),
    findings: findings.filter((each) => each !== false),
  };
}

export function leverageChart(risks: readonly RateRisk[], options: RateOptions): Chart {
  const hurt = risks.filter(hasMaterialLoss);
  const share = ({ securitiesLoss, tier1 }: RateRisk): number =>
    tier1 > 0 ? (securitiesLoss ?? 0) / tier1 : 0;
  const shown = (hurt.length ? hurt : [...risks].sort((a, b) => share(b) - share(a))).slice(0, MOST_BARS);
  const series = [
    {
      name: 'Reported',
      values: shown.map(({ reportedLeverage }) => reportedLeverage),
      colour: 'muted' as const,
    },
    { name: 'Marked', values: shown.map(({ markedLeverage }) => markedLeverage), colour: 0 },
    {
      name: `After a ${shockInWords(options)}`,
      values: shown.map(({ shockedLeverage }) => shockedLeverage),
      colour: 1,
    },
  ];
  return {
    kind: 'bars',
    name: 'marked',
    title: hurt.length
      ? `With securities at fair value, ${shown[0].entity.name} has a leverage ratio of ${formatPercent(shown[0].markedLeverage)}`
      : 'No bank has large unrealised losses; these are the most exposed to rates',
    note: hurt.length
      ? 'The lowest marked leverage, among banks whose unrealised losses exceed a fifth of Tier 1.'
      : undefined,
    wide: true,
    briefing: true,
    categories: shown.map(({ entity }) => entity.name),
    value: { title: 'Tier 1 leverage', format: 'percent' },
    series: series.filter(({ values }) => values.some((value) => value !== null)),
    guides: [{ value: FLOOR, label: plainPercent(FLOOR) }],
  };
}
