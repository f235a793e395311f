import { countedInTotals } from '../../bank/banks.ts';
import { counted, formatAmount, formatPercent, listed } from '../../display/format.ts';
import { changeFinding } from '../../exhibits/srisk/changes.ts';
import { aggregateFigure, headlines } from '../../exhibits/srisk/findings.ts';
import { sum } from '../../math/statistics.ts';
import type { Comparison, Warning } from '../../models/early-warning/index.ts';
import { failed } from '../../outcome.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import { MEASURES } from '../../series/measures.ts';
import type { OverviewOptions } from './options.ts';

/** By total assets; where only liabilities are known, by those under their own name. */
function sizeFigures(warnings: readonly Warning[], data: Dataset): KeyFigure[] {
  const all = countedInTotals(data, warnings);
  for (const measure of ['total_assets', 'total_liabilities'] as const) {
    const sizesOf = (some: Warning[]): number[] =>
      some.flatMap(({ bank }) => bank.figure(measure)?.value ?? []);
    const [sizes, onList] = [sizesOf(all), sum(sizesOf(all.filter(({ tier }) => tier)))];
    if (!(sum(sizes) > 0)) continue;
    const { label } = MEASURES[measure];
    return [
      {
        label: `${measure === 'total_assets' ? 'Assets' : 'Liabilities'} on the list`,
        value: onList ? formatAmount(onList, data.currency) : 'None',
        note: `${formatPercent(onList / sum(sizes))} of all`,
      },
      { label, value: formatAmount(sum(sizes), data.currency), note: counted(sizes.length, 'institution') },
    ];
  }
  return [];
}

export function impactFigures({ now, earlier }: Comparison, data: Dataset): KeyFigure[] {
  const sizes = sizeFigures(now.warnings, data);
  return failed(now.srisk)
    ? sizes
    : [...sizes.slice(0, 1), aggregateFigure(now.srisk, earlier.srisk, data.currency)];
}

export function sriskFindings(
  { now, earlier }: Comparison,
  options: OverviewOptions,
  data: Dataset,
): Finding[] {
  if (!failed(now.srisk))
    return [
      headlines(now.srisk, options, data.currency)[0],
      ...(failed(earlier.srisk) ? [] : [changeFinding(earlier.srisk, now.srisk, data.currency)]),
    ];
  const text = data.firms.some(({ key }) => data.quotes(key))
    ? `SRISK is not part of this overview. ${now.srisk.cause}`
    : 'No institution has share prices, so there is no SRISK.';
  return [{ tone: 'neutral', code: 'coverage', text }];
}

export function lateFindings(late: readonly Warning[]): Finding[] {
  const names = late.map(({ entity }) => entity.name);
  const text = `${counted(names.length, 'institution has', 'institutions have')} stale data: ${listed(names, 3)}.`;
  return names.length ? [{ tone: 'warning', text }] : [];
}
