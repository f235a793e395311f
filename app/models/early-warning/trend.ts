import { countedInTotals } from '../../bank/banks.ts';
import { median } from '../../math/statistics.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Day } from '../../series/dates.ts';
import { known, over } from '../ratios/index.ts';
import type { FailureModel } from './failure-model.ts';
import type { WarningOptions } from './options.ts';
import { filingDates } from './outcomes.ts';
import { remembered } from './remembered.ts';
import { populationOf, type Signals } from './signals.ts';
import { warningsFor } from './watchlist.ts';

const MOST_QUARTERS = 12;
const FEWEST_QUARTERS = 4;
/** Banks times dates, which keeps a whole country's trend to about a second. */
const BUDGET = 30_000;

/** Each ratio is of sums over the banks that report both sides. */
export interface SystemRatios {
  tier1Leverage: number | null;
  markedLeverage: number | null;
  noncurrentRatio: number | null;
  medianDistance: number | null;
}

export interface TrendPoint extends SystemRatios {
  day: Day;
  assessed: number;
  critical: number;
}

function systemRatios(data: Dataset, present: readonly Signals[]): SystemRatios {
  const counted = countedInTotals(
    data,
    present.map((signals) => ({ entity: signals.bank.entity, signals })),
  );
  const pooled = (sides: (signals: Signals) => (number | undefined)[]): number | null => {
    let [amounts, bases] = [0, 0];
    for (const { signals } of counted) {
      const [amount = NaN, base = NaN] = sides(signals);
      if (!Number.isNaN(amount + base)) [amounts, bases] = [amounts + amount, bases + base];
    }
    return known(over(amounts, bases));
  };
  const distances = present.flatMap(({ distance }) => distance?.distanceToDefault ?? []);
  return {
    tier1Leverage: pooled(({ bank: { ratios } }) => [
      ratios.tier1_leverage?.capital,
      ratios.tier1_leverage?.base,
    ]),
    markedLeverage: pooled(({ marked }) =>
      marked ? [marked.tier1 - marked.unrealisedLoss, marked.averageAssets] : [],
    ),
    noncurrentRatio: pooled(({ filing }) => [filing?.item('noncurrent_loans'), filing?.item('loans')]),
    medianDistance: distances.length ? median(distances) : null,
  };
}

/** The last quarters, oldest first, each as it was known then. */
export function systemTrend(data: Dataset, model: FailureModel, options: WarningOptions): TrendPoint[] {
  const { present } = populationOf(data, options);
  const quarters = Math.max(FEWEST_QUARTERS, Math.min(MOST_QUARTERS, Math.floor(BUDGET / present.length)));
  const filed = remembered(data, 'dates', [options.lag], () => filingDates(data, options.lag));
  // Without prices nothing has changed since the last filings.
  const hasPrices = present.some(({ distance }) => distance);
  const days = [...new Set([...filed, ...(hasPrices || filed.length === 0 ? [data.asOf] : [])])];
  return days.slice(-quarters).flatMap((day) => {
    const then = data.until(day);
    const banks = populationOf(then, options).present;
    const warnings = warningsFor(banks, model, options).filter(({ gap }) => !gap);
    const ratios = remembered(then, 'system', [options.lag], () => systemRatios(then, banks));
    const critical = warnings.filter(({ tier }) => tier === 'critical').length;
    return warnings.length ? [{ day, assessed: warnings.length, critical, ...ratios }] : [];
  });
}
