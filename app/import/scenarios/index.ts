import type { Source } from '../layout/layout.ts';
import type { List } from '../lists/list.ts';
import { economicPaths } from './economic-paths.ts';
import { fdicAggregates } from './fdic-aggregates.ts';
import { fedResults } from './fed-results.ts';
import { industryLosses, lossRates } from './loss-rates.ts';

/** The files of a capital projection. They are documents, so that their future dates move no as-of date. */
export function projectionFiles(source: Source): List | undefined {
  return (
    fedResults(source) ??
    fdicAggregates(source) ??
    industryLosses(source) ??
    lossRates(source) ??
    economicPaths(source)
  );
}
