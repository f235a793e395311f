import { counted, fixed, formatPercent, listed } from '../../../display/format.ts';
import type { Policy } from '../../../models/leverage-cycle/index.ts';
import type { Finding, KeyFigure } from '../../../results/result.ts';
import { findingsFrom } from '../../../results/sections.ts';
import type { CycleOptions } from '../options.ts';
import {
  HEDGED_BY_CONSTRUCTION,
  money,
  NO_PRICE_CURE,
  POLICY_PHRASES,
  rulePhrase,
  STYLISED,
} from '../wording.ts';
import { capsOf, cellAt, clearlyDiffer, policiesOf, type Cell } from './cell.ts';
import type { Indicator } from './indicators.ts';
import { capsPhrase, namesOf, PARTIES, preferenceOf } from './preferences.ts';

/** In a run shorter than this, the steps in which the funds grow from nothing weigh on the means. */
const SHORT_RUN = 10_000;
/** A difference of less than one failure in 200 years is not worth a board's attention. */
const NOTABLE_FAILURE_RATE = 0.005;

/** For an indicator that every finished run has. */
const meanOf = (cell: Cell, name: Indicator): number => Number(cell.mean(name));

function largest(cells: readonly Cell[], name: Indicator): Cell {
  return cells.reduce((most, cell) => (meanOf(cell, name) > meanOf(most, name) ? cell : most));
}

function capsInWords(caps: number[], all: number[]): string {
  if (caps.length === 1) return `a cap of ${caps[0]}`;
  const unbroken = all.indexOf(caps[caps.length - 1]) - all.indexOf(caps[0]) === caps.length - 1;
  return unbroken && caps.length > 2
    ? `caps from ${caps[0]} to ${caps[caps.length - 1]}`
    : `caps of ${listed(caps.map(String))}`;
}

/** The caps at which a policy has clearly fewer failures than no regulation, and clearly more. */
function againstNoRegulation(cells: readonly Cell[], policy: Policy): { fewer: number[]; more: number[] } {
  const where = (sign: number): number[] =>
    capsOf(cells).filter((cap) => {
      const [own, base] = [cellAt(cells, policy, cap), cellAt(cells, 'unregulated', cap)];
      if (!own || !base || !clearlyDiffer(own, base, 'topFundFailures')) return false;
      return (
        sign * (meanOf(own, 'topFundFailures') - meanOf(base, 'topFundFailures')) >= NOTABLE_FAILURE_RATE
      );
    });
  return { fewer: where(-1), more: where(1) };
}

function headline(cells: readonly Cell[]): Finding {
  const worst = largest(cells, 'topFundFailures');
  const rate = meanOf(worst, 'topFundFailures');
  if (rate === 0)
    return {
      tone: 'neutral',
      text: 'In this stylised model, the most aggressive fund did not fail in any run.',
    };
  const [policies, caps] = [policiesOf(cells), capsOf(cells)];
  const verdicts = policies
    .filter((policy) => policy !== 'unregulated')
    .map((policy) => ({ policy, ...againstNoRegulation(cells, policy) }));
  if (verdicts.every(({ fewer, more }) => fewer.length + more.length === 0))
    return {
      tone: 'neutral',
      text: `In this stylised model, the most aggressive fund fails ${cells.length > 1 ? 'most often ' : ''}under ${rulePhrase(worst)}: once in ${fixed(1 / rate, 1)} years.`,
    };
  const clauses = verdicts.map(({ policy, fewer, more }, index) => {
    const fund = index === 0 ? 'the most aggressive fund' : 'it';
    const parts = [
      fewer.length && `less often at ${capsInWords(fewer, caps)}`,
      more.length && `more often at ${capsInWords(more, caps)}`,
    ].filter(Boolean);
    return `${POLICY_PHRASES[policy]} makes ${fund} fail ${parts.join(' but ') || 'at a rate that is not clearly different'}`;
  });
  return {
    tone: verdicts.some(({ more }) => more.length) ? 'alert' : 'neutral',
    text: `In this stylised model, compared with no regulation, ${clauses.join('; ')}.`,
  };
}

function volatilityFinding(cells: readonly Cell[]): Finding {
  const shown = (cell: Cell): string => formatPercent(meanOf(cell, 'volatility'), 2);
  const wildest = largest(cells, 'volatility');
  const calmest = cells.reduce((least, cell) =>
    meanOf(cell, 'volatility') < meanOf(least, 'volatility') ? cell : least,
  );
  const text =
    wildest === calmest
      ? `The asset’s volatility is ${shown(calmest)} a step.`
      : `The market is calmest under ${rulePhrase(calmest)}, at a volatility of ${shown(calmest)} a step, against ${shown(wildest)} under ${rulePhrase(wildest)}.`;
  return { tone: 'neutral', text };
}

