import { countedInTotals } from '../../bank/banks.ts';
import { median } from '../../math/statistics.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Day } from '../../series/dates.ts';
import { remembered } from '../../series/remembered.ts';
import { known, over } from '../ratios/index.ts';
import type { FailureModel } from './failure-model.ts';
import type { WarningOptions } from './options.ts';
import { filingDates } from './outcomes.ts';
import { populationOf, type Signals } from './signals.ts';
import { warningsFor } from './watchlist.ts';

const MOST_QUARTERS = 12;
/** With more banks, the trend has only the last filings and those of a quarter, a year and two years before. */
const MANY_BANKS = 2000;
const FEW_QUARTERS_BACK = [8, 4, 1, 0];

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

  const filed = remembered(data, 'dates', [options.lag], () => filingDates(data, options.lag));
  // Without prices nothing has changed since the last filings.
  const hasPrices = present.some(({ distance }) => distance);
  const days = [...new Set([...filed, ...(hasPrices || filed.length === 0 ? [data.asOf] : [])])];
  const chosen =
    present.length > MANY_BANKS
      ? FEW_QUARTERS_BACK.map((back) => days[Math.max(0, days.length - 1 - back)])
      : days.slice(-MOST_QUARTERS);
  return [...new Set(chosen)].flatMap((day) => {
    const then = data.until(day);
    const banks = populationOf(then, options).present;
    const warnings = warningsFor(banks, model, options).filter(({ gap }) => !gap);
    const ratios = remembered(then, 'system', [options.lag], () => systemRatios(then, banks));
    const critical = warnings.filter(({ tier }) => tier === 'critical').length;
    return warnings.length ? [{ day, assessed: warnings.length, critical, ...ratios }] : [];
  });
}
