import { gap } from '../../../bank/gap.ts';
import { stages, unlessDataIsLacking } from '../../../compute/stages.ts';
import {
  formatAmount,
  formatPercent,
  longDate,
  plainPercent,
  signedAmount,
} from '../../../display/format.ts';
import { columnsOf } from '../../../exhibits/srisk/columns.ts';
import { firmsChart } from '../../../exhibits/srisk/history-charts.ts';
import { assess, assessOn, comparisonDay, splitChange, traceHistory } from '../../../models/srisk/index.ts';
import { failed } from '../../../outcome.ts';
import type { Finding } from '../../../results/result.ts';
import { lacking, peerMeasure, type Part, type Subject } from '../part.ts';

export async function sriskPart({ bank, options, context }: Subject): Promise<Part> {
  const { data } = context;
  const { currency } = data;
  if (!data.quotes(bank.key))
    return { findings: [{ tone: 'neutral', code: 'coverage', text: 'No SRISK. It has no share prices.' }] };
  const since = comparisonDay(data.asOf, options.since);
  const [today, before, past] = stages(context, 1, 0.1, 2);
  const only = { only: bank.entity };
  const [now, earlier, history] = await Promise.all([
    assess(options, today),
    assessOn(since, options, before, only),
    unlessDataIsLacking(traceHistory(options, past, { frequency: 'quarter', ...only })),
  ]);
  const charts = failed(history) || history.length < 3 ? [] : [{ ...firmsChart(history, data), wide: false }];
  if (failed(now)) return { ...lacking('SRISK', now), charts };
  const place = now.firms.findIndex(({ entity }) => entity === bank.entity);
  if (place < 0)
    return {
      ...lacking('SRISK', now.gaps.get(bank.key) ?? gap('missing_item', 'It is the market index.')),
      charts,
    };

  const firm = now.firms[place];
  const { srisk, lrmes, flags } = firm;
  const rank = `rank ${place + 1} of ${now.firms.length}`;
  const outcome =
    srisk > 0
      ? `be short of ${formatAmount(srisk, currency)}: ${rank}, with ${formatPercent(srisk / now.aggregate, 0)} of the aggregate shortfall`
      : `still have a surplus of ${formatAmount(-srisk, currency)}`;
  const tone = srisk > 0 ? 'alert' : 'good';
  const findings: Finding[] = [
    {
      tone,
      text: `If the market fell ${plainPercent(options.d)}, ${bank.entity.name} would ${lrmes < 0 ? 'gain' : 'lose'} ${formatPercent(Math.abs(lrmes), 0)} of its market value and ${outcome}.`,
    },
  ];
  if (!failed(earlier)) {
    const [then] = earlier.firms;
    const { debt, equity, risk } = splitChange(then, firm, firm.k);
    const parts = `${signedAmount(debt, undefined)} from debt, ${signedAmount(equity, undefined)} from equity value and ${signedAmount(risk, undefined)} from risk`;
    findings.push({
      tone: 'neutral',
      text: `Its SRISK has moved by ${signedAmount(srisk - then.srisk, currency)} since ${longDate(since)}: ${parts}.`,
    });
  }
  if (flags.length)
    findings.push({ tone: 'warning', text: `Its SRISK rests on stale inputs: ${flags.join('; ')}.` });
  return {
    figures: [
      {
        label: srisk > 0 ? 'Shortfall in a crisis' : 'Surplus in a crisis',
        value: formatAmount(Math.abs(srisk), currency),
        note: `SRISK ${rank}`,
        tone,
      },
    ],
    findings,
    charts,
    peers: columnsOf(['srisk', 'lrmes', 'beta']).map((column, at) =>
      peerMeasure('Systemic risk', column, now.firms, (each) => [each.srisk, each.lrmes, each.fit.beta][at]),
    ),
    inputs: firm.inputs,
  };
}
