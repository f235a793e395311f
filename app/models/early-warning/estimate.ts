import { banksOn } from '../../bank/banks.ts';
import { dataProblem } from '../../errors.ts';
import { fitLogit } from '../../math/logit.ts';
import { median } from '../../math/statistics.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate, type Day } from '../../series/dates.ts';
import {
  clipped,
  FORM_NAMES,
  FORMS,
  hasForm,
  HORIZON_QUARTERS,
  TERMS,
  termsOf,
  type Equation,
  type FailureModel,
  type Form,
  type TermValues,
} from './failure-model.ts';
import { failuresIn, FEWEST_FAILURES, filingDates, quartersAfter, spaced } from './outcomes.ts';

interface Case {
  firm: string;
  values: TermValues;
  event: boolean;
}

/** The prior's spread for a term's effect on the log odds over its whole range. It is so wide that only a thin sample feels it. */
const PRIOR_SPREAD = 25;
const FAILURES_A_TERM = 2;

function equationFor(form: Form, all: readonly Case[]): Equation | undefined {
  const usable = all.filter(({ values }) => hasForm(values, form));
  const failed = usable.filter(({ event }) => event);
  const failures = new Set(failed.map(({ firm }) => firm)).size;
  const needed = Math.max(FEWEST_FAILURES, FAILURES_A_TERM * FORMS[form].length);
  if (Math.min(failures, usable.length - failed.length) < needed) return undefined;
  const cases = usable.map(({ values, event }) => ({ values: clipped(values, form), event }));
  const priors = FORMS[form].map((term) => {
    const { sign, range } = TERMS[term];
    return { sign, spread: PRIOR_SPREAD / (range[1] - range[0]) };
  });
  const fit = fitLogit(cases, priors);
  return (
    fit && {
      intercept: fit[0],
      slopes: fit.slice(1),
      typical: priors.map((_, at) => median(cases.map(({ values }) => values[at]))),
      filings: cases.length,
      failures,
    }
  );
}

/**
 * Fits the model on one filing a year up to `until`, against the failures that `data` knows of. A
 * date counts only if all of its eight quarters are known.
 */
export function estimateModel(data: Dataset, until: Day, lag = 0): FailureModel {
  const failures = failuresIn(data);
  const closed = filingDates(data.until(until), lag).filter(
    (day) => quartersAfter(day, HORIZON_QUARTERS) <= failures.knownUntil,
  );
  const dates = spaced(closed, 4);
  const cases = dates.flatMap((day) => {
    const end = quartersAfter(day, HORIZON_QUARTERS);
    return banksOn(data.until(day), { lag }).flatMap((bank): Case[] => {
      const terms = failures.follows(bank.entity) && !bank.departure && termsOf(bank);
      if (!terms || bank.isStale(terms.filing.day)) return [];
      return [
        { firm: bank.key, values: terms.values, event: failures.first(bank.entity, day, end) !== undefined },
      ];
    });
  });
  const equations = Object.fromEntries(
    FORM_NAMES.map((form) => [form, equationFor(form, cases)]).filter(([, equation]) => equation),
  );
  if (Object.keys(equations).length === 0)
    throw dataProblem(
      `The failure model needs at least ${FEWEST_FAILURES} banks that failed within eight quarters of a filing, with those quarters past by ${isoDate(data.asOf)}: import earlier filings and a list of failures, set fit_until to use later outcomes, or use the shipped model.`,
    );
  return { equations, from: isoDate(dates[0] - lag), to: isoDate(dates[dates.length - 1] - lag) };
}
