import { RandomStream } from '../math/random.ts';
import type { BatchContent } from '../series/batch.ts';
import type { Day } from '../series/dates.ts';
import type { Measure } from '../series/measures.ts';
import { valueOn } from '../series/series.ts';
import type { SampleBank } from './banks.ts';
import { creditCycle, nextQuarter, QUARTERS, recordFiling, type Business, type Recorder } from './filing.ts';
import { SAMPLE_SEED } from './market.ts';

type Line = [
  loans: number,
  securities: number,
  trading: number,
  deposits: number,
  uninsured: number,
  length: number,
  mix: number[],
];

/** Insurers file no bank's report. */
const BY_GROUP: Record<string, Line | undefined> = {
  'Universal banks': [0.46, 0.2, 0.14, 0.68, 0.45, 0.45, [24, 3, 2, 12, 24, 13, 8, 14]],
  'Investment banks': [0.16, 0.12, 0.42, 0.25, 0.6, 0.2, [12, 1, 4, 16, 30, 2, 5, 30]],
  'Regional banks': [0.68, 0.19, 0.01, 0.88, 0.38, 0.5, [22, 5, 6, 27, 24, 2, 9, 5]],
  'Mortgage lenders': [0.78, 0.12, 0, 0.6, 0.15, 0.9, [86, 6, 1, 4, 1, 0, 1, 1]],
};

/** Fills in the rest of a large bank's filings, around the totals in its `history`. */
export function recordListedFilings(
  bank: SampleBank,
  history: BatchContent['series'],
  recorderOn: (day: Day) => Recorder,
): void {
  const line = BY_GROUP[bank.group];
  if (!line) return;
  const [loans, securities, trading, deposits, uninsured, length, mix] = line;
  const random = new RandomStream(SAMPLE_SEED, `${bank.key} filings`);
  const about = (value: number): number => value * (0.9 + 0.2 * random.uniform());
  const business: Business = {
    loans: about(loans),
    securities: about(securities),
    trading,
    mix: mix.map(about),
    heldToMaturity: about(0.3),
    length: about(length),
    deposits: about(deposits),
    brokered: about(0.04),
    uninsured: about(uninsured),
    margin: about(0.024 * bank.riskDensity),
    fragility: about(bank.fate === 'fails' ? 0.2 : 0.06 * bank.riskDensity * bank.beta),
  };
  const yearToDate = {};
  let noncurrent = 0.006;
  for (const day of QUARTERS) {
    const [assets, equity, tier1] = (
      ['total_assets', 'book_equity', 'tier1_capital'] satisfies Measure[]
    ).map((measure) => {
      const series = history.find((own) => own.measure === measure);
      return series && valueOn(series, day);
    });
    if (!assets || !equity || !tier1) continue;
    const quarter = nextQuarter(business, assets, noncurrent, creditCycle(day), random);
    ({ noncurrent } = quarter);
    const record = recorderOn(day);
    recordFiling(business, { assets, equity, ...quarter }, day, yearToDate, record);
    record('total_capital', 1.22 * tier1);
    record('intangibles', equity - tier1);
    record('average_assets', 0.995 * assets - (equity - tier1));
    record('unrealised_losses_excluded', 0);
  }
}
