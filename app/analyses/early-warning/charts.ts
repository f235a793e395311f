import { longDate } from '../../display/format.ts';
import { TIER_COLOURS } from '../../exhibits/early-warning/columns.ts';
import { TEST_NAMES } from '../../exhibits/early-warning/reasons.ts';
import {
  concernsOf,
  CRITICAL,
  TESTS,
  type Comparison,
  type Test,
  type Tier,
  type Warning,
} from '../../models/early-warning/index.ts';
import type { Chart } from '../../results/chart.ts';

const MOST_BARS = 10;

/** The banks at the top of the list, now and on the earlier date. */
export function worstChart(comparison: Comparison): Chart[] {
  const worst = comparison.now.warnings.filter(({ tier }) => tier).slice(0, MOST_BARS);
  if (worst.length === 0) return [];
  const score = (warning: Warning | undefined): number | null =>
    warning && !warning.gap ? Math.max(0, warning.severity) : null;
  const earlier = {
    name: longDate(comparison.earlier.day),
    values: worst.map(({ entity }) => score(comparison.before(entity))),
    colour: 'muted' as const,
  };
  return [
    {
      kind: 'bars',
      name: 'worst',
      title: `${worst[0].entity.name} is the most vulnerable`,
      note: 'Each bank’s worst test, on a scale where 1 is watch and 2 is critical.',
      categories: worst.map(({ entity }) => entity.name),
      value: { title: 'Vulnerability', format: 'number' },
      series: [
        { name: longDate(comparison.now.day), values: worst.map(score) },
        ...(comparison.exists ? [earlier] : []),
      ],
      guides: [{ value: CRITICAL, label: 'Critical' }],
    },
  ];
}

/** How many banks fail each test. */
export function testsChart(warnings: readonly Warning[]): Chart[] {
  const listed = warnings
    .filter(({ tier }) => tier)
    .map((warning) => ({ ...warning, tests: concernsOf(warning) }));
  const count = (test: Test, tier?: Tier): number =>
    listed.filter((each) => each.tests.includes(test) && each.tier === (tier ?? each.tier)).length;
  const tests = TESTS.filter((test) => count(test)).sort((a, b) => count(b) - count(a));
  if (tests.length === 0) return [];
  return [
    {
      kind: 'bars',
      name: 'reasons',
      title: `The commonest reason is ${TEST_NAMES[tests[0]]}`,
      note: 'A bank counts under each of its reasons.',
      briefing: true,
      stacked: true,
      categories: tests.map((test) =>
        TEST_NAMES[test].replace(/^(a )?(.)/, (_, __, first) => first.toUpperCase()),
      ),
      value: { title: 'Institutions', format: 'integer' },
      series: [
        {
          name: 'Critical',
          values: tests.map((test) => count(test, 'critical')),
          colour: TIER_COLOURS.critical,
        },
        { name: 'Watch', values: tests.map((test) => count(test, 'watch')), colour: TIER_COLOURS.watch },
      ],
    },
  ];
}
