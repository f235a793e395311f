// What had to be assumed, for want of something in the scenario or in the filings.
import { counted, formatPercent, inSentence, listed, longDate, plainPercent } from '../../display/format.ts';
import { isUnhardened } from '../../exhibits/projection/wording.ts';
import { sum } from '../../math/statistics.ts';
import {
  equationFor,
  reportsNoLoans,
  USUAL_QUARTERS,
  type BankPath,
  type Projection,
  type ProjectionOptions,
} from '../../models/projection/index.ts';
import type { Finding } from '../../results/result.ts';
import { quarterLabel, quarterNumber } from '../../series/dates.ts';
import { ALL_LOANS, ASSETS, VARIABLES } from '../../series/documents-projection.ts';

type Note = Finding | false | undefined;

const warning = (text: string): Finding => ({ tone: 'warning', code: 'model_limit', text });
const remark = (text: string): Finding => ({ tone: 'neutral', code: 'model_limit', text });

const LISTED = 3;
const who = (banks: BankPath[]): string =>
  banks.length > LISTED ? counted(banks.length, 'bank') : listed(banks.map(({ entity }) => entity.name));

function onScenario({ setting, dates, filed }: Projection, options: ProjectionOptions): Note[] {
  const { economy, lacking, horizon, start, unknownBanks, unknownClasses, drivers } = setting;
  const apart = quarterNumber(dates[0]) - quarterNumber(filed);
  const guessed = economy?.guessedOrigins.filter((variable) => drivers.includes(variable)) ?? [];
  const still =
    options.revenue_fall === null ? lacking : lacking.filter((variable) => variable !== VARIABLES.spread);
  return [
    still.length > 0 &&
      warning(
        `The scenario has no path for ${listed(still.map(inSentence))}. What is missing is taken to stand still, which understates the stress.`,
      ),
    guessed.length > 0 &&
      warning(
        `The level of ${listed(guessed.map(inSentence))} just before the scenario is not known, so the first quarter is taken to move as the second does. Import the history that goes with the scenario.`,
      ),
    !!economy &&
      options.quarters === null &&
      horizon < USUAL_QUARTERS &&
      warning(
        `The scenario is too short for ${USUAL_QUARTERS} quarters, so the projection stops after ${horizon}.`,
      ),
    start !== undefined &&
      apart !== 0 &&
      (Math.abs(apart) > 1 ? warning : remark)(
        `The scenario starts in ${quarterLabel(start)}, but the filings are of ${longDate(filed)}. They are taken as they are for ${longDate(dates[0])}.`,
      ),
    unknownBanks.length > 0 &&
      warning(
        `The scenario gives rates for banks that are not in the workspace: ${listed(unknownBanks, LISTED)}.`,
      ),
    unknownClasses.length > 0 &&
      warning(`The scenario gives rates for classes that no bank reports: ${listed(unknownClasses, 5)}.`),
  ];
}

function onLoans({ setting, banks }: Projection): Note[] {
  const [unrated, borrowed] = [new Map<string, number>(), new Set<string>()];
  for (const { position, classLosses } of banks)
    position.exposures.forEach(([name, amount], at) => {
      if (classLosses[at] === null) unrated.set(name, (unrated.get(name) ?? 0) + amount);
      else if (
        setting.economy &&
        name !== ASSETS &&
        equationFor(setting.calibration.equations, name) !== name
      )
        borrowed.add(name);
    });
  const loans = sum(banks.map(({ position }) => position.loans));
  return [
    unrated.size > 0 &&
      warning(
        `No loss rate is given for ${listed([...unrated.keys()], 8)}, so ${formatPercent(sum([...unrated.values()]) / loans, 0)} of the loans lose nothing. A rate for the class “${ALL_LOANS}” would cover them.`,
      ),
    borrowed.size > 0 &&
      warning(
        `There is no equation for ${listed([...borrowed], 6)}, so the one for all${setting.calibration.ownClasses?.includes(ALL_LOANS) ? '' : ' US'} loans stands in.`,
      ),
  ];
}

