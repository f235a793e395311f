import { Problem } from '../../errors.ts';
import { ASSET_COLUMNS, eventColumns, share } from '../../exhibits/trading/columns.ts';
import { sum } from '../../math/statistics.ts';
import {
  assess,
  contributions,
  efficiencyLossOf,
  eventKeys,
  readBook,
  type BookOptions,
  type BookRisk,
  type Market,
  type Universe,
} from '../../models/tail-risk/index.ts';
import { failed } from '../../outcome.ts';
import type { Row, Table } from '../../results/result.ts';
import type { Dataset } from '../../series/dataset.ts';
import { isoDate } from '../../series/dates.ts';
import { BOOK } from '../../series/documents.ts';

export type RiskRow = {
  measure: string;
  label: string;
  value: number | null;
  amount: number | null;
  limit: number | null;
  limit_used: number | null;
  status: 'Within limit' | 'Over limit' | 'Not known' | null;
};

export function riskTable(risk: BookRisk, options: BookOptions): Table & { rows: RiskRow[] } {
  const { book, portfolio, events, stressed, placing } = risk;
  const row = (
    measure: string,
    label: string,
    value: number | null,
    limit: number | null = null,
  ): RiskRow => {
    const limited = value !== null && limit !== null;
    let status: RiskRow['status'] = value === null ? 'Not known' : null;
    if (limited) status = value > limit + 1e-12 ? 'Over limit' : 'Within limit';
    const amount = value === null || book.value === null ? null : value * book.value;
    return {
      measure,
      label,
      value,
      amount,
      limit,
      limit_used: limited ? Math.max(0, value) / limit : null,
      status,
    };
  };
  const keys = eventKeys(events);
  return {
    name: 'risk',
    title: 'Risk and limits',
    note: 'As shares of the book’s net value. A negative loss is a gain.',
    briefing: true,
    rows: [
      row('var', 'VaR', portfolio.valueAtRisk, options.var_limit),
      row('cvar', 'CVaR', portfolio.cvar, options.cvar_limit),
      row('stressed_var', 'Stressed VaR', stressed.valueAtRisk),
      ...events.map(({ name, parts }, i) =>
        row(
          `${keys[i]}_loss`,
          `Loss in ${name}`,
          failed(parts) ? null : sum(parts.byAsset),
          options.stress_limit,
        ),
      ),
      row('expected_return', 'Expected return', portfolio.expectedReturn),
      row('frontier_cvar', 'Least CVaR at that return', failed(placing) ? null : placing.efficient.cvar),
      row('efficiency_loss', 'Efficiency loss', efficiencyLossOf(risk)),
    ],
    columns: [
      { key: 'measure', label: 'Key', format: 'text', detail: true },
      { key: 'label', label: 'Measure', format: 'text' },
      share('value', 'Share of book'),
      { key: 'amount', label: 'Amount', format: 'amount', digits: 1, detail: book.value === null },
      share('limit', 'Limit'),
      share('limit_used', 'Limit used', { digits: 0 }),
      {
        key: 'status',
        label: 'Status',
        format: 'text',
        tones: { 'Within limit': 'good', 'Over limit': 'alert', 'Not known': 'warning' },
      },
    ],
  };
}

export type AssetRow = Row & {
  name: string;
  weight: number;
  cvar_contribution: number;
  frontier_weight: number | null;
};

export function assetTable(
  { book, events, placing }: BookRisk,
  { assets, means }: Market,
  universe: Universe,
): Table & { rows: AssetRow[] } {
  const parts = contributions(universe, book.weights);
  const inEvents = eventColumns(events);
  return {
    name: 'assets',
    title: 'Contributions',
    note: 'Each asset’s part of the book’s loss; the parts add up to the whole. The frontier earns the same return with the least CVaR.',
    briefing: true,
    rows: assets
      .map(({ key, name }, j) => ({
        asset: key,
        name,
        weight: book.weights[j],
        amount: book.value === null ? null : book.value * book.weights[j],
        expected_return: means[j],
        var_contribution: parts.valueAtRisk[j],
        cvar_contribution: parts.cvar[j],
        ...Object.fromEntries(
          events.map((event, i) => [
            inEvents.columns[i].key,
            failed(event.parts) ? null : event.parts.byAsset[j],
          ]),
        ),
        frontier_weight: failed(placing) ? null : placing.efficient.weights[j],
      }))
      .sort((a, b) => b.cvar_contribution - a.cvar_contribution),
    columns: [
      ...ASSET_COLUMNS,
      share('weight', 'Weight', { digits: 1 }),
      { key: 'amount', label: 'Amount', format: 'amount', detail: book.value === null },
      share('expected_return', 'Mean return', { detail: true }),
      share('var_contribution', 'Part of VaR'),
      share('cvar_contribution', 'Part of CVaR'),
      ...inEvents.columns,
      share('frontier_weight', 'Frontier weight', { digits: 1 }),
    ],
  };
}

