import { counted, listed } from '../../display/format.ts';
import {
  illiquidityOn,
  isCurrent,
  maxLeverage,
  type Illiquidity,
  type LeverageAssessment,
  type Quoted,
  type Terms,
} from '../../models/leverage/index.ts';
import { failed } from '../../outcome.ts';
import type { Column, Finding, Row } from '../../results/result.ts';
import type { Section } from '../../results/sections.ts';
import type { Dataset } from '../../series/dataset.ts';
import { lastDay } from '../../series/series.ts';

const FLAGGED = 'Serially correlated';

const COLUMNS: Column[] = [
  { key: 'series', label: 'Bank or series', format: 'entity' },
  { key: 'flag', label: 'Flag', format: 'text', tones: { [FLAGGED]: 'warning' } },
  {
    key: 'autocorrelation',
    label: 'Serial correlation',
    format: 'number',
    help: 'Of each return with the one before.',
  },
  { key: 'annual_volatility', label: 'Volatility', format: 'percent' },
  { key: 'corrected_volatility', label: 'Corrected volatility', format: 'percent' },
  { key: 'sharpe_ratio', label: 'Sharpe ratio', format: 'number', help: 'Annual, with no risk-free rate.' },
  { key: 'corrected_sharpe_ratio', label: 'Corrected Sharpe ratio', format: 'number' },
  { key: 'max_leverage', label: 'Limit', format: 'multiple', help: "On today's volatility." },
  { key: 'corrected_max_leverage', label: 'Corrected limit', format: 'multiple' },
  { key: 'p_value', label: 'p-value', format: 'number', digits: 3, floor: 0.001, detail: true },
  { key: 'variance_ratio', label: 'Variance ratio', format: 'number', detail: true },
  { key: 'returns', label: 'Returns tested', format: 'integer', detail: true },
];

const EMPTY_ROW = Object.fromEntries(COLUMNS.map(({ key }) => [key, null]));

/** `today` is the annual volatility behind the series' limit, before any correction. */
function testedRow(found: Illiquidity, today: number, { rule }: Terms): Row {
  const { correction, volatility, sharpeRatio } = found;
  return {
    flag: found.flagged ? FLAGGED : 'Not flagged',
    autocorrelation: found.firstOrder,
    annual_volatility: volatility,
    corrected_volatility: volatility * correction,
    sharpe_ratio: sharpeRatio,
    corrected_sharpe_ratio: sharpeRatio / correction,
    max_leverage: maxLeverage(rule, today),
    corrected_max_leverage: maxLeverage(rule, today * correction),
    p_value: found.pValue,
    variance_ratio: found.varianceRatio,
    returns: found.returns,
  };
}

/** Lo and Brennan (2012), V.A, for every bank and series that is still quoted. */
export function illiquiditySection(
  quoted: Map<string, Quoted>,
  assessments: LeverageAssessment[],
  data: Dataset,
  terms: Terms,
): Section {
  const assessed = new Map(assessments.map((each) => [each.entity.key, each]));
  const flagged: string[] = [];
  const rows = data.entities.flatMap(({ key, name }): Row[] => {
    const returns = quoted.get(key);
    if (!returns || !isCurrent(returns, lastDay(returns), data.asOf)) return [];
    const found = illiquidityOn(returns, data.asOf, terms.options);
    if (failed(found)) return [{ ...EMPTY_ROW, series: key, flag: found.reason }];
    if (found.flagged) flagged.push(name);
    const bank = assessed.get(key);
    const today = bank
      ? (bank.risk?.annualVolatility ?? NaN) / bank.correction
      : returns.volatilities[returns.days.length - 1];
    return [{ series: key, ...testedRow(found, today, terms) }];
  });
  const rank = (row: Row): number => Number(row.flag === FLAGGED) * 2 + Number(row.autocorrelation ?? -2);
  const applied = terms.options.correct_illiquidity
    ? 'The monitor corrects for it.'
    : 'The monitor does not correct for it unless asked.';
  const finding: Finding = {
    tone: 'neutral',
    text: `The returns of ${flagged.length} of ${counted(rows.length, 'quoted series', 'quoted series')} are serially correlated, a sign of illiquidity that can make volatility look lower than it is: ${listed(flagged, 4)}. ${applied}`,
  };
  return {
    topic: 'illiquidity',
    findings: flagged.length ? [finding] : [],
    charts: [],
    tables: [
      {
        name: 'illiquidity',
        title: 'Illiquidity',
        note: rows.length
          ? `${flagged.length ? 'A' : 'No series is flagged. A'} flag marks positive serial correlation that is significant at 5%; without one, the correction is mostly noise.`
          : 'No bank or series has recent prices or returns to test.',
        columns: COLUMNS,
        rows: rows.sort((a, b) => rank(b) - rank(a)),
      },
    ],
  };
}
