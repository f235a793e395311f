import type { Context } from '../../compute/context.ts';
import { unlessDataIsLacking } from '../../compute/stages.ts';
import { formatAmount, longDate } from '../../display/format.ts';
import { dataProblem } from '../../errors.ts';
import { firmsChart } from '../../exhibits/srisk/history-charts.ts';
import { ASSUMPTIONS, riskLimitOptions } from '../../exhibits/summary-options.ts';
import { comparisonDay, SRISK_OPTIONS, traceHistory, type SriskOptions } from '../../models/srisk/index.ts';
import { failed, type Outcome } from '../../outcome.ts';
import type { Chart } from '../../results/chart.ts';
import { defineOptions } from '../../results/options.ts';
import type { Result } from '../../results/result.ts';
import { balanceSheetItem } from '../../series/balance-sheet.ts';
import { isoDate } from '../../series/dates.ts';
import type { Entity } from '../../series/entities.ts';
import { defineAnalysis } from '../analysis.ts';
import { balanceSheetChart, balanceSheetTable, sourcesTable } from './filings.ts';
import { leveragePart, sriskPart, stressPart } from './parts.ts';
import { peersTable, type Source } from './peers.ts';

const OPTIONS = defineOptions({
  firm: {
    kind: 'name',
    default: null,
    source: 'firm',
    label: 'Institution',
    help: 'Its key, an identifier or its name. By default, the largest.',
  },
  ...ASSUMPTIONS,
});

async function sriskChart(entity: Entity, options: SriskOptions, context: Context): Promise<Chart[]> {
  if (!context.data.quotes(entity.key)) return [];
  const points = await unlessDataIsLacking(
    traceHistory(options, context, { frequency: 'quarter', only: entity }),
  );
  return failed(points) || points.length < 3 ? [] : [{ ...firmsChart(points, context.data), wide: false }];
}

function source(topic: string, result: Outcome<Result>, keys: string[]): Source[] {
  return failed(result) ? [] : [{ topic, table: result.tables[0], keys }];
}

export const institution = defineAnalysis<typeof OPTIONS>({
  name: 'institution',
  title: 'Institution',
  summary: 'One institution across all analyses, beside its peers.',
  screen: 'institutions',
  // It opens from a bank's name.
  tabs: [],
  method: [
    'The figures are this institution’s rows in the SRISK ranking, the leverage monitor and the default stress test. Their method notes say how each is made.',
  ],
  options: OPTIONS,
  tables: {
    peers: 'Its figures beside the median of its group, with ranks.',
    stress: 'One row a scenario.',
    'balance-sheet': 'One row a filing, the latest first.',
    sources: 'The latest value of each measure, and its file.',
  },
  needs: [['total_assets', 'total_liabilities', 'cet1_capital', 'market_cap', 'price', 'return', 'var_99']],
  pace: 'live',

  async run(options, context) {
    const { data } = context;
    const directory = await context.resultOf('institutions', {});
    const wanted = options.firm ?? (failed(directory) ? undefined : directory.tables[0].rows[0]?.firm);
    if (wanted === undefined)
      throw dataProblem('The workspace holds no institution: import the figures of one.');
    const entity = data.entity(String(wanted));
    if (entity?.role !== 'firm')
      throw dataProblem(`The workspace has no institution "${wanted}": "run institutions" lists them.`);

    const sriskOptions = Object.fromEntries(
      Object.entries(options).filter(([name]) => name in SRISK_OPTIONS || name === 'since'),
    );
    const [history, srisk, leverage, stress] = await Promise.all([
      sriskChart(entity, options, context),
      context.resultOf('srisk', sriskOptions),
      context.resultOf('leverage', riskLimitOptions(options)),
      context.resultOf('stress', {}),
    ]);
    const left = data.leftOn(entity);
    const parts = [
      sriskPart(
        data.quotes(entity.key) ? srisk : { reason: 'It has no share prices.' },
        entity,
        data,
        options.d,
        comparisonDay(data.asOf, options.since),
      ),
      leveragePart(leverage, entity, data),
      stressPart(stress, entity, data),
    ];
    const assets = balanceSheetItem(data, entity.key, 'total_assets');
    const sources = [
      ...source('Balance sheet', directory, ['total_assets', 'book_equity', 'market_cap', 'cet1_ratio']),
      ...source('Systemic risk', srisk, ['srisk', 'lrmes', 'beta']),
      ...source('Leverage', leverage, ['leverage', 'max_leverage', 'loss_probability']),
      ...source('Stress test', stress, ['capital_needed']),
    ];
    // What could not be computed comes after what could.
    const findings = [
      ...parts.filter((part) => part.figures),
      ...parts.filter((part) => !part.figures),
    ].flatMap((part) => part.findings);
    return {
      subject: entity.name,
      figures: [
        ...(assets
          ? [
              {
                label: 'Total assets',
                value: formatAmount(assets.value, data.currency),
                note: [isoDate(assets.day), entity.group].filter(Boolean).join(', '),
              },
            ]
          : []),
        ...parts.flatMap((part) => part.figures ?? []),
      ],
      findings:
        left === undefined
          ? findings
          : [
              {
                tone: 'warning',
                text: `${entity.name} left the market on ${longDate(left)}. Choose an earlier date to see its last position.`,
              },
            ],
      charts: [
        ...history,
        ...parts.flatMap((part) => part.charts ?? []),
        ...balanceSheetChart(data, entity.key),
      ],
      tables: [
        peersTable(entity, sources, data),
        ...parts.flatMap((part) => part.tables ?? []),
        balanceSheetTable(data, entity.key),
        sourcesTable(data, entity.key),
      ],
      exclusions: [],
    };
  },
});
