import type { Bank } from '../../bank/bank.ts';
import type { Input } from '../../bank/filings.ts';
import type { Day } from '../../series/dates.ts';
import { quarterFlow } from '../../series/flows.ts';
import { isFlow, MEASURES, type Measure } from '../../series/measures.ts';

/** One figure of a statement. A flow is that of the quarter. */
export interface Entry {
  value: number;
  inputs: Input[];
  /** A flow that is the average of a longer period, as the quarter before is not on file. */
  averaged?: boolean;
}

/** Some items of a bank's filings through time, oldest first. */
export interface Statement {
  measures: Measure[];
  days: Day[];
  entry(measure: Measure, day: Day): Entry | undefined;
}

export const BALANCE_SHEET: Measure[] = [
  'total_assets',
  'total_liabilities',
  'book_equity',
  'separate_accounts',
  'cet1_capital',
  'tier1_capital',
  'rwa',
  'leverage_exposure',
  'var_99',
  'total_capital',
  'average_assets',
  'cash',
  'htm_cost',
  'afs_fair_value',
  'trading_assets',
  'loans',
  'deposits',
];
export const INCOME: Measure[] = [
  'net_interest_income',
  'noninterest_income',
  'noninterest_expense',
  'provisions',
  'pretax_income',
  'net_income',
  'net_charge_offs',
  'dividends',
];
export const FUNDING: Measure[] = [
  'deposits',
  'uninsured_deposits',
  'brokered_deposits',
  'borrowings',
  'book_equity',
];

/** The window shows these on tabs of their own, apart from the assessment. */
export function under<Item>(topic: 'statements' | 'sources', item: Item): Item {
  return { ...item, topic };
}

/** The classes that this bank reports, the user's own included. */
export function loanClasses({ data, filings }: Bank): Measure[] {
  return data.measures.filter(
    (measure) => MEASURES[measure].kind === 'loan_class' && filings.series(measure),
  );
}

/** Its dates are those that have any of `dating`. */
export function statementOf(bank: Bank, measures: Measure[], dating: Measure[] = measures): Statement {
  const { filings, data, key, knownBy } = bank;
  const days = new Set(dating.flatMap((measure) => Array.from(filings.series(measure)?.days ?? [])));
  return {
    measures,
    days: [...days].filter((day) => day <= knownBy).sort((a, b) => a - b),
    entry(measure, day) {
      const found = isFlow(measure) ? quarterFlow(data, key, measure, day) : filings.on(measure, day);
      return found?.day === day ? found : undefined;
    },
  };
}
