import {
  counted,
  fixed,
  formatAmount,
  formatPercent,
  inSentence,
  listed,
  longDate,
  plainPercent,
} from '../../display/format.ts';
import { describeScenario } from '../../exhibits/stress/scenario.ts';
import { sum } from '../../math/statistics.ts';
import type { BankOutcome, StressOutcome } from '../../models/stress/index.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { SectorRow } from './reverse-tables.ts';

const names = (banks: BankOutcome[]): string =>
  listed(
    banks.map(({ bank }) => bank.entity.name),
    3,
  );

type Shock = 'asset_loss' | 'market_fall';

/** The sector's minimum that the smallest shock of one kind reaches, among those that it still meets. */
function firstReached(
  sector: readonly SectorRow[],
  shock: Shock,
): { size: number; row: SectorRow } | undefined {
  return sector
    .flatMap((row) => (row.threshold !== 'buffer' && row[shock] ? { size: row[shock], row } : []))
    .sort((a, b) => a.size - b.size)[0];
}

function thresholdOf({ threshold, measure, floor }: SectorRow): string {
  return threshold === 'book'
    ? `book leverage of ${fixed(1 / floor, 1)} times`
    : `a ${inSentence(measure)} of ${plainPercent(Number(floor.toFixed(4)))}`;
}

export function stressFigures(
  outcome: StressOutcome,
  sector: readonly SectorRow[],
  { currency }: Dataset,
): KeyFigure[] {
  const { banks, breaching, capitalNeeded, loss, scenario } = outcome;
  const first = firstReached(sector, 'asset_loss');
  const figures: KeyFigure[] = [
    {
      label: 'Capital needed',
      code: 'stress_need',
      value: formatAmount(capitalNeeded, currency),
      note: scenario.name,
      tone: breaching
        ? 'alert'
        : banks.some(({ after }) => after.status === 'Partly tested')
          ? 'neutral'
          : 'good',
    },
    {
      label: 'Below a threshold',
      code: 'stress_need',
      value: `${fixed(breaching, 0)} of ${fixed(banks.length, 0)}`,
      note: `${fixed(banks.filter(({ before }) => before.breaches.length).length, 0)} before the stress`,
    },
    {
      label: loss < 0 ? 'Book gain' : 'Book loss',
      value: formatAmount(Math.abs(loss), currency),
      note: 'All firms together',
    },
  ];
  if (first)
    figures.push({
      label: 'Sector’s breaking point',
      code: 'breaking_point',
      value: formatPercent(first.size, 2),
      note: `Loss on assets that leaves ${thresholdOf(first.row)}`,
    });
  return figures;
}

function headline(
  { scenario, replay, banks, breaching, capitalNeeded }: StressOutcome,
  currency: string | undefined,
): Finding {
  const under = `Under ${describeScenario({ ...scenario, replay })}`;
  const partly = banks.filter(({ after }) => after.status === 'Partly tested').length;
  if (!breaching)
    return partly
      ? {
          tone: 'neutral',
          text: `${under}, no firm would fall below a capital threshold that could be tested, but ${fixed(partly, 0)} of ${counted(banks.length, 'firm')} could be only partly tested.`,
        }
      : { tone: 'good', text: `${under}, no firm would fall below a capital threshold.` };
  return {
    tone: 'alert',
    code: 'stress_need',
    text: `${under}, ${fixed(breaching, 0)} of ${counted(banks.length, 'firm')} would be below a capital threshold, and would need ${formatAmount(capitalNeeded, currency)} to regain it.`,
  };
}

function reverseFindings(sector: readonly SectorRow[]): Finding[] {
  const below = sector.filter(({ threshold, asset_loss }) => threshold !== 'buffer' && asset_loss === 0);
  const [loss, fall] = [firstReached(sector, 'asset_loss'), firstReached(sector, 'market_fall')];
  const findings: Finding[] = [];
  if (below.length)
    findings.push({
      tone: 'alert',
      text: `Before any loss, the sector as a whole is already in breach of ${listed(below.map(thresholdOf))}.`,
    });
  if (loss) {
    const byFall = fall
      ? `; a market fall of ${formatPercent(fall.size)} would take it ${fall.row === loss.row ? 'there too' : `to ${thresholdOf(fall.row)}`}`
      : '';
    findings.push({
      tone: 'neutral',
      code: 'breaking_point',
      text: `A loss of ${formatPercent(loss.size, 2)} on assets would take the sector as a whole to ${thresholdOf(loss.row)}${byFall}.`,
    });
  }
  return findings;
}

