import { banksOn } from '../../bank/banks.ts';
import { Bank } from '../../bank/bank.ts';
import { doubtInWords } from '../../bank/doubts.ts';
import { stages } from '../../compute/stages.ts';
import { dataProblem } from '../../errors.ts';
import { notYetPublic } from '../../exhibits/bank/data-notes.ts';
import { LEVERAGE_BASIS, ONE_READING, RULEBOOKS } from '../../exhibits/corrections.ts';
import { CLOSER_FITS } from '../../exhibits/srisk/corrections.ts';
import { SUMMARY_OPTIONS } from '../../exhibits/summary-options.ts';
import { MODEL_OPTIONS, WARNING_THRESHOLDS } from '../../models/early-warning/index.ts';
import { defineOptions } from '../../results/options.ts';
import type { Finding } from '../../results/result.ts';
import { Dataset } from '../../series/dataset.ts';
import { defineAnalysis } from '../analysis.ts';
import { capitalPart } from './parts/capital.ts';
import { leveragePart } from './parts/leverage.ts';
import { networkPart } from './parts/network.ts';
import { projectionPart } from './parts/projection.ts';
import { sriskPart } from './parts/srisk.ts';
import { stressPart } from './parts/stress.ts';
import { warningPart } from './parts/warning.ts';
import { PROJECTION_TERMS, type Part, type Subject } from './part.ts';
import { peersTable } from './peers.ts';
import { statementCharts } from './statement-charts.ts';
import { filedValuesTable, sourcesTable, statementTables } from './statement-tables.ts';

const OPTIONS = defineOptions({
  firm: {
    kind: 'name',
    default: null,
    source: 'firm',
    label: 'Institution',
    help: 'Its key, an identifier or its name. By default, the largest.',
  },
  ...SUMMARY_OPTIONS,
  ...MODEL_OPTIONS,
  ...WARNING_THRESHOLDS,
  ...PROJECTION_TERMS,
});

/** In the order of the page, after the part on early warning. */
const PARTS: ((subject: Subject) => Part | Promise<Part>)[] = [
  capitalPart,
  sriskPart,
  networkPart,
  leveragePart,
  projectionPart,
  stressPart,
];

function chosenBank(banks: Bank[], name: string | null, data: Dataset): Bank {
  if (banks.length === 0) throw dataProblem('The workspace holds no institution: import the figures of one.');
  const size = ({ filings, knownBy, day, departure }: Bank): number =>
    departure ? -1 : ((filings.last('total_assets', knownBy) ?? filings.last('market_cap', day))?.value ?? 0);
  if (name === null) return banks.reduce((largest, bank) => (size(bank) > size(largest) ? bank : largest));
  const entity = data.entity(name);
  const bank = banks.find((each) => each.entity === entity);
  if (!bank) throw dataProblem(`The workspace has no institution "${name}": "run institutions" lists them.`);
  return bank;
}

export const institution = defineAnalysis<typeof OPTIONS>({
  name: 'institution',
  title: 'Institution',
  summary: 'One institution across all analyses, beside its peers.',
  screen: 'institutions',
  // It opens from a bank's name.
  tabs: [],
  method: [
    'The figures are this institution’s on the watchlist, in the SRISK ranking, the leverage monitor and the default stress test. Their method notes say how each is made.',
  ],
  manual: 'bank.md',
  options: OPTIONS,
  tables: {
    peers: 'Its figures beside the median of its group, with ranks.',
    ratios: 'Its supervisory ratios, with their change and its percentile among peers.',
    stress: 'One row a scenario.',
    'balance-sheet': 'One row a filing, the latest first.',
    loans: 'Loans by class at each filing, if it reports them.',
    income: 'Income in each quarter, if it reports it.',
    funding: 'Deposits and borrowings at each filing, if it reports them.',
    filed: 'Every filed value as stored, with its file.',
    sources: 'The latest value of each measure, and its file.',
  },
  needs: [['total_assets', 'total_liabilities', 'cet1_capital', 'market_cap', 'price', 'return', 'var_99']],
  corrections: [ONE_READING, LEVERAGE_BASIS, RULEBOOKS, CLOSER_FITS],
  pace: 'live',

  async run(options, context) {
    const { data } = context;
    const banks = banksOn(data, options);
    const bank = chosenBank(banks, options.firm, data);
    const { entity, departure } = bank;
    const [first, ...contexts] = stages(context, 1, ...PARTS.map(() => 1));
    const opening = await warningPart({ bank, banks, options, context: first });
    first.progress(1, entity.name);
    const others = await Promise.all(
      PARTS.map(async (part, at) => {
        const made = await part({ bank, banks, options, context: contexts[at], told: opening.told });
        contexts[at].progress(1, entity.name);
        return made;
      }),
    );
    const parts = [opening, ...others];
    const sourced = { bank, inputs: parts.flatMap((part) => part.inputs ?? []) };
    const doubts = bank.doubts(sourced.inputs).map((doubt): Finding => ({
      tone: 'warning',
      text: `Doubtful data. ${doubtInWords(doubt)}. ${doubt.text}`,
    }));
    // What could not be computed comes after what could.
    const findings = [
      ...parts.filter((part) => part.inputs),
      ...parts.filter((part) => !part.inputs),
    ].flatMap((part) => part.findings);
    return {
      subject: entity.name,
      figures: parts.flatMap((part) => part.figures ?? []).slice(0, 4),
      findings: departure
        ? [
            {
              tone: 'warning',
              text: `${entity.name} has left. ${departure.cause} Choose an earlier date to see its last position.`,
            },
          ]
        : [...findings, ...doubts, ...notYetPublic([sourced])],
      charts: [...parts.flatMap((part) => part.charts ?? []), ...statementCharts(bank)],
      tables: [
        peersTable(
          entity,
          parts.flatMap((part) => part.peers ?? []),
          data,
        ),
        ...parts.flatMap((part) => part.tables ?? []),
        ...statementTables(bank),
        filedValuesTable(bank),
        sourcesTable(bank),
      ],
      exclusions: [],
    };
  },
});
