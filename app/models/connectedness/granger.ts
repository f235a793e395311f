import { normalised } from '../../math/principal-axes.ts';
import { dot } from '../../math/statistics.ts';
import { studentQuantile, twoSidedProbability } from '../../math/student-t.ts';

export type LinkCorrection = 'none' | 'false_discovery' | 'bonferroni';

/** Yesterday's value of series `from` helps to forecast today's of series `to`. */
export interface GrangerLink {
  from: number;
  to: number;
  statistic: number;
  pValue: number;
}

/**
 * The links whose t test passes at `level`, the strongest first (Billio, Getmansky, Lo and Pelizzon, 2012).
 * Each series is regressed on a constant, its own lag and one other's. The t statistic follows from the
 * partial correlation, so no pair needs a regression of its own.
 */
export function grangerLinks(series: readonly Float64Array[], level: number): GrangerLink[] {
  const today = series.map((values) => normalised(values.subarray(1)));
  const yesterday = series.map((values) => normalised(values.subarray(0, -1)));
  const freedom = today[0].length - 3;
  const critical = studentQuantile(1 - level / 2, freedom);
  const links: GrangerLink[] = [];
  today.forEach((target, to) => {
    const own = dot(target, yesterday[to]);
    yesterday.forEach((lagged, from) => {
      const between = dot(lagged, yesterday[to]);
      const left = (1 - own ** 2) * (1 - between ** 2);
      if (from === to || !(left > 1e-12)) return;
      const partial = (dot(target, lagged) - own * between) / Math.sqrt(left);
      const statistic = partial * Math.sqrt(freedom / Math.max(1 - partial ** 2, 1e-12));
      if (Math.abs(statistic) > critical)
        links.push({ from, to, statistic, pValue: twoSidedProbability(statistic, freedom) });
    });
  });
  return links.sort((a, b) => Math.abs(b.statistic) - Math.abs(a.statistic));
}

/**
 * The links, strongest first, that remain after allowing for the number of `tests`. The control of false
 * discoveries keeps the first k, for the largest k whose p-value is at most k · level / tests.
 */
export function surviving(
  links: GrangerLink[],
  tests: number,
  level: number,
  correction: LinkCorrection,
): GrangerLink[] {
  if (correction === 'none') return links;
  const allowed = (place: number): number => ((correction === 'bonferroni' ? 1 : place + 1) * level) / tests;
  return links.slice(
    0,
    links.reduce((count, { pValue }, place) => (pValue <= allowed(place) ? place + 1 : count), 0),
  );
}
