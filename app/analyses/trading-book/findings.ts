import {
  counted,
  fixed,
  formatAmount,
  formatPercent,
  listed,
  longDate,
  plainPercent,
} from '../../display/format.ts';
import {
  efficiencyLoss,
  efficiencyLossOf,
  tailOf,
  type BookRisk,
  type Market,
  type Zone,
} from '../../models/tail-risk/index.ts';
import { failed } from '../../outcome.ts';
import type { Finding, KeyFigure } from '../../results/result.ts';
import type { AssetRow, RiskRow } from './tables.ts';

const ZONE_TONES = { Green: 'good', Yellow: 'warning', Red: 'alert' } as const satisfies Record<Zone, string>;
const SIGNIFICANCE = 0.05;

/** What every sentence about the book needs. */
export interface Telling {
  risk: BookRisk;
  market: Market;
  confidence: number;
  currency: string | undefined;
}

const percent = (fraction: number): string => formatPercent(fraction, 2);

export function bookFigures({ risk, market, confidence, currency }: Telling): KeyFigure[] {
  const { book, portfolio, stressed } = risk;
  const figure = (label: string, loss: number, note: string): KeyFigure => ({
    label,
    value: percent(loss),
    note: book.value === null ? note : `${note}: ${formatAmount(loss * book.value, currency)}`,
  });
  const inefficiency = efficiencyLossOf(risk);
  return [
    figure(`VaR, ${plainPercent(confidence)}`, portfolio.valueAtRisk, `One ${market.horizon}`),
    figure(`CVaR, ${plainPercent(confidence)}`, portfolio.cvar, 'Mean of the tail'),
    figure('Stressed VaR', stressed.valueAtRisk, `One ${market.horizon}`),
    ...(inefficiency === null ? [] : [figure('Efficiency loss', inefficiency, 'Avoidable CVaR')]),
  ];
}

function headline(
  { risk: { book, portfolio }, market, confidence, currency }: Telling,
  over: readonly RiskRow[],
): Finding {
  const amount =
    book.value === null ? '' : ` (${formatAmount(Math.abs(portfolio.cvar) * book.value, currency)})`;
  const limits = over.length
    ? `It is over ${over.length === 1 ? 'one of its limits' : `${over.length} of its limits`}`
    : 'It passes every limit that could be checked';
  return {
    tone: over.length ? 'alert' : 'good',
    text: `In its worst ${plainPercent(1 - confidence)} of ${market.horizon}s, the book "${book.name}" ${portfolio.cvar < 0 ? 'still gains' : 'loses'} ${percent(Math.abs(portfolio.cvar))}${amount} on average, against a VaR of ${percent(portfolio.valueAtRisk)}. ${limits}.`,
  };
}

function efficiencyFindings({ portfolio, placing }: BookRisk): Finding[] {
  if (failed(placing)) return [{ tone: 'warning', text: placing.reason }];
  const loss = efficiencyLoss(portfolio, placing.efficient);
  const widened = placing.widened ? ' The bounds on weights were widened to hold the book.' : '';
  const text = loss
    ? `Another mix of the same assets earns the same return with a CVaR of ${percent(placing.efficient.cvar)}, so ${fixed(100 * loss, 2)} points of the book’s tail risk earn nothing.`
    : 'The book is on the frontier: no mix of these assets earns its return with less CVaR.';
  return [{ tone: 'neutral', text: text + widened }];
}

function stressedFinding({ risk: { stressed }, confidence }: Telling): Finding {
  const thin = tailOf(stressed.observations, confidence).whole === 0;
  return {
    tone: 'neutral',
    text: `Stressed VaR is ${percent(stressed.valueAtRisk)}, on the returns of ${longDate(stressed.from)} to ${longDate(stressed.to)}${thin ? `; with only ${stressed.observations} of them, it is simply the worst` : ''}.`,
  };
}

function backtestFinding({ risk: { backtest }, market, confidence }: Telling): Finding {
  if (failed(backtest)) return { tone: 'warning', text: backtest.reason };
  const { forecasts, exceptions, kupiec, latest, window } = backtest;
  const rejected = kupiec.pValue < SIGNIFICANCE;
  const lately =
    latest.forecasts < forecasts.length
      ? `, with ${fixed(latest.exceptions, 0)} in the latest ${latest.forecasts}`
      : '';
  const thin =
    tailOf(window, confidence).whole === 0
      ? ` With a window of only ${window}, each forecast is simply the worst loss in it.`
      : '';
  return {
    tone: rejected && latest.zone === 'Green' ? 'warning' : ZONE_TONES[latest.zone],
    text: `Losses passed the VaR forecast in ${fixed(exceptions, 0)} of ${counted(forecasts.length, market.horizon)}, against ${fixed(forecasts.length * (1 - confidence), 1)} expected. Kupiec’s test ${rejected ? 'rejects' : 'does not reject'} the model at 5%, and Basel’s traffic light is ${latest.zone.toLowerCase()}${lately}.${thin}`,
  };
}

export function bookFindings(
  telling: Telling,
  measures: readonly RiskRow[],
  assets: readonly AssetRow[],
): Finding[] {
  const { book, portfolio, events } = telling.risk;
  const over = measures.filter(({ status }) => status === 'Over limit');
  const findings = [headline(telling, over)];
  if (book.caveat) findings.push({ tone: 'warning', text: book.caveat });
  if (over.length)
    findings.push({
      tone: 'alert',
      text: `Over the limit: ${listed(over.map(({ label, value, limit }) => `${label.replace(/^Loss/, 'the loss')} (${percent(Number(value))} against ${plainPercent(Number(limit))})`))}.`,
    });
  if (portfolio.cvar > 0 && assets.filter(({ weight }) => weight !== 0).length > 1)
    findings.push({
      tone: 'neutral',
      text: `The largest source of tail risk is ${assets[0].name}, with ${formatPercent(assets[0].weight, 0)} of the book and ${formatPercent(assets[0].cvar_contribution / portfolio.cvar, 0)} of its CVaR.`,
    });
  return [
    ...findings,
    ...events.flatMap(({ parts }): Finding[] =>
      failed(parts) ? [{ tone: 'warning', text: parts.reason }] : [],
    ),
    ...efficiencyFindings(telling.risk),
    stressedFinding(telling),
    backtestFinding(telling),
  ];
}
