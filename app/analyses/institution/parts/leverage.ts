import { counted, formatAmount, inSentence } from '../../../display/format.ts';
import { LEVERAGE, LIMIT, PROBABILITY } from '../../../exhibits/leverage/columns.ts';
import { leverageNotes } from '../../../exhibits/leverage/notes.ts';
import { STATUS_TONES } from '../../../exhibits/leverage/status.ts';
import { times } from '../../../exhibits/leverage/wording.ts';
import {
  assessLeverage,
  breachesRiskLimit,
  datesBack,
  fixedRemedy,
  hasNoEquity,
  LEVERAGE_STATUS,
  remedy,
  survey,
  termsFrom,
  usualLeverageOptions,
  type LeverageAssessment,
  type Monitored,
  type Terms,
} from '../../../models/leverage/index.ts';
import { failed } from '../../../outcome.ts';
import type { Chart, Trace } from '../../../results/chart.ts';
import { crisisSpans } from '../../../results/crises.ts';
import { Dataset } from '../../../series/dataset.ts';
import { lacking, peerMeasure, type Part, type Subject } from '../part.ts';

function leverageChart(bank: Monitored, terms: Terms, data: Dataset): Chart[] {
  const quarters = datesBack([bank], -Infinity, data.asOf)
    .reverse()
    .flatMap((day) => {
      const found = assessLeverage(bank, day, terms);
      return failed(found) ? [] : found;
    })
    // Without a new filing or a new price, a date has nothing of its own to show.
    .filter(
      ({ position }, index, all) =>
        position.day !== all[index - 1]?.position.day || position.ratio === 'market',
    );
  if (quarters.length < 3) return [];
  const x = quarters.map((quarter) => quarter.bank.day);
  const traces: Trace[] = [
    { name: 'Leverage', style: 'line', x, y: quarters.map(({ leverage }) => leverage) },
    { name: 'Risk-based limit', style: 'dashed', x, y: quarters.map(({ maxLeverage }) => maxLeverage) },
  ];
  const limited = quarters.filter(({ maxLeverage }) => maxLeverage !== null);
  const over = limited.filter(breachesRiskLimit).length;
  const title = limited.length
    ? `Leverage was over its limit on ${over || 'none'} of ${counted(limited.length, 'date')}`
    : 'Leverage';
  return [
    {
      kind: 'xy',
      name: 'leverage',
      title,
      briefing: true,
      x: { title: 'Date', format: 'date' },
      spans: crisisSpans(data, x[0]),
      panels: [
        {
          y: { title: 'Leverage', format: 'multiple', min: 0 },
          traces: traces.filter(({ y }) => y.some((value) => value !== null)),
        },
      ],
    },
  ];
}

/** Where the fixed limits ask for more than the risk-based one, both amounts: the monitor's table shows the smaller. */
function cureInWords(own: LeverageAssessment, terms: Terms, currency: string | undefined): string {
  const forRisk = own.maxLeverage === null ? 0 : remedy(own.position, own.maxLeverage).capitalToRaise;
  const needed = Math.max(
    remedy(own.position, own.maxLeverage ?? Infinity).capitalToRaise,
    fixedRemedy(own, terms).capitalToRaise,
  );
  if (needed <= 0) return '';
  const [part, all] = [forRisk, needed].map((amount) => formatAmount(amount, currency));
  return forRisk > 0 && part !== all
    ? `It would need ${part} of new capital to meet the risk-based limit, and ${all} to meet the fixed limits too.`
    : `It would need ${all} of new capital to meet every limit.`;
}

/** "Over a fixed limit" would puzzle beside leverage that is within its own. */
function statusInWords({ status, fixedPosition }: LeverageAssessment, { fixedLimit }: Terms): string {
  const isWithin = fixedPosition && remedy(fixedPosition, fixedLimit).capitalToRaise === 0;
  return status === LEVERAGE_STATUS.overFixedLimit && isWithin ? 'Short of regulatory capital' : status;
}

export async function leveragePart({ bank, banks, options, context, told }: Subject): Promise<Part> {
  const { data } = context;
  const terms = termsFrom(usualLeverageOptions(options));
  const { assessments, gaps } = await survey(terms.options, context, banks);
  const own = assessments.find(({ entity }) => entity === bank.entity);
  if (!own) return lacking('leverage check', gaps.get(bank.key) ?? bank.whyNoRatios());

  const { status, leverage, maxLeverage, position } = own;
  // A pass that the monitor qualifies must not read as a clean one.
  const caveat = STATUS_TONES[status] === 'good' || own.marketDissent ? leverageNotes(own, terms) : '';
  const tone = caveat && STATUS_TONES[status] === 'good' ? 'warning' : STATUS_TONES[status];
  const [actual, limit] = [leverage, maxLeverage].map((value) => (value === null ? undefined : times(value)));
  const [standing, cure] = [statusInWords(own, terms), cureInWords(own, terms, data.currency)];
  const isOnLimit = limit && status !== LEVERAGE_STATUS.overFixedLimit && !hasNoEquity(own);
  const label = position.ratio === 'market' ? 'Market leverage' : 'Leverage';
  const state = actual
    ? `Its ${inSentence(label)} is ${actual}${limit ? `, against a risk-based limit of ${limit}` : ''}${standing === status ? ':' : ', and it is'} ${standing.toLowerCase()}.`
    : `It has ${status.toLowerCase()}, which breaches any leverage limit.`;
  const isTold = told.includes('equity') && position.ratio !== 'market' && !limit && cure;
  const text = [!isTold && state, cure, actual && caveat].filter(Boolean).join(' ');
  return {
    figures: [
      {
        label,
        value: actual ?? status,
        note: actual && (isOnLimit ? `${status} of ${limit}` : standing),
        tone,
      },
    ],
    findings: [{ tone, text }],
    charts: leverageChart(own.monitored, terms, data),
    peers: [
      peerMeasure('Leverage', LEVERAGE, assessments, (each) => each.leverage),
      peerMeasure('Leverage', LIMIT, assessments, (each) => each.maxLeverage),
      peerMeasure('Leverage', PROBABILITY, assessments, (each) => each.lossProbability),
    ],
    inputs: own.inputs,
  };
}
