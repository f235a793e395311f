import type { ReactNode } from 'react';
import { EmptyState } from '../../parts/EmptyState.tsx';
import { Page } from '../../parts/Page.tsx';
import { Tabs } from '../../parts/Tabs.tsx';
import { useCall, useWorkspace } from '../../service/queries.ts';
import { useStore } from '../../service/store.ts';
import { chooseFilesToImport } from '../../shell/commands.ts';
import { goTo, tabs } from '../../shell/navigation.ts';
import { Coverage } from './Coverage.tsx';
import { Entities } from './Entities.tsx';
import { ImportView } from './ImportView.tsx';
import { Imports } from './Imports.tsx';
import { Outcomes } from './Outcomes.tsx';
import { Quality } from './Quality.tsx';
import { Templates } from './Templates.tsx';
import { pendingImport } from './start-import.ts';
import './data.css';

const TABS = [
  { value: 'coverage', label: 'Coverage', content: <Coverage /> },
  { value: 'quality', label: 'Quality', content: <Quality /> },
  { value: 'entities', label: 'Names and links', content: <Entities /> },
  { value: 'outcomes', label: 'Outcomes', content: <Outcomes /> },
  { value: 'imports', label: 'Imports', content: <Imports /> },
  { value: 'templates', label: 'Templates', content: <Templates /> },
];

export function DataScreen(): ReactNode {
  const pending = useStore(pendingImport);
  const chosen = useStore(tabs).data;
  const workspace = useWorkspace();
  const batches = useCall('listBatches', undefined, !!workspace).data;
  if (pending) return <ImportView pending={pending} />;
  const importButton = (
    <button className="primary" onClick={chooseFilesToImport}>
      Import files…
    </button>
  );
  if (!workspace || batches?.length === 0)
    return (
      <Page title="Data">
        <div className="scroll">
          <EmptyState title="No data yet" actions={importButton}>
            Drop CSV, Excel or ZIP files, or a folder, anywhere on this window: prices, market values, balance
            sheets, regulatory filings. You will see how each was understood before anything is saved.
          </EmptyState>
          <Templates />
        </div>
      </Page>
    );
  const tab = TABS.find(({ value }) => value === chosen) ?? TABS[0];
  return (
    <Page
      title="Data"
      bar={
        <>
          <Tabs label="Data" tabs={TABS} current={tab.value} onChange={(value) => goTo('data', value)} />
          <span className="spacer" />
          {importButton}
        </>
      }
    >
      <div className="scroll" key={tab.value}>
        {tab.content}
      </div>
    </Page>
  );
}
