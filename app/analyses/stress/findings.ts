import { counted, fixed, formatAmount, formatPercent, listed, longDate } from '../../display/format.ts';
import { sum } from '../../math/statistics.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Finding, KeyFigure } from '../result.ts';
import type { BankOutcome, StressOutcome } from './outcome.ts';
import type { SectorRow } from './reverse-tables.ts';
import { describeScenario } from './scenario.ts';

const names = (banks: BankOutcome[]): string =>
  listed(
    banks.map(({ bank }) => bank.entity.name),
    3,
  );
const inSentence = (label: string): string =>
  label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

/** The sector's minimum that the smallest loss on assets reaches. */
function firstReached(sector: readonly SectorRow[]): (SectorRow & { asset_loss: number }) | undefined {
  return sector
    .flatMap((row) =>
      row.threshold === 'buffer' || row.asset_loss === null ? [] : { ...row, asset_loss: row.asset_loss },
    )
    .sort((a, b) => a.asset_loss - b.asset_loss)[0];
}

export function stressFigures(
  outcome: StressOutcome,
  sector: readonly SectorRow[],
  { currency }: Dataset,
): KeyFigure[] {
  const { banks, breaching, capitalNeeded, loss, scenario } = outcome;
  const first = firstReached(sector);
  const figures: KeyFigure[] = [
    {
      label: 'Capital needed',
      value: formatAmount(capitalNeeded, currency),
      note: scenario.name,
      tone: breaching ? 'alert' : 'good',
    },
    {
      label: 'Below a minimum',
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
      value: formatPercent(first.asset_loss, 2),
      note: 'Loss on assets',
    });
  return figures;
}

function headline(
  { scenario, replay, banks, breaching, capitalNeeded }: StressOutcome,
  currency: string | undefined,
): Finding {
  const under = `Under ${describeScenario({ ...scenario, replay })}`;
  if (!breaching)
    return { tone: 'good', text: `${under}, every firm would stay at or above its capital minimums.` };
  return {
    tone: 'alert',
    text: `${under}, ${fixed(breaching, 0)} of ${counted(banks.length, 'firm')} would be below a capital minimum, and would need ${formatAmount(capitalNeeded, currency)} to regain it.`,
  };
}

function reverseFinding(sector: readonly SectorRow[]): Finding[] {
  const first = firstReached(sector);
  if (!first) return [];
  const minimum = `its minimum ${inSentence(first.measure)} of ${formatPercent(first.floor)}`;
  if (first.asset_loss === 0)
    return [{ tone: 'alert', text: `Taken as one, the sector is below ${minimum} before any loss.` }];
  const fall = first.market_fall === null ? '' : `, or a market fall of ${formatPercent(first.market_fall)},`;
  return [
    {
      tone: 'neutral',
      text: `A loss of ${formatPercent(first.asset_loss, 2)} on assets${fall} would take the sector as a whole to ${minimum}.`,
    },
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
  if (breaching > 3) {
    const largest = banks.slice(0, 3);
    const share = sum(largest.map(({ after }) => after.capitalNeeded)) / capitalNeeded;
    findings.push({
      tone: 'neutral',
      text: `${names(largest)} account for ${formatPercent(share, 0)} of that need.`,
    });
  }
  const insolvent = banks.filter(({ after }) => after.status === 'Insolvent');
  if (insolvent.length)
    findings.push({ tone: 'alert', text: `${names(insolvent)} would have no equity left.` });
  const restricted = banks.filter(({ after }) => after.retained && !after.breaches.includes('cet1'));
  if (restricted.length)
    findings.push({
      tone: 'neutral',
      text: `${counted(restricted.length, 'bank')} would meet the CET1 minimum but be inside the conservation buffer, and so have to retain earnings.`,
    });
  return [...findings, ...reverseFinding(sector), ...caveats(outcome, asOf)];
}
