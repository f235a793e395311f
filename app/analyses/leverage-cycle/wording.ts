import { fixed, formatValue } from '../../display/format.ts';
import type { Policy, Rule } from '../../models/leverage-cycle/index.ts';
import type { Finding } from '../../results/result.ts';

export const POLICY_NAMES: Record<Policy, string> = {
  unregulated: 'Unregulated',
  basel: 'Basel II',
  hedge: 'Perfect hedge',
};

/** In the middle of a sentence. */
export const POLICY_PHRASES: Record<Policy, string> = {
  unregulated: 'no regulation',
  basel: 'Basel II',
  hedge: 'the perfect hedge',
};

/** A policy keeps its colour in every chart, whichever others are chosen. */
export const POLICY_COLOURS: Record<Policy, number> = { unregulated: 0, basel: 1, hedge: 2 };

/** "Basel II with a cap of 15". */
export function rulePhrase({ policy, maxLeverage }: Rule): string {
  return `${POLICY_PHRASES[policy]} with a cap of ${maxLeverage}`;
}

/** For sentences: "2.9 million". The model's money has no currency. */
export function money(amount: number): string {
  return Math.abs(amount) < 1e6 ? fixed(amount, 0) : `${formatValue(amount / 1e6, 'number', 1)} million`;
}

export const STYLISED: Finding = {
  tone: 'neutral',
  text: 'This is a stylised model of one asset and a few funds, and no forecast of any real market.',
};

export const HEDGED_BY_CONSTRUCTION =
  'Under the perfect hedge the banks’ shortfall is zero by construction: the loss passes to option writers, who are assumed never to default';

export const NO_PRICE_CURE =
  'This happens when the funds grow so large that no price can be computed finely enough: raise the investors’ benchmark return, or move the other parameters towards their defaults.';