export function backtestTables(
  { backtest, losses }: BookRisk,
  { days }: Market,
  confidence: number,
): Table[] {
  if (failed(backtest)) return [];
  const { window, forecasts, exceeded, exceptions, kupiec, latest } = backtest;
  return [
    {
      name: 'backtest',
      title: 'Backtest',
      note: 'Kupiec’s test covers all forecasts; the traffic light, up to the latest 250.',
      rows: [
        {
          window,
          forecasts: forecasts.length,
          exceptions,
          expected: forecasts.length * (1 - confidence),
          kupiec_statistic: kupiec.statistic,
          kupiec_p_value: kupiec.pValue,
          latest_forecasts: latest.forecasts,
          latest_exceptions: latest.exceptions,
          zone: latest.zone,
        },
      ],
      columns: [
        { key: 'window', label: 'Window', format: 'integer' },
        { key: 'forecasts', label: 'Forecasts', format: 'integer' },
        { key: 'exceptions', label: 'Exceptions', format: 'integer' },
        { key: 'expected', label: 'Expected', format: 'number', digits: 1 },
        { key: 'kupiec_statistic', label: 'Kupiec’s ratio', format: 'number' },
        { key: 'kupiec_p_value', label: 'p-value', format: 'number', digits: 3 },
        { key: 'latest_forecasts', label: 'Latest forecasts', format: 'integer', detail: true },
        { key: 'latest_exceptions', label: 'Latest exceptions', format: 'integer' },
        {
          key: 'zone',
          label: 'Traffic light',
          format: 'text',
          tones: { Green: 'good', Yellow: 'warning', Red: 'alert' },
        },
      ],
    },
    {
      name: 'forecasts',
      title: 'Forecasts',
      rows: forecasts.map((forecast, i) => ({
        date: isoDate(days[window + i]),
        var: forecast,
        loss: losses[window + i],
        exception: exceeded[i],
      })),
      columns: [
        { key: 'date', label: 'Date', format: 'date' },
        share('var', 'VaR forecast'),
        share('loss', 'Loss'),
        { key: 'exception', label: 'Exception', format: 'boolean' },
      ],
    },
  ];
}

export function eventTable({ events, assets }: Market): Table {
  return {
    name: 'events',
    title: 'Events',
    rows: events.flatMap((event) =>
      assets.map(({ key, name }) => ({
        event: event.name,
        asset: key,
        name,
        return: event.returns.get(key) ?? null,
      })),
    ),
    columns: [{ key: 'event', label: 'Event', format: 'text' }, ...ASSET_COLUMNS, share('return', 'Return')],
  };
}

export type BookRow = Row & { book: string; expected_return: number | null; cvar: number | null };

/** Every saved book on the same returns. One that cannot be measured is one row's reason. */
export function booksTable(
  data: Dataset,
  { assets }: Market,
  universe: Universe,
): Table & { rows: BookRow[] } {
  const rows = data.documents(BOOK).map((stated): BookRow => {
    try {
      const { weights, value } = readBook(data, stated, assets);
      const { expectedReturn, valueAtRisk, cvar } = assess(universe, weights);
      return {
        book: stated.name,
        value,
        expected_return: expectedReturn,
        var: valueAtRisk,
        cvar,
        note: null,
      };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return {
        book: stated.name,
        value: null,
        expected_return: null,
        var: null,
        cvar: null,
        note: error.message,
      };
    }
  });
  return {
    name: 'books',
    title: 'All books',
    rows,
    columns: [
      { key: 'book', label: 'Book', format: 'text' },
      { key: 'value', label: 'Net value', format: 'amount' },
      share('expected_return', 'Expected return'),
      share('var', 'VaR'),
      share('cvar', 'CVaR'),
      { key: 'note', label: 'Note', format: 'text', detail: rows.every(({ note }) => note === null) },
    ],
  };
}
