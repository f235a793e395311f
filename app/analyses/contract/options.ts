import { defineOptions } from '../../results/options.ts';

/** The defaults are those of Figure 9 in Adrian and Shin (2013). */
export const CONTRACT_OPTIONS = defineOptions({
  theta: {
    kind: 'number',
    default: 0.5,
    min: -10,
    max: 10,
    label: 'Stage of the cycle (theta)',
    help: 'The typical payoff on one unit of good assets: high in a boom, low in a bust.',
  },
  sigma: {
    kind: 'number',
    default: 0.1,
    min: 0.0001,
    max: 10,
    label: 'Risk (sigma)',
    help: "The scale of the good assets' payoff.",
  },
  xi: {
    kind: 'number',
    default: 0.1,
    min: -1,
    max: 0.99,
    label: 'Tail shape (xi)',
    help: 'Above zero the upper tail is heavy; below zero the payoff has a ceiling.',
  },
  k: {
    kind: 'number',
    default: 0.05,
    min: 0,
    max: 10,
    exclusive: true,
    label: 'Shortfall of bad assets (k)',
    help: 'How much lower their typical payoff is.',
  },
  m: {
    kind: 'number',
    default: 1.4,
    min: 1,
    max: 100,
    label: 'Extra risk of bad assets (m)',
    help: 'Their scale, as a multiple of sigma.',
  },
  return_gap: {
    kind: 'number',
    default: null,
    min: 0,
    max: 10,
    exclusive: true,
    label: 'Own return gap',
    help: "Replaces the gap that the payoffs imply, as the paper's closed form (xi −1, m 1) does.",
    advanced: true,
  },
});
