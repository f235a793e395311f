import { RATIO_LABELS, type CapitalRatio } from '../../bank/ratios.ts';
import { counted, fixed, formatPercent, inSentence } from '../../display/format.ts';
import {
  NO_CHANGE,
  type BankPath,
  type LeadingRatio,
  type Setting,
  type Status,
} from '../../models/projection/index.ts';
import type { Tone } from '../../results/result.ts';
import { REPLAY_NAME, TYPED_RATES } from '../../series/documents-projection.ts';
import { verdictInWords } from '../bank/verdict.ts';

export const STATUS_TONES: Record<Status, Tone> = {
  Insolvent: 'alert',
  Breach: 'alert',
  'Under community ratio': 'warning',
  'In buffer': 'warning',
  'Partly tested': 'neutral',
  'Not assessed': 'neutral',
  Passes: 'good',
};

export const RATIO_NAMES: Record<LeadingRatio, string> = {
  ...RATIO_LABELS,
  book: 'Ratio of equity to assets',
  cet1_assets: 'Ratio of CET1 to assets',
};

export const share = ({ capital, base }: CapitalRatio): number => capital / base;

/** A difference between two ratios: "2.4 points". */
export const points = (difference: number): string => `${fixed(100 * Math.abs(difference), 1)} points`;

/** To follow "fall": "from 10.4% to 9.1%". Two figures that read alike are not given as a fall. */
export function fromTo(start: number, low: number): string {
  const [from, to] = [start, low].map((ratio) => formatPercent(ratio));
  return from === to ? `just below today’s ${from}` : `from ${from} to ${to}`;
}

export const horizonInWords = (quarters: number): string =>
  quarters % 4 ? counted(quarters, 'quarter') : counted(quarters / 4, 'year');

/** To follow "under": a replay of 2008, the scenario “Adverse” as edited. */
export function scenarioInWords({ name, edited, severity }: Setting): string {
  if (name === NO_CHANGE) return inSentence(name);
  let words = `${/scenario/i.test(name) ? '' : 'the scenario '}“${name}”`;
  if (name === REPLAY_NAME) words = 'a replay of 2008';
  if (name === TYPED_RATES) words = 'the loss rates given';
  else if (edited) words += ' as edited';
  return severity === 1 ? words : `${severity} times ${words}`;
}

/** Only a scenario that is neither enlarged nor edited can be called milder than a supervisor's test. */
export const isUnhardened = ({ severity, edited }: Setting): boolean => severity <= 1 && !edited;

/** The figure that decides a bank's status. */
export function decidingFigure({ verdict, status }: BankPath): string {
  if (verdict.deciding) return verdictInWords(verdict);
  if (status === 'Insolvent') return 'No capital is left';
  return status === 'Breach' ? 'Book leverage is over the limit' : 'It reports no regulatory capital ratio';
}
