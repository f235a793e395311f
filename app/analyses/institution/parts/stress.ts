import { assumptionsIn } from '../../../bank/assumptions.ts';
import { capitalNeeded, RATIO_LABELS } from '../../../bank/ratios.ts';
import { formatAmount, inSentence } from '../../../display/format.ts';
import { untestedInWords } from '../../../exhibits/bank/verdict.ts';
import { SCENARIO_COLUMNS, scenarioCells } from '../../../exhibits/stress/outcomes.ts';
import { STRESS_TONES } from '../../../exhibits/stress/status.ts';
import {
  attemptScenario,
  comparedScenarios,
  STRESS_OPTIONS,
  stressTest,
  type BankOutcome,
} from '../../../models/stress/index.ts';
import { failed } from '../../../outcome.ts';
import { hidingEmpty } from '../../../results/columns.ts';
import { readOptions } from '../../../results/options.ts';
import type { Row } from '../../../results/result.ts';
import { lacking, peerMeasure, type Part, type Subject } from '../part.ts';

/** Under the usual fall, the need on market values is the bank's SRISK. */
function isItsSrisk({ after, bank }: BankOutcome): boolean {
  const { market } = after.ratios;
  return !!market && after.capitalNeeded > 0 && capitalNeeded(market, bank.k) === after.capitalNeeded;
}

function needInWords({ after }: BankOutcome, currency: string | undefined): string {
  if (after.status === 'Partly tested')
    return `meet the minimums that could be tested, which leave out its ${untestedInWords(after.untested)}`;
  const minimums = after.verdict.deciding
    ? 'every capital minimum'
    : 'the thresholds on market and book values';
  const caveat = after.verdict.deciding ? '' : '. It reports no regulatory ratio, so none was tested';
  if (after.status === 'In buffer') return `still meet ${minimums}, but be inside its buffer`;
  if (after.capitalNeeded === 0) return `still meet ${minimums}${caveat}`;
  const binding = after.breaches.find((id) => {
    const ratio = after.ratios[id];
    return ratio && capitalNeeded(ratio, after.floors[id] ?? 0) === after.capitalNeeded;
  });
  const most = binding ? `, most of all for its ${inSentence(RATIO_LABELS[binding])}` : '';
  return `need ${formatAmount(after.capitalNeeded, currency)} to regain ${minimums}${most}${caveat}`;
}

export async function stressPart({ bank, banks, options, context }: Subject): Promise<Part> {
  const { data } = context;
  const { market, window, asynchronous } = options;
  const own = readOptions(STRESS_OPTIONS, {
    ...assumptionsIn(STRESS_OPTIONS, options),
    market,
    window,
    asynchronous,
  });
  const test = await stressTest(own, context, banks);
  if (failed(test)) return lacking('stress test', test);
  const { outcome, setting, gaps } = test;
  const found = outcome.banks.find(({ entity }) => entity === bank.entity);
  if (!found) return lacking('stress test', gaps.get(bank.key) ?? bank.whyNoRatios());

  const alone = { ...setting, betas: new Map([[found.bank, found.beta]]) };
  const others = comparedScenarios(own, data, outcome.scenario).flatMap((scenario): Row[] => {
    const other = attemptScenario(scenario, alone);
    return failed(other) ? [] : [scenarioCells(scenario.name, other.banks[0])];
  });
  const { name } = outcome.scenario;
  const rows = [scenarioCells(name, found), ...others];
  const needed = found.after.capitalNeeded;
  const tone = STRESS_TONES[found.after.status];
  // The same amount must not read as a second shortfall.
  const repeats = isItsSrisk(found) && outcome.scenario.marketFall === options.d && options.method === 'beta';
  const figure = {
    label: 'Capital needed under stress',
    value: needed > 0 ? formatAmount(needed, data.currency) : 'None',
    note: name,
    tone,
    code: 'stress_need',
  } as const;
  const need = repeats ? 'need no capital beyond its SRISK' : needInWords(found, data.currency);
  return {
    figures: repeats ? [] : [figure],
    findings: [
      {
        tone: repeats ? 'neutral' : tone,
        code: 'stress_need',
        text: `In the stress test “${name}” it would ${need}.`,
      },
    ],
    tables: [
      {
        name: 'stress',
        title: 'Stress results',
        briefing: true,
        rows,
        columns: hidingEmpty(SCENARIO_COLUMNS, rows),
      },
    ],
    peers: [
      peerMeasure(
        'Stress test',
        { key: 'capital_needed', label: 'Capital needed', format: 'amount' },
        outcome.banks,
        ({ after }) => after.capitalNeeded,
      ),
    ],
    inputs: found.bank.inputs,
  };
}
