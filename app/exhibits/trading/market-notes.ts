import { counted, formatPercent, listed, longDate } from '../../display/format.ts';
import { HORIZONS, tailOf, type Market, type Portfolio } from '../../models/tail-risk/index.ts';
import type { Finding, Table } from '../../results/result.ts';
import { isoDate } from '../../series/dates.ts';
import { share, weightColumns } from './columns.ts';

/** What the numbers rest on, and what is wrong with it. */
export function marketFindings(
  { assets, days, horizon, means, riskFree, missing }: Market,
  confidence: number,
): Finding[] {
  const riskless =
    riskFree < 0
      ? 'No asset is taken as risk-free'
      : `The risk-free asset, ${assets[riskFree].name}, earns its mean of ${formatPercent(means[riskFree], horizon === 'day' ? 3 : 2)} in every ${horizon}`;
  const findings: Finding[] = [
    {
      tone: 'neutral',
      text: `This rests on ${counted(days.length, `${HORIZONS[horizon].adjective} return`)} of ${counted(assets.length, 'asset')}, from ${longDate(days[0])} to ${longDate(days[days.length - 1])}. ${riskless}.`,
    },
  ];
  if (tailOf(days.length, confidence).whole === 0)
    findings.push({
      tone: 'warning',
      text: `There are too few observations for this confidence level: the tail is thinner than one of them, so VaR and CVaR are both just the worst loss. Use at least ${Math.ceil(1 / (1 - confidence) - 1e-9)}, or a lower level.`,
    });
  if (missing.length)
    findings.push({
      tone: 'warning',
      text: `Returns are missing for ${listed([...new Set(missing.flatMap((period) => period.assets))], 4)}, so ${counted(missing.length, horizon)} had to be left out, the first ending on ${longDate(missing[0].day)}.`,
    });
  return findings;
}

export function missingTables({ missing }: Market): Table[] {
  if (missing.length === 0) return [];
  return [
    {
      name: 'missing',
      title: 'Missing returns',
      rows: missing.map(({ day, assets }) => ({ date: isoDate(day), assets: assets.join('; ') })),
      columns: [
        { key: 'date', label: 'Period left out', format: 'date' },
        { key: 'assets', label: 'Assets without a return', format: 'text' },
      ],
    },
  ];
}

export function frontierTable(curve: readonly Portfolio[], { assets }: Market): Table {
  const weights = weightColumns(assets);
  return {
    name: 'frontier',
    title: 'Frontier',
    note: 'The portfolio with the least CVaR at each expected return. Its weights are among the further columns.',
    rows: curve.map((portfolio) => ({
      expected_return: portfolio.expectedReturn,
      cvar: portfolio.cvar,
      var: portfolio.valueAtRisk,
      ...weights.cells(portfolio.weights),
    })),
    columns: [
      share('expected_return', 'Expected return', { digits: 3 }),
      share('cvar', 'CVaR'),
      share('var', 'VaR'),
      ...weights.columns,
    ],
  };
}