/** What banks lack. Those that lack the same things share a sentence. */
function onGaps({ banks, setting }: Projection, { assumed_revenue }: ProjectionOptions): Note[] {
  const lacks = [
    {
      item: 'loans',
      by: banks.filter(({ position }) => reportsNoLoans(position)),
      so: `one loss rate${setting.economy ? ', that of an average US bank,' : ''} is applied to all assets but insurers’ separate accounts`,
    },
    {
      item: 'income',
      by: banks.filter(({ position }) => position.revenue === undefined),
      so: assumed_revenue
        ? `revenue before provisions is taken as ${plainPercent(assumed_revenue)} of assets a year`
        : 'no earnings are set against the losses',
    },
    {
      item: 'regulatory capital ratio',
      by: banks.filter(({ position }) => position.leading === 'book'),
      so: 'the only minimum is the limit on book leverage',
    },
  ].filter(({ by }) => by.length);
  return lacks.map((lack) => {
    const alike = lacks.filter(
      ({ by }) => by.length === lack.by.length && by.every((bank, at) => bank === lack.by[at]),
    );
    const [items, effects] = [alike.map(({ item }) => `no ${item}`), alike.map(({ so }) => so)];
    return (
      alike[0] === lack &&
      warning(`The workspace has ${listed(items)} for ${who(lack.by)}, so ${listed(effects)}.`)
    );
  });
}

function onBanks({ banks, filed }: Projection): Note[] {
  const older = banks.filter(({ position }) => position.day < filed || position.bank.isStale(position.day));
  const partly = banks.filter(({ status }) => status === 'Partly tested');
  return [
    older.length > 0 && warning(`The projection starts from an old filing for ${who(older)}.`),
    partly.length > 0 &&
      remark(`A test could not be made for ${who(partly)}, which is not counted as a pass.`),
  ];
}

function onCalibration({ setting, banks }: Projection, options: ProjectionOptions): Note[] {
  const { economy, calibration } = setting;
  const { target, equations, ownClasses } = calibration;
  const hasTradingBook = banks.some(({ position }) => position.tradingAssets > 0);
  const untraded =
    options.trading_loss > 0 &&
    !hasTradingBook &&
    warning('No bank reports trading assets, so the loss on them comes to nothing.');
  if (!economy)
    return [
      untraded,
      options.calibration !== 'history' &&
        remark('The loss rates are given, so the choice of calibration changes none of them.'),
    ];
  const source = target
    ? `Losses are scaled so that “${target.scenario}” gives the Fed’s rates by class (${target.test.name})`
    : `Losses follow ${options.calibration === 'own' ? 'the imported' : 'US banks’'} history of ${equations.sample.map((quarter) => quarter.slice(0, 4)).join(' to ')}`;
  const given = Object.keys(options.loss_rates).length ? ', except where rates are given' : '';
  const harsher = isUnhardened(setting) ? ', so a supervisor’s full test would be harsher' : '';
  const held = new Set(
    ownClasses && banks.flatMap(({ position }) => position.exposures.map(([name]) => name)),
  );
  const shipped = [...held].filter((name) => !ownClasses?.includes(equationFor(equations, name)));
  const absent = [
    !(options.trading_loss && hasTradingBook) && 'trading',
    !options.operational_loss && 'operations',
    'securities',
  ];
  return [
    remark(
      `${source}${given}. Losses on ${listed(absent.filter((name) => name !== false))} are not included${harsher}.`,
    ),
    untraded,
    shipped.length > 0 &&
      warning(
        `The imported history has no losses for ${listed(shipped, 6)}, so the built-in US equations are used there.`,
      ),
  ];
}

export function assumptionFindings(projection: Projection, options: ProjectionOptions): Finding[] {
  return [
    // A briefing prints the first beside the result.
    ...onCalibration(projection, options),
    ...onScenario(projection, options),
    ...onLoans(projection),
    ...onGaps(projection, options),
    ...onBanks(projection),
  ].filter((note) => !!note);
}
