// A scenario as the banks meet it, whichever way it was given.
import { dataProblem } from '../../errors.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Day } from '../../series/dates.ts';
import { TYPED_RATES, type LossTable } from '../../series/documents-projection.ts';
import { calibrationFor, type Calibration } from './calibration.ts';
import { economicRates, revenueShock } from './economic-rates.ts';
import { economyOf, lackingIn, withEdits, type Economy } from './economy.ts';
import { equationFor, type Equation } from './equations.ts';
import {
  classesHeld,
  givenRates,
  periodsIn,
  requireClass,
  typedTable,
  withEditedRates,
} from './given-rates.ts';
import { USUAL_QUARTERS, type ProjectionOptions } from './options.ts';
import { filled, type RateSource } from './rates.ts';
import { baselineFor, defaultScenario, scenarioNamed, type Scenario } from './scenarios.ts';

export interface Setting {
  name: string;
  /** The last day of its first quarter, if it has dates. */
  start: Day | undefined;
  edited: boolean;
  horizon: number;
  /** The multiple of its shock. */
  severity: number;
  calibration: Calibration;
  ratesOf: RateSource;
  /** By quarter, as a share of the yearly gross revenue. */
  revenueShock: number[];
  /** The losses and the fall in revenue that the options set belong to the scenario, and not to its baseline. */
  isBaseline: boolean;
  /** One of these two. */
  economy?: Economy;
  table?: LossTable;
  /** The variables that move losses or revenue, and those of them that it does not give. */
  drivers: string[];
  lacking: string[];
  unknownBanks: string[];
  unknownClasses: string[];
}

export const NO_CHANGE = 'No change in the economy';

function lengthOf(scenario: Scenario): number | undefined {
  if (scenario.type === 'losses') return scenario.quartersEach && scenario.quartersEach * periodsIn(scenario);
  return Math.max(0, ...Object.values(scenario.variables).map(({ length }) => length));
}

function requireLength(scenario: Scenario, horizon: number): void {
  const length = lengthOf(scenario) ?? horizon;
  if (length < horizon)
    throw dataProblem(
      `The scenario "${scenario.name}" is too short: it covers ${length} of the ${horizon} quarters. Shorten the horizon (quarters=${length}), or import a longer scenario.`,
    );
}

type Changes = Pick<ProjectionOptions, 'edits' | 'effects'>;
type Frame = Pick<Setting, 'horizon' | 'calibration' | 'severity' | 'isBaseline'>;

const variablesOf = (equations: Equation[]): string[] => [
  ...new Set(equations.flatMap(({ terms }) => terms.map(({ variable }) => variable))),
];

function settingOf(scenario: Scenario, { edits, effects }: Changes, frame: Frame, data: Dataset): Setting {
  const { horizon, calibration } = frame;
  const { name, start } = scenario;
  requireLength(scenario, horizon);
  const common = { ...frame, name, start, edited: Object.keys({ ...edits, ...effects }).length > 0 };
  if (scenario.type === 'losses') {
    const table = withEditedRates(scenario, edits, data);
    return {
      ...common,
      ...givenRates(table, horizon, data),
      table,
      revenueShock: filled(horizon, 0),
      drivers: [],
      lacking: [],
    };
  }
  const edited = withEdits(economyOf(scenario, data), edits, effects);
  const economy = {
    ...edited,
    effects: edited.effects.map((own) => ({
      ...own,
      loanClass: requireClass(data, 'effects', own.loanClass),
    })),
  };
  const { losses, revenue } = calibration.equations;
  const used = [...classesHeld(data)].map(
    (loanClass) => losses[equationFor(calibration.equations, loanClass)],
  );
  return {
    ...common,
    economy,
    drivers: [...variablesOf([...used, revenue]), ...economy.effects.map(({ variable }) => variable)],
    lacking: lackingIn(name, economy, variablesOf(used), variablesOf([revenue])),
    ratesOf: economicRates(calibration, economy, horizon),
    revenueShock: revenueShock(calibration, economy, horizon),
    unknownBanks: [],
    unknownClasses: [],
  };
}

/** The scenario that the options choose, and the baseline to set beside it, if there is one. */
export function settingsFor(
  options: ProjectionOptions,
  data: Dataset,
): { setting: Setting; baseline?: Setting } {
  const typed = Object.keys(options.loss_rates).length ? typedTable(data, options.loss_rates) : undefined;
  const named = options.scenario === null ? undefined : scenarioNamed(data, options.scenario);
  const scenario = named ?? (typed ? { ...typed, name: TYPED_RATES } : defaultScenario(data));
  const length = lengthOf(scenario) || USUAL_QUARTERS;
  const horizon =
    options.quarters ?? (scenario.type === 'losses' ? length : Math.min(length, USUAL_QUARTERS));
  const frame = { horizon, calibration: calibrationFor(options, scenario, data) };
  const setting = settingOf(
    scenario,
    options,
    { ...frame, severity: options.severity, isBaseline: false },
    data,
  );

  const matching = typed && !named ? undefined : baselineFor(data, scenario);
  const fits = matching && (lengthOf(matching) ?? horizon) >= horizon;
  const other =
    options.baseline === null ? (fits ? matching : undefined) : scenarioNamed(data, options.baseline);
  let baseline: Setting | undefined;
  if (other && other.name !== scenario.name)
    baseline = settingOf(
      other,
      { edits: {}, effects: {} },
      { ...frame, severity: 1, isBaseline: true },
      data,
    );
  else if (setting.economy)
    baseline = { ...setting, name: NO_CHANGE, edited: false, severity: 0, isBaseline: true };
  if (!typed || !named) return { setting, baseline };

  const { ratesOf } = givenRates(typed, horizon, data);
  const overridden: RateSource = (position, loanClass) =>
    ratesOf(position, loanClass) ?? setting.ratesOf(position, loanClass);
  return { setting: { ...setting, edited: true, ratesOf: overridden }, baseline };
}
