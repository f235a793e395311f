// Every bank and scenario here is invented.
import { readFile } from '../../../../app/import/read-file.ts';
import { isFlow } from '../../../../app/series/measures.ts';
import { analyse, dated, engineOn, workspaceWith } from '../../../support/engine.ts';

/** One year's filing, in millions. */
export const FILING = {
  total_assets: 2000,
  book_equity: 140,
  cet1_capital: 120,
  tier1_capital: 130,
  total_capital: 160,
  rwa: 1000,
  leverage_exposure: 2000,
  loans_business: 1000,
  loans_shipping: 200,
  loan_allowance: 16,
  net_interest_income: 60,
  noninterest_income: 20,
  noninterest_expense: 48,
  net_income: 20,
  dividends: 8,
};

/** Figures by bank; one that is undefined is not reported. */
export function filings(banks, date = '2025-12-31') {
  return {
    entities: Object.keys(banks).map((key) => ({ key })),
    series: Object.entries(banks).flatMap(([key, figures]) =>
      Object.entries(figures)
        .filter(([, value]) => value !== undefined)
        .map(([measure, value]) =>
          dated(key, measure, { [date]: value }, isFlow(measure) ? { months: 12 } : {}),
        ),
    ),
  };
}

/** A workspace with these filings and files, as a function that projects it. */
export async function projecting(batch, files = {}) {
  const read = async ([name, content]) => {
    const [{ content: found, refusal }] = await readFile({ file: { name, bytes: Buffer.from(content) } });
    if (!found) throw new Error(refusal);
    return found;
  };
  const engine = engineOn(workspaceWith(batch, ...(await Promise.all(Object.entries(files).map(read)))), 1);
  return Object.assign(
    async (options = {}, asOf?) => {
      const result = await analyse(engine, 'projection', options, asOf);
      return { ...result, text: result.findings.map(({ text }) => text).join('\n') };
    },
    { engine },
  );
}

/** A file in the Fed's layout. Each variable is a function of the quarter, from 1. */
export function scenarioFile(name, variables, quarters = 13, year = 2026) {
  const rows = Array.from({ length: quarters }, (_, at) => [
    name,
    `${year + Math.floor(at / 4)} Q${(at % 4) + 1}`,
    ...Object.values(variables).map((path) => path(at + 1)),
  ]);
  return [['Scenario Name', 'Date', ...Object.keys(variables)], ...rows].map((row) => `${row}\n`).join('');
}

export const SLUMP = {
  'Unemployment rate': (quarter) => 4 + Math.min(quarter, 6),
  'House Price Index (Level)': (quarter) => 200 - 5 * quarter,
  'Commercial Real Estate Price Index (Level)': (quarter) => 300 - 10 * quarter,
  '10-year Treasury yield': () => 3,
  'BBB corporate yield': (quarter) => 4 + Math.min(quarter, 3),
};

/** The year before `SLUMP`, standing at its quarter 0. */
export const HISTORY = scenarioFile(
  'Actual',
  Object.fromEntries(Object.entries(SLUMP).map(([name, path]) => [name, () => path(0)])),
  4,
  2025,
);
