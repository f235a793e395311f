import type { ReactNode } from 'react';
import { listed } from '../../../app/display/format.ts';
import type { Finding } from '../../../app/results/result.ts';
import type { Measure } from '../../../app/series/measures.ts';
import type { InputOf, OutputOf } from '../../../app/service/api.ts';
import type { WorkspaceState } from '../../../app/service/methods/workspaces.ts';
import { rowsThatFit } from '../../parts/Grid.tsx';
import { Findings } from '../../parts/ResultView.tsx';
import { Field } from '../../parts/inputs.tsx';
import { Select } from '../../parts/pickers.tsx';
import { call } from '../../service/client.ts';
import { attempt } from '../../service/notices.ts';
import { useCall, useWorkspace } from '../../service/queries.ts';
import { DataGrid } from './DataGrid.tsx';

const SRISK_NEEDS: [words: string, ...measures: Measure[]][] = [
  ['share prices or returns', 'price', 'return'],
  ['market capitalisations', 'market_cap'],
  ['total liabilities (or assets and equity)', 'total_liabilities', 'book_equity'],
];

/** What stands between this data and a ranking. */
function adviceOn(
  { measures, unconverted, currencies, hasUnstatedCurrency }: OutputOf<'dataOverview'>,
  { market, currency }: WorkspaceState,
): Finding[] {
  const lacking = SRISK_NEEDS.filter(([, ...any]) => !any.some((measure) => measures.includes(measure))).map(
    ([words]) => words,
  );
  // Whole filings are of use with no prices at all.
  const wantsSrisk = !measures.includes('loans') || lacking.length < 2;
  return [
    wantsSrisk && lacking.length > 0 && `An SRISK ranking also needs ${listed(lacking)}.`,
    wantsSrisk &&
      !market &&
      'There is no market index: choose one above, or import the prices of an index such as the S&P 500.',
    unconverted.length > 0 &&
      `Amounts in ${listed(unconverted)} are left out of results until you import the exchange rate ${listed(unconverted.map((other) => other + currency))}.`,
    hasUnstatedCurrency &&
      currencies.length > 1 &&
      'Some amounts have no stated currency, and are left out of results: import their files again, with a currency.',
  ].flatMap((text) => (text ? [{ text, tone: 'warning' as const }] : []));
}

export function Coverage(): ReactNode {
  const workspace = useWorkspace();
  const overview = useCall('dataOverview', undefined).data;
  if (!workspace || !overview) return <div className="card placeholder" aria-busy />;
  const change = (changes: InputOf<'changeSettings'>): void => attempt(() => call('changeSettings', changes));
  const currencies = [...new Set([...overview.currencies, 'USD', 'EUR', 'GBP', 'CHF', 'JPY'])];
  return (
    <>
      <section className="card settings" aria-label="Workspace settings">
        <Field label="Market index">
          {(id) => (
            <Select
              id={id}
              blank={workspace.market ? undefined : 'None'}
              choices={overview.quoted}
              value={workspace.market}
              onChange={(market) => change({ market })}
            />
          )}
        </Field>
        <Field label="Currency of results">
          {(id) => (
            <Select
              id={id}
              blank={workspace.currency ? undefined : 'Not stated'}
              choices={currencies.map((value) => ({ value, label: value }))}
              value={workspace.currency}
              onChange={(currency) => change({ currency })}
            />
          )}
        </Field>
      </section>
      <Findings findings={adviceOn(overview, workspace)} />
      <DataGrid name="coverage" visibleRows={rowsThatFit(390)} />
    </>
  );
}
