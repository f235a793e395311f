import type { BankOptions } from '../../bank/assumptions.ts';
import type { Bank } from '../../bank/bank.ts';
import { banksOn, filesInTheUs } from '../../bank/banks.ts';
import { recent, type Input } from '../../bank/filings.ts';
import { FRESHNESS } from '../../bank/freshness.ts';
import { failed } from '../../outcome.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Day } from '../../series/dates.ts';
import { remembered } from '../../series/remembered.ts';
import { distanceToDefault, type DistanceToDefault } from '../merton/index.ts';
import { markedCapital, type MarkedCapital } from '../rate-risk/index.ts';
import type { Filing } from '../ratios/index.ts';
import { termsOf, type TermValues } from './failure-model.ts';

/** How a firm differs from the small US banks that the shipped model was fitted on. */
export type Difference = 'very large' | 'few loans' | 'holding company' | 'not a US bank';

/** In millions. Nearly all banks in the sample were smaller, and none of the larger ones failed. */
const VERY_LARGE = 50_000;
/** Those whose unit is near enough to the dollar for `VERY_LARGE` to hold. */
const LIKE_THE_DOLLAR = [undefined, 'USD', 'EUR', 'GBP', 'CHF'];
const FEW_LOANS = 0.1;

/** All that is read of a bank on a day. It depends on no threshold. */
export interface Signals {
  bank: Bank;
  assets: number | undefined;
  terms?: TermValues;
  filing?: Filing;
  differences: Difference[];
  marked?: MarkedCapital;
  distance?: DistanceToDefault;
  cds?: { value: number; day: Day };
}

function differencesOf(bank: Bank, assets: number, loans: number): Difference[] {
  const found: Difference[] = [];
  if (assets > VERY_LARGE && LIKE_THE_DOLLAR.includes(bank.data.currency)) found.push('very large');
  if (loans < FEW_LOANS * assets) found.push('few loans');
  if (bank.entity.filer === 'holding company') found.push('holding company');
  else if (!filesInTheUs(bank.entity)) found.push('not a US bank');
  return found;
}

export function signalsOf(bank: Bank): Signals {
  const { values: terms, filing } = termsOf(bank) ?? {};
  const assets = bank.figure('total_assets')?.value;
  const marked = markedCapital(bank);
  const distance = bank.data.quotes(bank.key) && distanceToDefault(bank);
  return {
    bank,
    assets,
    terms,
    filing,
    differences: differencesOf(
      bank,
      assets ?? bank.ratios.tier1_leverage?.base ?? NaN,
      filing?.item('loans') ?? NaN,
    ),
    marked: failed(marked) ? undefined : marked,
    distance: distance && !failed(distance) ? distance : undefined,
    cds: recent(bank.data.series(bank.key, 'cds_spread'), bank.day, FRESHNESS.market.tooOld),
  };
}

const inputs = new WeakMap<Signals, Input[]>();

/** The stored values behind a bank's signals. */
export function inputsOf(signals: Signals): Input[] {
  const { bank, filing, marked, distance, cds } = signals;
  const found = inputs.get(signals) ?? [
    ...bank.ratioInputs,
    ...(filing?.inputs ?? []),
    ...(marked?.filing.inputs ?? []),
    ...(distance?.inputs ?? (bank.marketDoubt() ? bank.quotesInput() : [])),
    ...(cds ? [{ measure: 'cds_spread' as const, day: cds.day }] : []),
  ];
  inputs.set(signals, found);
  return found;
}

export interface Population {
  present: Signals[];
  departed: Bank[];
}

/** A firm whose first figures come later does not exist yet. */
function hasBegun({ filings, knownBy, data, key }: Bank): boolean {
  const items = [
    'total_assets',
    'total_liabilities',
    'tier1_capital',
    'cet1_capital',
    'book_equity',
  ] as const;
  return (
    items.some((item) => filings.lastDay(item, knownBy) !== undefined || data.unconverted(key, item)) ||
    !!(data.quotes(key) ?? data.series(key, 'cds_spread') ?? data.series(key, 'market_cap'))
  );
}

/** Every firm on the dataset's day. */
export function populationOf(data: Dataset, options: BankOptions): Population {
  const { lag, rulebook, min_cet1_for, min_leverage_for } = options;
  return remembered(data, 'signals', [lag, rulebook, min_cet1_for, min_leverage_for], () => {
    const banks = banksOn(data, options).filter(hasBegun);
    return {
      present: banks.filter(({ departure }) => !departure).map(signalsOf),
      departed: banks.filter(({ departure }) => departure),
    };
  });
}
