import { FundLedger } from './ledger.ts';
import { Market } from './market.ts';
import { leverageOf, type Trial } from './model.ts';
import { Tally, type Indicators } from './tally.ts';

export interface Failure {
  step: number;
  fund: number;
  /** The fund's negative wealth: the bank's loss, or under the perfect hedge the option writer's. */
  unpaid: number;
}

/** Every step of one run. Series are indexed by step, with the starting state at 0. */
export interface Path {
  trial: Trial;
  /** The last step that cleared. It is short of the trial's steps if the next found no price. */
  steps: number;
  price: Float64Array;
  logReturn: Float64Array;
  volatility: Float64Array;
  limit: Float64Array;
  /** By fund. */
  wealth: Float64Array[];
  leverage: Float64Array[];
  ledgers: FundLedger[];
  failures: Failure[];
  indicators: Indicators;
}

/** The first and the last step of a part of a run. */
export type Stretch = readonly [from: number, to: number];

export function recordPath(trial: Trial): Path {
  const { parameters } = trial;
  const series = (): Float64Array => new Float64Array(parameters.steps + 1);
  const [price, logReturn, volatility, limit] = [series(), series(), series(), series()];
  const [wealth, leverage] = [parameters.aggression.map(series), parameters.aggression.map(series)];
  const ledgers = parameters.aggression.map((_, fund) => new FundLedger(fund, parameters));
  const failures: Failure[] = [];
  const market = new Market(trial);
  const tally = new Tally(trial);

  let step = 0;
  for (;;) {
    price[step] = market.price;
    logReturn[step] = market.logReturn;
    volatility[step] = market.volatility;
    limit[step] = market.limit;
    for (let fund = 0; fund < wealth.length; fund++) {
      wealth[fund][step] = market.wealth[fund];
      leverage[fund][step] = leverageOf(market.exposure[fund]);
      if (market.failedAt[fund] === step)
        failures.push({ step, fund, unpaid: Math.max(0, -market.wealth[fund]) });
    }
    if (step === parameters.steps || !market.advance()) break;
    step++;
    tally.record(market);
    for (const ledger of ledgers) ledger.record(market);
  }
  const indicators = tally.indicators();
  return {
    trial,
    steps: step,
    price,
    logReturn,
    volatility,
    limit,
    wealth,
    leverage,
    ledgers,
    failures,
    indicators,
  };
}

/** The step with the largest fall in price. */
export function worstCrash({ logReturn }: Path, [from, to]: Stretch): number {
  let worst = from;
  for (let step = from; step <= to; step++) if (logReturn[step] < logReturn[worst]) worst = step;
  return worst;
}

/** The build-up to a step, and what followed. */
export function around(step: number, { steps }: Path): Stretch {
  return [Math.max(1, step - 60), Math.min(steps, step + 40)];
}

export const fundName = ({ trial }: Path, fund: number): string =>
  `Fund ${trial.parameters.aggression[fund]}`;
