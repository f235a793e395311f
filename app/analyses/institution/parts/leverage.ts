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

export async function leveragePart({ bank, banks, options, context }: Subject): Promise<Part> {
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
  const needed = Math.max(
    remedy(position, maxLeverage ?? Infinity).capitalToRaise,
    fixedRemedy(own, terms).capitalToRaise,
  );
  const cure =
    needed > 0
      ? ` It would need ${formatAmount(needed, data.currency)} of new capital to meet every limit.`
      : '';
  const isOnLimit = limit && status !== LEVERAGE_STATUS.overFixedLimit && !hasNoEquity(own);
  const label = position.ratio === 'market' ? 'Market leverage' : 'Leverage';
  const text = actual
    ? `Its ${inSentence(label)} is ${actual}${limit ? `, against a risk-based limit of ${limit}` : ''}: ${status.toLowerCase()}.${cure} ${caveat}`
    : `It has ${status.toLowerCase()}, which breaches any leverage limit.${cure}`;
  return {
    figures: [
      {
        label,
        value: actual ?? status,
        note: actual && (isOnLimit ? `${status} of ${limit}` : status),
        tone,
      },
    ],
    findings: [{ tone, text: text.trim() }],
    charts: leverageChart(own.monitored, terms, data),
    peers: [
      peerMeasure('Leverage', LEVERAGE, assessments, (each) => each.leverage),
      peerMeasure('Leverage', LIMIT, assessments, (each) => each.maxLeverage),
      peerMeasure('Leverage', PROBABILITY, assessments, (each) => each.lossProbability),
    ],
    inputs: own.inputs,
  };
}
