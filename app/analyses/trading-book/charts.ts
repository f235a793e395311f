import { counted, fixed } from '../../display/format.ts';
import type { BookRisk, Market } from '../../models/tail-risk/index.ts';
import { failed } from '../../outcome.ts';
import type { Chart, Trace } from '../../results/chart.ts';
import type { AssetRow, BookRow } from './tables.ts';

const ASSETS_CHARTED = 20;
const OTHER_BOOKS_CHARTED = 3;

function frontierChart(
  { book, portfolio, placing }: BookRisk,
  { horizon }: Market,
  books: readonly BookRow[],
): Chart[] {
  if (failed(placing)) return [];
  const others = books
    .filter((row) => row.book !== book.name && row.cvar !== null)
    .slice(0, OTHER_BOOKS_CHARTED);
  const point = (name: string, x: number, y: number): Trace => ({ name, style: 'points', x: [x], y: [y] });
  return [
    {
      kind: 'xy',
      name: 'frontier',
      title: 'The book against the frontier',
      note: 'A book’s height above the mean-CVaR frontier is its efficiency loss.',
      briefing: true,
      x: { title: `Expected return a ${horizon}`, format: 'percent' },
      panels: [
        {
          y: { title: 'CVaR', format: 'percent' },
          traces: [
            {
              name: 'Frontier',
              style: 'line',
              x: placing.curve.map(({ expectedReturn }) => expectedReturn),
              y: placing.curve.map(({ cvar }) => cvar),
            },
            point(book.name, portfolio.expectedReturn, portfolio.cvar),
            ...others.map((row): Trace => ({
              ...point(row.book, Number(row.expected_return), Number(row.cvar)),
              colour: 'muted',
            })),
          ],
        },
      ],
    },
  ];
}

function contributionChart(assets: readonly AssetRow[]): Chart {
  const held = assets.filter(({ weight }) => weight !== 0);
  const sizes = held.map((row) => Math.abs(row.cvar_contribution)).sort((a, b) => b - a);
  const shown = held.filter((row) => Math.abs(row.cvar_contribution) >= (sizes[ASSETS_CHARTED - 1] ?? 0));
  const most = Math.max(...shown.map((row) => row.cvar_contribution));
  return {
    kind: 'bars',
    name: 'contributions',
    title: `The largest part of the tail risk: ${shown.find((row) => row.cvar_contribution === most)?.name ?? 'none'}`,
    briefing: true,
    categories: shown.map(({ name }) => name),
    value: { title: 'Part of CVaR', format: 'percent' },
    series: [{ name: 'Part of CVaR', values: shown.map((row) => row.cvar_contribution) }],
  };
}

function backtestChart({ backtest, losses }: BookRisk, market: Market): Chart[] {
  if (failed(backtest)) return [];
  const days = market.days.slice(backtest.window);
  const tested = [...losses.subarray(backtest.window)];
  const exceptional = (_: number, i: number): boolean => backtest.exceeded[i];
  return [
    {
      kind: 'xy',
      name: 'backtest',
      title: `The loss exceeded the VaR forecast in ${fixed(days.filter(exceptional).length, 0)} of ${counted(days.length, market.horizon)}`,
      wide: true,
      zoom: true,
      briefing: true,
      x: { title: 'Date', format: 'date' },
      panels: [
        {
          y: { title: `Loss in a ${market.horizon}`, format: 'percent' },
          traces: [
            { name: 'Loss', style: 'line', colour: 'muted', x: days, y: tested },
            { name: 'VaR forecast', style: 'step', colour: 0, x: days, y: backtest.forecasts },
            {
              name: 'Exception',
              style: 'points',
              colour: 1,
              x: days.filter(exceptional),
              y: tested.filter(exceptional),
            },
          ],
        },
      ],
    },
  ];
}

export function bookCharts(
  risk: BookRisk,
  market: Market,
  assets: readonly AssetRow[],
  books: readonly BookRow[],
): Chart[] {
  return [...frontierChart(risk, market, books), contributionChart(assets), ...backtestChart(risk, market)];
}