function shortfallFinding(cells: readonly Cell[]): Finding {
  const hedged = cells.filter(({ policy }) => policy === 'hedge');
  const unhedged = cells.filter(({ policy }) => policy !== 'hedge');
  const sentences: string[] = [];
  if (unhedged.length) {
    const worst = largest(unhedged, 'bankShortfall');
    const loss = meanOf(worst, 'bankShortfall');
    sentences.push(
      loss > 0
        ? `Banks lose up to ${money(loss)} a year in the model’s money, under ${rulePhrase(worst)}.`
        : 'Banks lost nothing in these runs.',
    );
  }
  if (hedged.length) {
    const passed = meanOf(largest(hedged, 'optionWriterLoss'), 'optionWriterLoss');
    sentences.push(
      `${HEDGED_BY_CONSTRUCTION}${passed > 0 ? `, and who pay up to ${money(passed)} a year` : ''}.`,
    );
  }
  return { tone: 'neutral', text: sentences.join(' ') };
}

function preferenceFindings(cells: readonly Cell[]): Finding[] {
  const choices = PARTIES.flatMap((party) => {
    const preference = preferenceOf(cells, party);
    return preference ? [{ party, preference }] : [];
  });
  if (choices.length === 0) return [];
  const phrases = choices.map(({ party, preference }, index) => {
    const policies = preference.policies.map((policy) => POLICY_PHRASES[policy]).join(' or ');
    const who = index === 0 ? `${party.name} do best` : party.name.toLowerCase();
    return `${who} under ${policies} with ${capsPhrase(preference)}${preference.clear ? '' : ' (not a clear lead)'}`;
  });
  const unloved = policiesOf(cells).filter((policy) =>
    choices.every(({ preference }) => !preference.policies.includes(policy)),
  );
  const nobody = unloved.length
    ? ` No one prefers ${unloved.map((policy) => POLICY_PHRASES[policy]).join(' or ')}.`
    : '';
  return [{ tone: 'neutral', text: `${phrases.join('; ')}.${nobody}` }];
}

export function stoppedSentence(cells: readonly Cell[]): string {
  const stops = cells.flatMap((cell) => (cell.stopped ? [{ cell, ...cell.stopped }] : []));
  const [{ cell, run, step }] = stops;
  const count = stops.reduce((total, stop) => total + stop.count, 0);
  return `No price cleared the market in ${counted(count, 'run')}, first at step ${fixed(step, 0)} of run ${run} under ${rulePhrase(cell)}.`;
}

function cautions(cells: readonly Cell[], { runs, steps }: CycleOptions): Finding[] {
  const texts = [
    cells.some(({ stopped }) => stopped) &&
      `${stoppedSentence(cells)} A rule with such a run has no figures. ${NO_PRICE_CURE}`,
    runs === 1 && 'One run gives no standard errors or confidence bands, so any difference may be chance.',
    steps < SHORT_RUN &&
      `Funds start small and take some thousands of steps to grow, so runs of ${fixed(steps, 0)} steps understate their effect.`,
  ];
  return findingsFrom(texts, { tone: 'warning' });
}

export function comparisonFindings(cells: readonly Cell[], options: CycleOptions): Finding[] {
  if (cells.some(({ runs }) => runs < options.runs))
    return [
      { tone: 'neutral', text: 'The comparison is filling in. Findings follow when every run is done.' },
    ];
  const measured = cells.filter(({ stopped }) => !stopped);
  if (measured.length === 0) return cautions(cells, options);
  return [
    headline(measured),
    ...preferenceFindings(measured),
    volatilityFinding(measured),
    shortfallFinding(measured),
    ...cautions(cells, options),
    STYLISED,
  ];
}

export function comparisonFigures(
  cells: readonly Cell[],
  { steps, steps_per_year: stepsPerYear }: CycleOptions,
): KeyFigure[] {
  const runs = cells.reduce((total, cell) => total + cell.runs, 0);
  return [
    ...PARTIES.map((party): KeyFigure => {
      const preference = preferenceOf(cells, party);
      const label = `${party.name} prefer`;
      if (!preference) return { label, value: 'No preference', note: 'Nothing to choose between' };
      const value = preference.policies.length > 2 ? 'Any policy' : namesOf(preference);
      return {
        label,
        value,
        note: `With ${capsPhrase(preference)}${preference.clear ? '' : '; not a clear lead'}`,
      };
    }),
    {
      label: 'Runs',
      value: fixed(runs, 0),
      note: `Each of ${counted(Math.round(steps / stepsPerYear), 'model year')}`,
    },
  ];
}
