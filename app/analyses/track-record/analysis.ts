import { showing } from '../../exhibits/early-warning/shown-options.ts';
import {
  chosenModel,
  FEWEST_FAILURES,
  HORIZON_QUARTERS,
  MODEL_OPTIONS,
  WARNING_NEEDS,
} from '../../models/early-warning/index.ts';
import { SYSTEMIC_SIGNALS } from '../../models/systemic-ranks/index.ts';
import {
  calibration,
  OWN_SIGNALS,
  replay,
  scoresOf,
  tally,
  type ScoredDate,
} from '../../models/track-record/index.ts';
import { withOneStop } from '../../results/sections.ts';
import { defineAnalysis } from '../analysis.ts';
import { aucChart, calibrationChart, captureChart } from './charts.ts';
import { figuresOf, findingsOf, tooFewFindings } from './findings.ts';
import { OPTIONS, TRIAL_OPTIONS } from './options.ts';
import {
  alarmsTable,
  calibrationTable,
  captureTable,
  casualtiesTable,
  datesTable,
  signalsTable,
} from './tables.ts';
import { datesOf, targetOf } from './trial.ts';

/** The dates outside the model's sample; or if too few outcomes followed those, all. */
function pooled(dates: ScoredDate[]): { dates: ScoredDate[]; counts: ReturnType<typeof tally> } {
  const later = dates.filter(({ standing }) => standing !== 'in sample');
  const counts = tally(later);
  return counts.casualties.length >= FEWEST_FAILURES
    ? { dates: later, counts }
    : { dates, counts: tally(dates) };
}

export const trackRecord = defineAnalysis<typeof OPTIONS>({
  name: 'track-record',
  title: 'Track record',
  summary: 'How the watchlist and each signal would have done, against what happened next.',
  screen: 'overview',
  tabs: [
    {
      name: 'track-record',
      label: 'Track record',
      options: showing(OPTIONS, [...Object.keys(TRIAL_OPTIONS), ...Object.keys(MODEL_OPTIONS)]),
    },
  ],
  manual: 'early-warning.md#the-track-record',
  method: [
    'The watchlist is made afresh for each past date, from what was known then, and set against the following quarters. This is the one analysis that looks past the as-of date, and only for outcomes. A bank that merged counts as one that did not fail. Firms that the list of outcomes cannot name, such as holding companies in the FDIC’s list, are left out. The dates of the failure model’s own sample are left out of the totals, unless too few outcomes remain, and then the result says so.',
    'A hit is a firm that was on the last list before its outcome, and a miss one that was not; for a fall in price, this is the last list from whose date the whole fall was still to come. A false alarm was listed, and had no outcome in the quarters after. Each firm counts once. The lead time runs from the start of its unbroken time on the list, and so depends on how often there are filings.',
    'The AUC is the chance that a firm with an outcome looked worse than one without, on the same date: 0.5 is a coin toss. Its 95% interval is that of DeLong, DeLong and Clarke-Pearson (1988), with each firm’s dates as one cluster. Outcomes that come from one crisis are not independent, so the interval is too narrow for another crisis. In the table of signals, a firm counts once for each date.',
  ],
  options: OPTIONS,
  tables: {
    signals: 'One row a signal: the outcomes among the firms that it ranked worst, and its AUC.',
    outcomes: 'The hits and misses by name, with lead times.',
    'false-alarms': 'The firms that were listed and had no outcome.',
    dates: 'One row a date.',
    capture: 'The capture curve of each signal.',
    calibration: 'Predicted against actual failures.',
  },
  needs: WARNING_NEEDS,
  pace: 'long',

  async run(options, context) {
    const { data } = context;
    const model = chosenModel(data, options);
    const target = targetOf(data, options);
    const others = SYSTEMIC_SIGNALS.filter(({ slow }) => options.all_signals || !slow);
    const trial = { model, events: target.events, quarters: options.quarters, others };
    const { days, isThinned } = datesOf(data, target, options);
    const all = await replay(days, trial, options, context);
    const { dates, counts } = pooled(all);
    const isEnough = counts.casualties.length >= FEWEST_FAILURES;
    const scores = scoresOf([...OWN_SIGNALS, ...others], dates);
    const bands = target.isFailure && options.quarters === HORIZON_QUARTERS ? calibration(dates) : [];
    const record = { all, dates, isThinned, target, model, scores, ...counts };
    return {
      figures: isEnough ? figuresOf(record) : [],
      findings: (isEnough ? findingsOf(record, data.asOf) : tooFewFindings(record)).map(withOneStop),
      charts: isEnough
        ? [...captureChart(scores, target.outcomes), ...aucChart(scores), ...calibrationChart(bands)]
        : [],
      tables: [
        signalsTable(scores),
        casualtiesTable(counts.casualties),
        alarmsTable(counts.alarms),
        datesTable(all),
        captureTable(scores),
        calibrationTable(bands),
      ],
      exclusions: [],
    };
  },
});
