import { ratioOf } from '../../bank/ratios.ts';
import { plainPercent } from '../../display/format.ts';
import { doubtsCell } from '../../exhibits/bank/data-notes.ts';
import { COLUMN_KEYS, columnsOf, type ColumnKey } from '../../exhibits/srisk/columns.ts';
import type { GarchFit } from '../../math/garch.ts';
import { sum } from '../../math/statistics.ts';
import {
  aggregateShortfall,
  byGroup,
  capitalShortfall,
  deltaCovar,
  exposureDeltaCovar,
  impliedRiskWeight,
  maximumDebtToEquity,
  type Assessment,
  type LrmesMethod,
} from '../../models/srisk/index.ts';
import { failed } from '../../outcome.ts';
import type { Cell, Row, Table } from '../../results/result.ts';

const GARCH_COLUMNS: ColumnKey[] = [
  'observations',
  'omega',
  'alpha',
  'gamma',
  'beta_garch',
  'garch_loglik',
  'sigma_next',
];

function garchCells({
  omega,
  alpha,
  gamma,
  beta,
  logLikelihood,
  nextVolatility,
}: GarchFit): Record<'omega' | 'alpha' | 'gamma' | 'beta_garch' | 'garch_loglik' | 'sigma_next', number> {
  return { omega, alpha, gamma, beta_garch: beta, garch_loglik: logLikelihood, sigma_next: nextVolatility };
}

/** 1 for the largest. */
function ranksOf(values: number[]): number[] {
  const ranks: number[] = [];
  values
    .map((_, index) => index)
    .sort((a, b) => values[b] - values[a])
    .forEach((index, place) => (ranks[index] = place + 1));
  return ranks;
}

/** Every figure of every firm; each table shows some of them. */
function firmRows({ firms, aggregate, crisis }: Assessment, covarLevel: number): Record<ColumnKey, Cell>[] {
  const covars = firms.map(({ fit }) => deltaCovar(fit, covarLevel));
  const exposures = firms.map(({ fit }) => exposureDeltaCovar(fit, covarLevel));
  const [covarRanks, exposureRanks] = [ranksOf(covars), ranksOf(exposures)];

  return firms.map((firm, index) => {
    const { entity, fit, debt, marketCap, k, lrmes, srisk, byMethod, simulated, flags } = firm;
    const lrmesBy = (method: LrmesMethod): number | null =>
      failed(byMethod[method]) ? null : byMethod[method].lrmes;
    const sriskBy = (method: LrmesMethod): number | null =>
      failed(byMethod[method]) ? null : capitalShortfall(debt, marketCap, byMethod[method].lrmes, k);
    const mostDebt = maximumDebtToEquity(lrmes, k);
    return {
      rank: index + 1,
      firm: entity.key,
      name: entity.name,
      group: entity.group ?? null,
      srisk,
      srisk_share: srisk > 0 ? srisk / aggregate : 0,
      lrmes,
      beta: fit.beta,
      leverage: (debt + marketCap) / marketCap,
      market_cap: marketCap,
      debt,
      k,
      stale: flags.join('; ') || null,
      lrmes_beta: lrmesBy('beta'),
      lrmes_simulation: lrmesBy('simulation'),
      lrmes_simulation_se: simulated?.standardError ?? null,
      lrmes_mes: lrmesBy('mes'),
      srisk_beta: sriskBy('beta'),
      srisk_simulation: sriskBy('simulation'),
      srisk_mes: sriskBy('mes'),
      lrmes_uncapped: simulated?.uncapped ?? null,
      capped_share: simulated?.cappedShare ?? null,
      crisis_probability: failed(crisis) ? null : crisis.probability,
      mes: fit.mes,
      mes_tail_days: fit.tailDays,
      missing:
        Object.values(byMethod)
          .flatMap((outcome) => (failed(outcome) ? [outcome.reason] : []))
          .join(' ') || null,
      observations: fit.observations,
      ...garchCells(fit.garch),
      dcc_a: fit.dcc.a,
      dcc_b: fit.dcc.b,
      dcc_loglik: fit.dcc.logLikelihood,
      rho_next: fit.dcc.nextCorrelation,
      market_sigma_next: fit.market.nextVolatility,
      beta_lagged: fit.laggedBeta,
      converged: true,
      bounds: [...fit.garch.bounds, ...fit.dcc.bounds].join(', ') || null,
      required_equity: mostDebt > 0 ? debt / mostDebt : null,
      debt_to_equity: debt / marketCap,
      max_debt_to_equity: mostDebt,
      required_capital_ratio: k * impliedRiskWeight(lrmes, k),
      implied_risk_weight: impliedRiskWeight(lrmes, k),
      rwa_density: ratioOf(firm.bank.quotient('rwa', 'total_assets')),
      delta_covar: covars[index],
      delta_covar_rank: covarRanks[index],
      exposure_delta_covar: exposures[index],
      exposure_delta_covar_rank: exposureRanks[index],
      doubts: doubtsCell(firm),
    };
  });
}