/** The market and book thresholds are the analyst's; these are the law's. */
function regulatoryFindings(banks: readonly BankOutcome[]): Finding[] {
  const reporting = banks.filter(({ after }) => after.verdict.deciding);
  const partly = banks.filter(({ after }) => after.status === 'Partly tested');
  const caveats: Finding[] = [];
  if (partly.length)
    caveats.push({
      tone: 'neutral',
      text: `A test could not be made for ${names(partly)}, so ${partly.length > 1 ? 'they are' : 'it is'} not counted as passing.`,
    });
  if (reporting.length === 0)
    return [
      {
        tone: 'neutral',
        text: 'No firm reports a regulatory capital ratio, so only market and book values are tested.',
      },
      ...caveats,
    ];
  const breaching = reporting.filter(({ after }) => after.verdict.breaches.length);
  const restricted = reporting.filter(
    ({ after: { verdict } }) => verdict.retained && !verdict.breaches.length,
  );
  const inBuffer = restricted.length
    ? `; ${fixed(restricted.length, 0)} would be inside the conservation buffer, and have to retain earnings`
    : '';
  return [
    {
      tone: breaching.length ? 'alert' : 'neutral',
      text: `Of ${counted(reporting.length, 'bank')} with regulatory figures, ${breaching.length ? fixed(breaching.length, 0) : 'none'} would breach a minimum of the rulebook${inBuffer}.`,
    },
    ...caveats,
  ];
}

function caveats({ scenario, replay, banks }: StressOutcome, asOf: number): Finding[] {
  const notes: Finding[] = [];
  const note = (text: string, tone: Finding['tone'] = 'neutral'): void => void notes.push({ tone, text });
  const from = (source: string): BankOutcome[] =>
    banks.filter(({ shock }) => shock.equity?.source === source);
  if (replay && (replay.start !== scenario.replay?.start || replay.end !== scenario.replay.end))
    note(
      `The index covers only part of the period, so the replay runs from ${longDate(replay.start)} to ${longDate(replay.end)}.`,
      'warning',
    );
  if (replay && replay.end > asOf)
    note(
      `The replay uses hindsight: it applies returns up to ${longDate(replay.end)} to the balance sheets of ${longDate(asOf)}.`,
    );
  const [left, peers, assumed] = [from('Left the market'), from('Peers’ beta'), from('Assumed beta')];
  if (left.length) note(`${names(left)} left the market in that period, which is taken as a total loss.`);
  if (peers.length)
    note(
      `The median beta of listed peers stands in for ${names(peers)}, for want of a history of share prices.`,
    );
  if (assumed.length)
    note(
      `A beta of ${fixed(assumed[0].beta.value, 2)} is assumed for ${names(assumed)}, for want of a history of share prices.`,
      'warning',
    );
  const stale = banks.filter(({ bank }) => bank.stale);
  if (stale.length) note(`Stale figures were used for ${names(stale)}.`, 'warning');
  return notes;
}

export function stressFindings(
  outcome: StressOutcome,
  sector: readonly SectorRow[],
  { currency, asOf }: Dataset,
): Finding[] {
  const { banks, breaching, capitalNeeded } = outcome;
  const findings = [headline(outcome, currency)];
  if (breaching > 3 && capitalNeeded > 0) {
    const largest = outcome.counted.slice(0, 3);
    const share = sum(largest.map(({ after }) => after.capitalNeeded)) / capitalNeeded;
    findings.push({
      tone: 'neutral',
      code: 'stress_need',
      text: `${names(largest)} account for ${formatPercent(share, 0)} of that need.`,
    });
  }
  const insolvent = banks.filter(({ after }) => after.status === 'Insolvent');
  if (insolvent.length)
    findings.push({ tone: 'alert', text: `${names(insolvent)} would have no equity left.` });
  return [...findings, ...regulatoryFindings(banks), ...reverseFindings(sector), ...caveats(outcome, asOf)];
}
