// The equations that turn an economy into loss rates, and where they start from.
import { dataProblem } from '../../errors.ts';
import type { Named } from '../../series/catalog.ts';
import type { Dataset } from '../../series/dataset.ts';
import { quarterNumber, type Day } from '../../series/dates.ts';
import {
  ECONOMIC_HISTORY,
  FED_TEST,
  INDUSTRY_HISTORY,
  PROJECTION_SCENARIO,
  quarterAfter,
  type FedTest,
} from '../../series/documents-projection.ts';
import { classAmong } from './classes.ts';
import { economyOf, variableIn } from './economy.ts';
import type { Equations, Levels } from './equations.ts';
import { classesIn, estimate } from './estimate.ts';
import { classesHeld } from './given-rates.ts';
import type { ProjectionOptions } from './options.ts';
import { ratesForAverageBank } from './own-losses.ts';
import { remembered } from './rates.ts';
import { pastValues, yearOfRates } from './record.ts';
import { replayOf2008, shortName, type Scenario } from './scenarios.ts';
import { SHIPPED } from './shipped.ts';

export interface Calibration {
  equations: Equations;
  /** The industry's yearly loss rate on a class, in the year to a day or the nearest that is known. */
  recentRate(loanClass: string, day: Day): number;
  /** With the user's own history, the classes that it has. The others keep their shipped equations. */
  ownClasses?: string[];
  /** The Fed's rates by class, and the economy under which the equations are made to give them. */
  target?: Target;
}

interface Target {
  test: Named<FedTest>;
  rates: Record<string, number>;
  scenario: string;
  levels: Levels;
}

function shippedRate(loanClass: string, day: Day): number {
  const { firstYear, classes } = SHIPPED.recentLosses;
  const rates = classes[loanClass];
  return rates[Math.max(0, Math.min(rates.length - 1, quarterNumber(day) - 4 * firstYear))] / 1e4;
}

/** The test that ran this very scenario. */
export function fedTestOf(
  data: Dataset,
  { name, start }: Pick<Scenario, 'name' | 'start'>,
): Named<FedTest> | undefined {
  return data
    .documents(FED_TEST)
    .find(({ day, scenario }) => quarterAfter(day) === start && shortName(scenario) === shortName(name));
}

function fedTarget(data: Dataset, scenario: Scenario): Omit<Target, 'rates'> {
  const tests = data.documents(FED_TEST).filter(({ lossRates }) => Object.keys(lossRates).length);
  const severe = tests.filter((test) => shortName(test.scenario) === 'severely adverse');
  const candidates = (severe.length ? severe : tests).sort((a, b) => b.day - a.day);
  const own = fedTestOf(data, scenario);
  const test =
    tests.find(({ name }) => name === own?.name) ??
    candidates.find(({ day }) => quarterAfter(day) === scenario.start) ??
    candidates.at(0);
  if (!test)
    throw dataProblem(
      'The Fed’s loss rates are not in the workspace: import its results file, such as public_results_DFAST_2026.csv, or choose losses as in history.',
    );
  const tested = data
    .documents(PROJECTION_SCENARIO)
    .find((each) => fedTestOf(data, each)?.name === test.name);
  const reference = tested?.type === 'economy' ? tested : replayOf2008(data);
  return { test, scenario: reference.name, levels: economyOf(reference, data).levels };
}

/** A class that the imported record lacks keeps its shipped equation. */
function ownCalibration(data: Dataset, drivers: string[]): Calibration {
  const held = classesHeld(data);
  const [record, history] = [INDUSTRY_HISTORY, ECONOMIC_HISTORY].map((kind) =>
    pastValues(data.documents(kind)),
  );
  const classes = new Set(classesIn(record));
  if (classes.size === 0 || history.size === 0)
    throw dataProblem(
      `To estimate the equations, import ${classes.size ? 'a history of the economy, such as the Fed’s' : 'the past losses of the industry: the FDIC’s time series, or the template industry-losses'}.`,
    );
  const industry = new Map(
    [...record].map(([name, values]) => [(classes.has(name) && classAmong(held, name)) || name, values]),
  );
  const own = estimate(
    industry,
    history,
    drivers.map((name) => variableIn(history.keys(), name) ?? name),
  );
  return {
    equations: { ...SHIPPED.equations, ...own, losses: { ...SHIPPED.equations.losses, ...own.losses } },
    ownClasses: Object.keys(own.losses),
    recentRate(loanClass, day) {
      if (!Object.hasOwn(own.losses, loanClass)) return shippedRate(loanClass, day);
      const away = (quarter: number): number => Math.abs(quarter - quarterNumber(day));
      for (const quarter of [...(industry.get(loanClass)?.keys() ?? [])].sort(
        (a, b) => away(a) - away(b) || a - b,
      )) {
        const rate = yearOfRates(industry, [loanClass], quarter)[loanClass];
        if (rate !== undefined) return rate;
      }
      throw dataProblem(
        `The industry’s losses on ${loanClass} never cover four quarters in a row: import every quarter.`,
      );
    },
  };
}

export function calibrationFor(options: ProjectionOptions, scenario: Scenario, data: Dataset): Calibration {
  const chosen: Calibration =
    options.calibration === 'own'
      ? ownCalibration(data, options.drivers)
      : { equations: SHIPPED.equations, recentRate: shippedRate };
  const calibration = { ...chosen, recentRate: remembered(chosen.recentRate) };
  if (options.calibration !== 'fed') return calibration;
  const target = fedTarget(data, scenario);
  return {
    ...calibration,
    target: { ...target, rates: ratesForAverageBank(target.test, calibration, options, data) },
  };
}