export function firmTables(
  assessment: Assessment,
  covarLevel: number,
): Record<'ranking' | 'methods' | 'capitalRule' | 'covar' | 'fits', Table> {
  const all = firmRows(assessment, covarLevel);
  const table = (
    name: string,
    title: string,
    note: string,
    shown: ColumnKey[],
    details: ColumnKey[] = [],
  ): Table => {
    const columns = columnsOf(shown, details);
    const rows = all.map((row): Row =>
      Object.fromEntries(columns.map(({ key }) => [key, row[key as ColumnKey]])),
    );
    return { name, title, note, columns, rows, briefing: name !== 'fits' };
  };
  const known = (key: ColumnKey): ColumnKey[] => (all.some((row) => row[key] !== null) ? [key] : []);
  const ranking = table(
    'ranking',
    'Ranking',
    'SRISK is the capital that a firm would lack in the crisis; a negative one is a surplus. Shares count shortfalls only. LRMES is the part of its market value that it would lose.',
    ['rank', 'firm', 'srisk', 'srisk_share', 'lrmes', 'beta', 'leverage', 'market_cap'],
    COLUMN_KEYS,
  );
  // The order of columns never depends on the data; only which of them show does.
  const reveal = (own: Table, keys: ColumnKey[]): Table => ({
    ...own,
    columns: own.columns.map((column) =>
      keys.includes(column.key as ColumnKey) ? { ...column, detail: false } : column,
    ),
  });
  return {
    ranking: reveal(ranking, [...known('stale'), ...known('doubts')]),
    methods: table(
      'methods',
      'Three methods',
      [...new Set(all.flatMap(({ missing }) => missing ?? []))].slice(0, 2).join(' ') ||
        'Three estimates of the same loss; their spread shows how much the choice matters.',
      [
        'firm',
        'lrmes_beta',
        'lrmes_simulation',
        'lrmes_simulation_se',
        'lrmes_mes',
        'srisk_beta',
        'srisk_simulation',
        'srisk_mes',
      ],
      ['capped_share', 'lrmes_uncapped', 'mes', 'mes_tail_days', 'missing'],
    ),
    capitalRule: reveal(
      table(
        'capital-rule',
        'Capital rule',
        'The equity at which SRISK would be zero, and the risk weight that this implies on debt plus equity.',
        [
          'firm',
          'market_cap',
          'required_equity',
          'debt_to_equity',
          'max_debt_to_equity',
          'required_capital_ratio',
          'implied_risk_weight',
        ],
        ['rwa_density', 'k'],
      ),
      known('rwa_density'),
    ),
    covar: table(
      'covar',
      'ΔCoVaR',
      `One-day losses at the ${plainPercent(covarLevel)} level. Neither measure depends on size or leverage, as SRISK does.${known('beta_lagged').length ? ' Both use same-day correlations, and so are too low for a firm whose market closes at another hour.' : ''}`,
      [
        'firm',
        'srisk',
        'rank',
        'delta_covar',
        'delta_covar_rank',
        'exposure_delta_covar',
        'exposure_delta_covar_rank',
      ],
    ),
    fits: reveal(
      table(
        'fits',
        'Fits',
        'GJR-GARCH and DCC parameters. A fit on a bound is usual, and is still the best that the constraints allow.',
        ['firm', ...GARCH_COLUMNS, 'dcc_a', 'dcc_b', 'dcc_loglik', 'rho_next', 'converged', 'bounds'],
        ['beta_lagged'],
      ),
      known('beta_lagged'),
    ),
  };
}

export function groupsTable({ firms, aggregate }: Assessment): Table {
  const rows = [...byGroup(firms)].map(([group, members]) => {
    const shortfall = aggregateShortfall(members.map(({ srisk }) => srisk));
    const [marketCap, debt] = [
      sum(members.map((firm) => firm.marketCap)),
      sum(members.map((firm) => firm.debt)),
    ];
    return {
      group,
      firms: members.length,
      firms_short: members.filter(({ srisk }) => srisk > 0).length,
      srisk: shortfall,
      srisk_share: aggregate > 0 ? shortfall / aggregate : 0,
      leverage: (debt + marketCap) / marketCap,
      market_cap: marketCap,
      debt,
    };
  });
  return {
    name: 'groups',
    title: 'Groups',
    briefing: rows.length > 1,
    columns: [
      ...columnsOf(['group']),
      { key: 'firms', label: 'Firms', format: 'integer' },
      { key: 'firms_short', label: 'Firms short', format: 'integer' },
      ...columnsOf(['srisk', 'srisk_share', 'leverage', 'market_cap', 'debt']),
    ],
    rows: rows.sort((a, b) => b.srisk - a.srisk),
  };
}

export function marketTable({ index, market, crisis }: Assessment): Table {
  const simulated = failed(crisis) ? undefined : crisis;
  return {
    name: 'market',
    title: 'Market',
    note: failed(market) ? market.reason : failed(crisis) ? crisis.reason : undefined,
    columns: [
      { key: 'firm', label: 'Index', format: 'text' },
      ...columnsOf([...GARCH_COLUMNS, 'crisis_probability']),
      { key: 'crisis_probability_se', label: 'Standard error', format: 'percent', digits: 3 },
      { key: 'paths_drawn', label: 'Paths drawn', format: 'integer' },
      { key: 'effective_crisis_paths', label: 'Effective crisis paths', format: 'integer' },
    ],
    rows: failed(market)
      ? []
      : [
          {
            firm: index.key,
            observations: market.pool.days.length,
            ...garchCells(market.garch),
            crisis_probability: simulated?.probability ?? null,
            crisis_probability_se: simulated?.probabilityError ?? null,
            paths_drawn: simulated?.draws ?? null,
            effective_crisis_paths: simulated?.effectivePaths ?? null,
          },
        ],
  };
}
